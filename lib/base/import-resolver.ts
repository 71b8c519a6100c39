import type { Source } from './grammar-error.js';

export interface ImportRequest {
  /** `grammars/ab.lark`, for `%import grammars.ab.NAME`. */
  readonly path: string;
  /** Whether it was written with a leading dot. */
  readonly relative: boolean;
  /** The file of the grammar that imports it. */
  readonly from: string | undefined;
}

/** Finds the grammar that an `%import` names. Where it finds none, the bundled grammars are tried. */
export type ImportResolver = (request: ImportRequest) => Source | undefined;
