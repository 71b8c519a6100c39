import { type AnyParser, checkedParser } from '../../any-parser.js';
import type { RuntimeGrammar } from '../../base/compiled.js';
import type { Grammar } from '../../grammar/model.js';
import { Indenter } from '../../lexer/indenter.js';
import { isDynamicLexer, OptionError, type Settings } from '../../runtime/options.js';
import { sparseTable } from '../../saved/table.js';
import { declarationsOf } from './declarations.js';
import { neverForks } from './forks.js';
import type { Embedded } from './runtime/standalone.js';
import { EMBEDDED, runtimeOf, type Variant } from './variants.js';

export interface BuiltParser {
  /** An ES module that imports nothing. */
  readonly code: string;
  /** Its `.d.ts`. */
  readonly declarations: string;
  /** The most general engine that it holds. */
  readonly engine: Variant['engine'];
}

const HEADER = `// Written by \`thicket build\`. Change the grammar, not this file. It holds parts of thicket-parser (MIT licence).
/* eslint-disable */
`;

/** Writes a parser out as a module of its own, with only the engine and the lexer that it needs. Needs Node. */
export function buildParser(parser: AnyParser): BuiltParser {
  refuseFunctions(checkedParser(parser).options);
  const variant = { engine: engineOf(parser), lexer: lexerOf(parser.options) };
  return {
    code: `${HEADER}const ${EMBEDDED} = ${literal(embed(parser))};\n${runtimeOf(variant)}`,
    declarations: HEADER + declarationsOf(parser),
    engine: variant.engine,
  };
}

function refuseFunctions({ transformer, postlex, lexer, lexerCallbacks, matchers }: Settings): void {
  if (transformer)
    throw new OptionError('a transformer cannot be written out; give it to createParser of the built module');
  const functions = {
    'a postlex other than an Indenter': postlex !== undefined && postlex.constructor !== Indenter,
    'a lexer of your own': typeof lexer !== 'string',
    matchers: Object.keys(matchers).length > 0,
    lexerCallbacks: Object.keys(lexerCallbacks).length > 0,
  };
  for (const [what, given] of Object.entries(functions)) {
    if (given)
      throw new OptionError(`${what} cannot be written out; use parser.save(), and give it again to Parser.load`);
  }
}

function engineOf({ compiled: { grammar, table }, options }: AnyParser): Variant['engine'] {
  if (options.parser === 'earley') return 'earley';
  return options.ambiguity !== 'forest' && neverForks(grammar, table!, options.lexer) ? 'lalr' : 'glr';
}

function lexerOf({ lexer, postlex }: Settings): Variant['lexer'] {
  return postlex ? 'indenting' : isDynamicLexer(lexer) ? 'dynamic' : 'basic';
}

function embed({ compiled: { grammar, table }, options }: AnyParser): Embedded {
  const { parser, lexer, ambiguity, propagatePositions, lexerCallbacks, limits, postlex } = options;
  return {
    grammar: runtimePart(grammar),
    table: table && sparseTable(grammar, table),
    settings: { parser, lexer, ambiguity, propagatePositions, lexerCallbacks },
    limits,
    indenter: (postlex as Indenter | undefined)?.options,
  };
}

/** Without what only tools read, which also keeps the paths of grammar files out. */
function runtimePart({
  terminals,
  rules,
  productions,
  levels,
  sources,
  definitions,
  ...rest
}: Grammar): RuntimeGrammar {
  return {
    ...rest,
    terminals: terminals.map(({ pattern, level, location, ...terminal }) => terminal),
    rules: rules.map(({ origin, display, location, ...rule }) => rule),
    productions: productions.map(({ alias, level, location, ...production }) => production),
  };
}

/** ASCII without `<`, so that it means the same in any encoding and inside a page's script element. */
function literal(data: unknown): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(data).replace(/[<\u007f-\uffff]/g, escape);
}
