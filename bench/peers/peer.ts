/** Another parser. It builds the same `{ data, children }` tree as Thicket, around its own tokens. */
export interface Peer {
  readonly name: string;
  /** Builds the parser, off the clock. */
  setUp(): (text: string) => unknown;
  /** A token's type, text, offset, line and column, to check that the trees agree. */
  fieldsOf(token: never): unknown[];
}

export const STRING = new RegExp(String.raw`"(?:[^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*"`);
export const NUMBER = /-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?/;
export const DECIMAL = /[0-9]+(?:\.[0-9]+)?/;
export const NAME = /[a-z_][a-z0-9_]*/;
export const SPACE = /[ \t\r\n]+/;
