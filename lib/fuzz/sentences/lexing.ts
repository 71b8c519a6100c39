/** What a parser's lexer would make of a word, asked without parsing. */
import type { AnyParser } from '../../any-parser.js';
import { Actions } from '../../base/actions.js';
import type { BitRows } from '../../base/bit-rows.js';
import { Budget } from '../../base/budget.js';
import { END } from '../../base/compiled.js';
import { firstSets, followSets } from '../../base/symbols.js';
import { Recognizer } from '../../lalr/recognizer.js';
import { BasicSource } from '../../lexer/basic.js';
import { DynamicSource } from '../../lexer/dynamic.js';
import { Keywords } from '../../lexer/keywords.js';
import type { Lexicon } from '../../lexer/lexicon.js';
import type { TokenSource, Wanted } from '../../lexer/source.js';
import { isDynamicLexer } from '../../runtime/options.js';
import { lexiconFor } from '../../runtime/sources.js';
import type { Sample } from './texts.js';

/** A terminal and its text. */
export interface Word {
  readonly symbol: number;
  readonly text: string;
}

export class Lexing {
  /** A lexer of the user's cannot be asked about one word. It is taken to skip blanks, and parsing will tell. */
  readonly isOpaque: boolean;
  private readonly lexicon: Lexicon;
  private readonly keywords: Keywords;
  private readonly isDynamic: boolean;
  private follow: BitRows | undefined = undefined;
  private actions: Actions | undefined = undefined;

  constructor(private readonly parser: AnyParser) {
    this.lexicon = lexiconFor(parser.grammar, parser.options);
    this.keywords = new Keywords(this.lexicon);
    this.isOpaque = typeof parser.options.lexer !== 'string';
    this.isDynamic = isDynamicLexer(parser.options.lexer);
  }

  open(text: string): TokenSource {
    const { lexer } = this.parser.options;
    return this.isDynamic
      ? new DynamicSource(this.lexicon, text, lexer === 'dynamic_complete')
      : new BasicSource(this.lexicon, this.keywords, text, lexer === 'contextual');
  }

  /** For each of a sentence's terminals and then its end, the terminals that the lexer tries there. */
  contexts(terminals: readonly number[], start: number): Wanted[] {
    const { compiled, grammar, options } = this.parser;
    const all = [...terminals, END];
    if (options.lexer !== 'contextual') return all.map(only);
    const always = grammar.terminals.map(({ name }) => options.postlex?.alwaysAccept?.includes(name) ?? false);
    const recognizer = new Recognizer(
      (this.actions ??= new Actions(grammar, compiled.table!)),
      new Budget(options.limits),
    );
    let stacks = recognizer.begin(start);
    return all.map((next) => {
      const wanted = recognizer.wanted(stacks);
      stacks = recognizer.advance(stacks, next);
      return { has: (terminal) => terminal === next || always[terminal] || wanted.has(terminal) };
    });
  }

  /** Whether the lexer reads the sample as this terminal and no other. */
  readsAlone(symbol: number, { before, text, after }: Sample, wanted: Wanted = only(symbol)): boolean {
    return (
      this.isOpaque || finds(this.open(before + text + after), before.length, wanted, { symbol, text }, before.length)
    );
  }

  /** Whether all of `text` can be skipped. */
  skips(text: string): boolean {
    if (this.isOpaque) return text === ' ';
    return finds(this.open(text), 0, only(END), { symbol: END, text: '' }, text.length);
  }

  /** Whether a dynamic lexer would also find a token that starts with `word` and runs on into `next`. */
  straddles(previous: Word | undefined, word: Word, next: Word): boolean {
    if (!this.isDynamic) return false;
    const { grammar } = this.parser;
    const follow = (this.follow ??= followSets(grammar, firstSets(grammar)));
    const text = word.text + next.text;
    return this.lexicon.candidates(text, 0).some((matcher) => {
      const competes = matcher.ignored || previous === undefined || follow.has(previous.symbol, matcher.terminal);
      return competes && matcher.match(text, 0) > word.text.length;
    });
  }
}

/** Whether a scan from `position` finds `word` at `start`. */
export function finds(source: TokenSource, position: number, wanted: Wanted, word: Word, start: number): boolean {
  const { matches } = source;
  for (let match = source.scan(position, wanted) - 1; match >= 0; match--) {
    const isInPlace = matches.start(match) === start && matches.end(match) === start + word.text.length;
    if (isInPlace && matches.terminal(match) === word.symbol) return true;
  }
  return false;
}

function only(terminal: number): Wanted {
  return { has: (other) => other === terminal };
}
