import { type AnyParser, checkedParser } from '../../any-parser.js';
import { declareTrees } from './declare.js';

const HANDLERS = `/** A handler for every rule, which returns \`Value\`. \`Others\` names those that return another type, and terminals. */
export type Handlers<Value = unknown, Others = {}> = CompleteHandlers<Types, Value, Others>;`;

/**
 * A TypeScript module with the types of the parser's trees. They have `_ambig` nodes unless its `ambiguity`
 * is `resolve`.
 */
export function generateTypes(parser: AnyParser): string {
  const { grammar, options } = checkedParser(parser);
  return `// Written by \`thicket types\`. Change the grammar, not this file.
/* eslint-disable */
import type { CompleteHandlers, Token, TypedTree } from 'thicket-parser';

${declareTrees(grammar, options.ambiguity !== 'resolve')}

${HANDLERS}
`;
}
