import { Indenter, Parser, type ParserOptions } from '../../lib/index.js';
import type { Work } from '../work.js';

let last: { readonly key: string; readonly parser: Parser<unknown> } | undefined;

/** The parser for a grammar and its options. It gives forests, unless it is `lalr`, which keeps one reading. */
export function parserFor({ grammar, options }: Work): Parser<unknown> {
  const key = JSON.stringify([grammar, options]);
  if (last?.key === key) return last.parser;
  const { indenter, lexer, start, ...rest } = options;
  const parser = new Parser(grammar, {
    ...rest,
    lexer: lexer || undefined,
    start: start.trim() || undefined,
    postlex: indenter ? new Indenter() : undefined,
    ambiguity: options.parser === 'lalr' ? 'resolve' : 'forest',
    propagatePositions: true,
  } as ParserOptions);
  last = { key, parser };
  return parser;
}
