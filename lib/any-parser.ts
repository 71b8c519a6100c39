import type { Parser } from './parser.js';
import { shown } from './runtime/options.js';

/** What the fuzzer and the tools read of a parser, whatever its options and the type of its results. */
export type AnyParser = Pick<Parser, 'compiled' | 'grammar' | 'options'>;

/** For the functions that users call. The usual mistake is to pass the grammar's text. */
export function checkedParser(parser: AnyParser): AnyParser {
  if (parser?.grammar?.sources !== undefined) return parser;
  const found = typeof parser === 'string' ? 'a string; pass new Parser(grammar)' : shown(parser);
  throw new TypeError(`expected a Parser made from a grammar's text, not ${found}`);
}
