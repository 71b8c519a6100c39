import type { Failure, TokenSource } from '../lexer/source.js';

/** What `Engine.parse` gives for an input that the grammar does not accept. */
export const REJECTED: unique symbol = Symbol('rejected');

/** One way from a source of tokens to a result. `start` is an index into the grammar's starts. */
export interface Engine {
  parse(source: TokenSource, start: number): unknown;
  /** For a source that `parse` rejected. */
  diagnose(source: TokenSource, start: number): Failure;
}
