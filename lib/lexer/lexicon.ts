import type { RuntimeGrammar } from '../base/compiled.js';
import { ASCII, Matcher } from './matcher.js';

/** The matchers of a grammar's terminals, found by the first character of a token. */
export class Lexicon {
  /** In the order that the basic lexer tries them. */
  readonly matchers: readonly Matcher[];
  readonly names: readonly string[];
  private readonly byFirst = new Array<readonly Matcher[] | undefined>(ASCII + 1).fill(undefined);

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
    const code = Math.min(text.charCodeAt(offset), ASCII);
    return this.byFirst[code] ?? this.collect(code);
  }

  private collect(code: number): readonly Matcher[] {
    return (this.byFirst[code] = this.matchers.filter((matcher) => matcher.canBegin(code)));
  }
}
