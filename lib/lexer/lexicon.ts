import type { RuntimeGrammar } from '../base/compiled.js';
import { ASCII, Matcher } from './matcher.js';

/** The matchers of a grammar's terminals, found by the first character of a token. */
export class Lexicon {
  /** In the order that the basic lexer tries them. */
  readonly matchers: readonly Matcher[];
  readonly names: readonly string[];
  private readonly byFirst = new Array<readonly Matcher[] | undefined>(ASCII + 1).fill(undefined);
  /** 1 for each character met so far that is a blank: only ever ignored, by itself, as under `%ignore " "`. */
  private readonly blanks = new Uint8Array(ASCII);

  /** The user's `own` matchers come first, and replace any pattern that their terminals have. */
  constructor(
    readonly grammar: RuntimeGrammar,
    own: readonly Matcher[] = [],
  ) {
    const others = grammar.lexOrder.filter((terminal) => own.every((matcher) => matcher.terminal !== terminal));
    this.matchers = [...own, ...others.map((terminal) => new Matcher(terminal, grammar.terminals[terminal]))];
    this.names = grammar.terminals.map(({ name }) => name);
  }

  /** The matchers worth trying at `offset`, which must be inside `text`. */
  candidates(text: string, offset: number): readonly Matcher[] {
    const first = text.charCodeAt(offset);
    const code = first < ASCII ? first : ASCII;
    return this.byFirst[code] ?? this.collect(code);
  }

  /** The offset after the blanks at `offset`. They need no matcher, and stand before nearly every word. */
  afterBlanks(text: string, offset: number): number {
    for (; offset < text.length; offset++) {
      const code = text.charCodeAt(offset);
      if (code >= ASCII || this.blanks[code] === 0) break;
    }
    return offset;
  }

  private collect(code: number): readonly Matcher[] {
    const candidates = this.matchers.filter((matcher) => matcher.canBegin(code));
    if (code < ASCII && candidates.length === 1 && this.isBlank(candidates[0])) this.blanks[code] = 1;
    return (this.byFirst[code] = candidates);
  }

  private isBlank({ terminal, ignored, literal, definition }: Matcher): boolean {
    if (!ignored || literal?.length !== 1 || definition.wholeWord) return false;
    return !this.grammar.productions.some(({ rhs }) => rhs.includes(terminal));
  }
}
