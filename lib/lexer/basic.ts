import { END } from '../base/compiled.js';
import { NONE } from '../base/ints.js';
import type { Token } from '../tree/token.js';
import type { Keywords } from './keywords.js';
import type { Lexicon } from './lexicon.js';
import { EVERY_TERMINAL, type Wanted } from './source.js';
import { TextSource } from './text-source.js';

/** The `basic` lexer, where the first terminal that matches wins, and `contextual`, which tries only wanted ones. */
export class BasicSource extends TextSource {
  /** The terminal that `matchAt` found last, and whether it is to be skipped. */
  terminal = END;
  skipped = false;

  constructor(
    lexicon: Lexicon,
    private readonly keywords: Keywords,
    text: string,
    contextual: boolean,
  ) {
    super(lexicon, text, contextual);
  }

  scan(position: number, wanted: Wanted): number {
    const { text, matches } = this;
    const tried = this.contextual ? wanted : EVERY_TERMINAL;
    matches.clear();
    let start = position;
    let end = NONE;
    while (start < text.length && (end = this.matchAt(start, tried)) !== NONE && this.skipped) start = end;
    this.reached = start;
    if (start === text.length) {
      if (wanted.has(END)) matches.add(END, start, start);
    } else if (end !== NONE && wanted.has(this.terminal)) matches.add(this.terminal, start, end);
    return matches.count;
  }

  obstacle(_position: number, offset: number): Token | undefined {
    return this.tokenAt(offset);
  }

  /** The token at `offset`, whatever the parser wants. */
  tokenAt(offset: number): Token | undefined {
    const end = offset < this.text.length ? this.matchAt(offset, EVERY_TERMINAL) : NONE;
    return end === NONE ? undefined : this.token(this.terminal, offset, end);
  }

  /** The end of the first match at `offset` among `tried` and the ignored terminals, or `NONE`. */
  matchAt(offset: number, tried: Wanted): number {
    const { text, keywords } = this;
    const candidates = this.lexicon.candidates(text, offset);
    for (let i = 0; i < candidates.length; i++) {
      const matcher = candidates[i];
      if (!matcher.ignored && !tried.has(matcher.terminal)) continue;
      const end = matcher.match(text, offset);
      if (end === NONE) continue;
      let winner = matcher;
      if (candidates.length > 1) {
        if (matcher.literal === null) winner = keywords.retype(matcher, candidates, tried, text, offset, end);
        else if (keywords.isCovered(matcher, tried)) continue;
      }
      this.terminal = winner.terminal;
      this.skipped = matcher.ignored || winner.ignored;
      return end;
    }
    return NONE;
  }
}
