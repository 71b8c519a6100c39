import { messageAt, placeAt } from './excerpt.js';

/** The text of a grammar, and the path it was read from, if any. */
export interface Source {
  readonly text: string;
  readonly file?: string;
}

/** A grammar that cannot be used, with the place in it and the cause. */
export class GrammarError extends Error {
  override readonly name: string = 'GrammarError';
  readonly file: string | undefined;
  readonly pos: number;
  readonly line: number;
  readonly column: number;

  /** `reason` is one line; `details` are printed below the excerpt. */
  constructor(
    readonly reason: string,
    source: Source,
    pos: number,
    details?: string,
  ) {
    const place = placeAt(source.text, pos);
    super(messageAt(source.file, place, reason) + (details ? `\n${details}` : ''));
    this.file = source.file;
    this.pos = pos;
    this.line = place.line;
    this.column = place.column;
  }
}
