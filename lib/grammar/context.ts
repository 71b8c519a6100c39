import { GrammarError, type Source } from '../base/grammar-error.js';
import { LimitError, type Limits } from '../base/limits.js';
import { nearest } from '../base/words.js';
import type { Located, Location } from './syntax.js';

/** Work that leaves nothing in the grammar may be this many times the size that the grammar may have. */
const WORK_PER_SYMBOL = 4;

/** Whatever the limits allow, deeper nesting would endanger the call stack. */
const MAX_NESTING = 300;

/** The location of what nobody wrote. */
export const NOWHERE: Location = { source: 0, start: 0, end: 0 };

/** What every pass of one load shares: the texts, for errors, and the limits. */
export class Context {
  readonly sources: Source[] = [];
  private size = 0;
  private steps = 0;

  constructor(readonly limits: Limits) {}

  fail({ location }: Located, reason: string): never {
    throw new GrammarError(reason, this.sources[location.source], location.start);
  }

  /** The text of a node. For an imported name, that is without the prefix it has here. */
  spelling({ location }: Located): string {
    return this.sources[location.source].text.slice(location.start, location.end);
  }

  /** Counts symbols of finished productions. */
  grow(symbols: number): void {
    this.checkSize((this.size += symbols), 'the expanded grammar');
  }

  /** Counts steps on the way to them. */
  work(steps: number): void {
    this.checkSize((this.steps += steps) / WORK_PER_SYMBOL, 'expanding the grammar');
  }

  checkSize(size: number, what: string): void {
    if (size > this.limits.grammarSize) throw new LimitError('grammarSize', this.limits.grammarSize, what);
  }

  checkNesting(depth: number, at: Located, what: string): void {
    if (depth > this.limits.grammarNesting) throw new LimitError('grammarNesting', this.limits.grammarNesting, what);
    if (depth > MAX_NESTING) this.fail(at, `${what} cannot be deeper than ${MAX_NESTING}`);
  }
}

/** The end of a message about an unknown word. */
export function suggestion(word: string, candidates: Iterable<string>): string {
  // Edit distance is quadratic, and nobody mistypes a name this long.
  const near = word.length > 100 ? undefined : nearest(word, candidates);
  return near === undefined ? '' : `; did you mean ${near}?`;
}
