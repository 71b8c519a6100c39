import { END } from '../base/compiled.js';
import { IntList, NONE } from '../base/ints.js';
import type { Lexicon } from './lexicon.js';
import type { Matcher } from './matcher.js';
import type { Wanted } from './source.js';
import { TextSource } from './text-source.js';

/**
 * The `dynamic` and `dynamic_complete` lexers. After a token any run of ignored matches may be skipped,
 * and at each offset that this reaches every wanted terminal is tried once.
 */
export class DynamicSource extends TextSource {
  /** Offsets that skipping has reached, other than the nearest: descending, and empty for most grammars. */
  private later: IntList | undefined = undefined;

  constructor(
    lexicon: Lexicon,
    text: string,
    private readonly complete: boolean,
  ) {
    super(lexicon, text, false);
  }

  scan(position: number, wanted: Wanted): number {
    const { text, matches } = this;
    matches.clear();
    let offset = this.lexicon.afterBlanks(text, position);
    while (offset < text.length) {
      const candidates = this.lexicon.candidates(text, offset);
      let next = NONE;
      for (let i = 0; i < candidates.length; i++) {
        const matcher = candidates[i];
        const isWanted = wanted.has(matcher.terminal);
        if (!isWanted && !matcher.ignored) continue;
        const end = matcher.match(text, offset);
        if (end === NONE) continue;
        if (matcher.ignored) next = next === NONE ? end : this.nearerOf(next, end);
        if (!isWanted) continue;
        matches.add(matcher.terminal, offset, end);
        if (this.complete && matcher.literal === null) this.addShorter(matcher, offset, end);
      }
      if (this.later !== undefined && this.later.length > 0) {
        next = next === NONE ? this.later.pop() : this.nearerOf(next, this.later.pop());
      }
      if (next === NONE) break;
      offset = next;
    }
    if (offset === text.length && wanted.has(END)) matches.add(END, offset, offset);
    this.reached = offset;
    return matches.count;
  }

  obstacle(): undefined {
    return undefined;
  }

  /** Gives the nearer of two offsets, and keeps the other for later. */
  private nearerOf(a: number, b: number): number {
    if (a === b) return a;
    const later = (this.later ??= new IntList());
    const farther = Math.max(a, b);
    let index = later.length;
    while (index > 0 && later.at(index - 1) < farther) index--;
    if (index === 0 || later.at(index - 1) !== farther) later.insert(index, farther);
    return Math.min(a, b);
  }

  /** Adds the terminal's match on each proper prefix of its own. */
  private addShorter(matcher: Matcher, start: number, end: number): void {
    const whole = this.text.slice(start, end);
    const lengths = new Set<number>();
    for (let cut = whole.length - 1; cut > 0; cut--) {
      const splitsPair = whole.codePointAt(cut - 1)! > 0xffff;
      if (!splitsPair) lengths.add(matcher.match(whole.slice(0, cut), 0));
    }
    for (const length of lengths) if (length !== NONE) this.matches.add(matcher.terminal, start, start + length);
  }
}
