import { END } from '../base/compiled.js';
import type { Span } from '../base/lines.js';
import { EVERY_TERMINAL, Matches, type TokenSource, type Wanted } from '../lexer/source.js';
import type { Token } from '../tree/token.js';
import type { Builder } from '../tree/value-stack.js';

/** Leaves out what stands between two positions, and puts a terminal there if it has one. */
export interface Edit {
  readonly from: number;
  readonly to: number;
  readonly terminal?: number;
  /** The terminal's text, if it corrects a typo. */
  readonly keyword?: string;
}

/** An edit with the token that it puts in, or else with the text that it leaves out. */
export interface Splice extends Edit {
  readonly token: Token;
  /** The source that `to` is a position of. */
  readonly source: TokenSource;
}

/**
 * A source with edits, which any engine can parse. Each edit takes up one position, whatever it leaves out:
 * so the positions after it are those of the real source, moved by a fixed amount.
 */
export class EditedSource implements TokenSource {
  readonly matches = new Matches();
  readonly origin: number;
  readonly contextual: boolean;
  readonly splices: Splice[] = [];
  reached = 0;
  /** For each splice, the position just after it. */
  private readonly ends: number[] = [];

  constructor(
    readonly source: TokenSource,
    readonly text: string = source.text,
  ) {
    this.origin = source.origin;
    this.contextual = source.contextual;
  }

  /** The position after the last edit. */
  get settled(): number {
    return this.ends.at(-1) ?? this.origin;
  }

  /** Edits must be added in the order of the text. */
  add(splice: Splice): void {
    this.ends.push(splice.from + this.moveAfter(this.ends.length) + 1);
    this.splices.push(splice);
  }

  /** Takes back the edits after `position`. */
  rewind(position: number): void {
    this.splices.length = this.ends.length = this.countBefore(position);
  }

  /** The position in the real source. */
  real(position: number): number {
    return position - this.moveAfter(this.countBefore(position));
  }

  scan(position: number, wanted: Wanted): number {
    const { matches, ends, splices } = this;
    let count = this.countBefore(position);
    matches.clear();
    this.reached = 0;
    for (; ends[count] === position + 1; position++) {
      const { terminal } = splices[count++];
      if (terminal === undefined) continue;
      if (wanted.has(terminal)) matches.add(terminal, position, position + 1);
      return matches.count;
    }
    const source = this.sourceAfter(count);
    const move = this.moveAfter(count);
    const isLast = count === ends.length;
    const found = source.scan(position - move, wanted);
    for (let match = 0; match < found; match++) {
      const terminal = source.matches.terminal(match);
      const end = source.matches.end(match) + move;
      if (isLast || (terminal !== END && end < ends[count]))
        matches.add(terminal, source.matches.start(match) + move, end);
    }
    // An error can only stand after the last edit.
    if (isLast) this.reached = source.reached;
    return matches.count;
  }

  obstacle(position: number, offset: number): Token | undefined {
    return this.sourceAfter(this.ends.length).obstacle(this.real(Math.max(position, this.settled)), offset);
  }

  token(terminal: number, start: number, end: number): Token {
    const count = this.countBefore(start);
    const move = this.moveAfter(count);
    if (this.ends[count] === end) return this.splices[count].token;
    return this.sourceAfter(count).token(terminal, start - move, end - move);
  }

  span(start: number, end: number): Span {
    const count = this.countBefore(start);
    const move = this.moveAfter(count);
    if (end < (this.ends[count] ?? Infinity)) return this.sourceAfter(count).span(start - move, end - move);
    const { startPos, line, column } = this.spanAt(start);
    const { endPos, endLine, endColumn } = this.spanAt(end - 1);
    return { startPos, endPos, line, column, endLine, endColumn };
  }

  /** Hands the resolved reading on to a dynamic lexer's callbacks, without the edits. */
  get observer(): Builder | undefined {
    if (!this.source.observer) return undefined;
    let passed = 0;
    const shift = (terminal: number, start: number, end: number): void => {
      const count = this.countBefore(start);
      for (; passed < count; passed++) {
        const { from, to, source } = this.splices[passed];
        const before = this.sourceAfter(passed);
        if (source === before && to === from) continue;
        // What is ignored before an edit is seen, and then the callbacks move past it.
        before.scan(from, EVERY_TERMINAL);
        before.observer!.shift(END, before.reached, to);
      }
      const move = this.moveAfter(count);
      if (terminal === END || this.ends[count] !== end)
        this.sourceAfter(count).observer!.shift(terminal, start - move, end - move);
    };
    return { shift, reduce() {} };
  }

  private spanAt(position: number): Span {
    const count = this.countBefore(position);
    const real = position - this.moveAfter(count);
    return this.ends[count] === position + 1 ? this.splices[count].token : this.sourceAfter(count).span(real, real + 1);
  }

  /** How many splices end at or before a position. */
  private countBefore(position: number): number {
    return countUpTo(this.ends, position);
  }

  /** How far positions are from the real ones after that many splices. */
  private moveAfter(count: number): number {
    return count && this.ends[count - 1] - this.splices[count - 1].to;
  }

  private sourceAfter(count: number): TokenSource {
    return count > 0 ? this.splices[count - 1].source : this.source;
  }
}

/** How many of the ascending numbers are at most `bound`. */
export function countUpTo(numbers: readonly number[], bound: number): number {
  let low = 0;
  for (let high = numbers.length; low < high;) {
    const middle = (low + high) >> 1;
    if (numbers[middle] <= bound) low = middle + 1;
    else high = middle;
  }
  return low;
}
