import { END } from '../base/compiled.js';
import { NONE } from '../base/ints.js';
import { Token } from '../tree/token.js';
import type { Builder } from '../tree/value-stack.js';
import { DynamicSource } from './dynamic.js';
import type { Lexicon } from './lexicon.js';

/** Sees a token. It may give another in its place. */
export type LexerCallback = (token: Token) => Token | undefined | void;

/** For each terminal, the callback if it has one. Each gives the token to go on with. */
export type LexerCallbacks = readonly (((token: Token) => Token) | undefined)[];

export function bindCallbacks(lexicon: Lexicon, given: Readonly<Record<string, LexerCallback>>): LexerCallbacks {
  return lexicon.names.map((name) => {
    if (!Object.hasOwn(given, name)) return undefined;
    return (token) => {
      // Anything else is no replacement: `(token) => comments.push(token)` returns a number.
      const result = given[name](token);
      return result instanceof Token ? result : token;
    };
  });
}

/**
 * A dynamic lexer with callbacks. Most of what it matches belongs to no reading, so the callbacks wait until
 * the resolved reading is replayed into it.
 */
export class ObservedSource extends DynamicSource implements Builder {
  readonly observer: Builder = this;
  private readonly replaced = new Map<string, Token>();
  private position = 0;

  constructor(
    lexicon: Lexicon,
    text: string,
    complete: boolean,
    private readonly callbacks: LexerCallbacks,
  ) {
    super(lexicon, text, complete);
  }

  override token(terminal: number, start: number, end: number): Token {
    const replacement = this.callbacks[terminal] && this.replaced.get(`${terminal} ${start} ${end}`);
    return replacement ?? super.token(terminal, start, end);
  }

  shift(terminal: number, start: number, end: number): void {
    const from = Math.max(this.position, this.origin);
    for (const skip of this.skipsBetween(from, start)) this.observe(skip.terminal, skip.start, skip.end);
    this.position = end;
    const token = terminal === END ? undefined : this.observe(terminal, start, end);
    if (token !== undefined) this.replaced.set(`${terminal} ${start} ${end}`, token);
  }

  reduce(): void {}

  private observe(terminal: number, start: number, end: number): Token | undefined {
    const token = this.callbacks[terminal]?.(super.token(terminal, start, end));
    const name = this.lexicon.names[terminal];
    if (token === undefined || token.type === name) return token;
    throw new TypeError(
      `the lexer callback for ${name} changed its type to ${token.type}; that needs lexer: 'basic' or 'contextual'`,
    );
  }

  /** The fewest ignored matches that lead from one offset to another. */
  private skipsBetween(from: number, to: number): { terminal: number; start: number; end: number }[] {
    const arrivals = new Map([[from, { terminal: NONE, start: NONE, end: from }]]);
    for (const start of arrivals.keys()) {
      if (arrivals.has(to)) break;
      for (const matcher of this.lexicon.candidates(this.text, start)) {
        const end = matcher.ignored ? matcher.match(this.text, start) : NONE;
        if (end !== NONE && end <= to && !arrivals.has(end))
          arrivals.set(end, { terminal: matcher.terminal, start, end });
      }
    }
    const skips = [];
    // None lead there if a source that was read before is read again.
    for (let skip = arrivals.get(to); skip && skip.start !== NONE; skip = arrivals.get(skip.start)) skips.push(skip);
    return skips.reverse();
  }
}
