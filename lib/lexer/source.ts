import type { Leaves } from '../tree/shapes.js';
import type { Token } from '../tree/token.js';
import type { Builder } from '../tree/value-stack.js';

/** The terminals that a parser can take at some point. */
export interface Wanted {
  has(terminal: number): boolean;
}

export const EVERY_TERMINAL: Wanted = { has: () => true };

/** The tokens that one scan found. Three slots: terminal, start, end. */
export class Matches {
  count = 0;
  private readonly slots = [0, 0, 0];

  clear(): void {
    this.count = 0;
  }

  add(terminal: number, start: number, end: number): void {
    const at = this.count++ * 3;
    this.slots[at] = terminal;
    this.slots[at + 1] = start;
    this.slots[at + 2] = end;
  }

  terminal(match: number): number {
    return this.slots[match * 3];
  }

  start(match: number): number {
    return this.slots[match * 3 + 1];
  }

  end(match: number): number {
    return this.slots[match * 3 + 2];
  }
}

/**
 * One input, as every engine reads it. A position is where a token ends: an offset in a text, or an index in
 * a stream of tokens. Scanning a position again gives the same tokens, so a parse can be run twice.
 */
export interface TokenSource extends Leaves {
  readonly text: string;
  /** Whether the terminals that are wanted decide how the text is cut, so that each stack must scan alone. */
  readonly contextual: boolean;
  /** The result of the last scan. */
  readonly matches: Matches;
  /** The offset in `text` that the last scan reached, after what can be ignored. */
  readonly reached: number;
  /** Present if the source must be shown the resolved reading before its tokens are used. */
  readonly observer?: Builder;
  /** Finds the wanted tokens that can follow `position`, `$END` among them, and gives their number. */
  scan(position: number, wanted: Wanted): number;
  /** The token at the `offset` that a scan of `position` reached, if the lexer commits to one. */
  obstacle(position: number, offset: number): Token | undefined;
}

/** Where a parse failed. */
export interface Failure {
  /** The position from which the parse got farthest. */
  readonly position: number;
  /** The offset that it reached from there. */
  readonly offset: number;
  /** Every terminal that could have come next, ascending. */
  readonly expected: readonly number[];
}

/** Keeps those of a parse's stops that reach farthest into the text. */
export class Farthest<Stop> {
  offset = -1;
  position = 0;
  stops: Stop[] = [];

  /** Whether a stop that reached `offset` counts. If so, it belongs in `stops`. */
  admits(position: number, offset: number): boolean {
    if (offset > this.offset) {
      this.offset = offset;
      this.stops = [];
    }
    if (offset < this.offset) return false;
    this.position = position;
    return true;
  }
}
