/** Grammar text to the one immutable `Grammar`, as a pipeline of passes. */
import type { Source } from '../base/grammar-error.js';
import { analyse } from './analyse.js';
import { check } from './check.js';
import { Context } from './context.js';
import { checkEmptyTrees } from './empty-trees.js';
import { expand } from './expand.js';
import { link } from './link.js';
import type { Grammar, WrittenGrammar } from './model.js';
import type { LoadOptions } from './options.js';
import { rank } from './precedence.js';
import { instantiate } from './templates.js';
import { buildVocabulary } from './terminals.js';

export type { LoadOptions };

export function loadGrammar(source: Source | WrittenGrammar, options: LoadOptions): Grammar {
  const context = new Context(options.limits);
  const isRead = 'definitions' in source;
  if (isRead) context.sources.push(...source.sources);
  const definitions = isRead ? source.definitions : link(source, options.resolver, context);
  check(definitions, context);
  const rules = instantiate(definitions.rules, options.start, options.keepAllTokens, context);
  const vocabulary = buildVocabulary(definitions, rules, options, context);
  const precedence = rank(definitions.precedence, vocabulary, context);
  const expansion = expand(rules, vocabulary, precedence, options, context);
  const grammar: Grammar = {
    terminals: vocabulary.terminals.map((terminal, i) => ({ ...terminal, level: precedence.ofTerminal[i] })),
    rules: analyse(expansion, vocabulary.terminals.length),
    productions: expansion.productions,
    starts: expansion.starts,
    lexOrder: vocabulary.lexOrder,
    levels: precedence.levels,
    sources: context.sources,
    definitions,
  };
  checkEmptyTrees(grammar, context);
  return grammar;
}
