import { readFileSync } from 'node:fs';
import { Indenter, Parser, Token, Tree } from '../../lib/index.js';

export const SETUPS = [
  { parser: 'auto' },
  { parser: 'earley' },
  { parser: 'glr', lexer: 'basic' },
  { parser: 'lalr' },
  { parser: 'lalr', lexer: 'basic' },
] as const;

export const nameOf = (setup) =>
  Object.entries(setup)
    .map(([name, value]) => (typeof value === 'string' ? value : name))
    .join(' ');

export const PROGRAM = String.raw`
  start: statement*
  ?statement: NAME "=" sum ";" -> assign
    | "while" sum "{" statement* "}" -> while
    | "print" sum ";" -> print
  ?sum: atom | sum "+" atom -> add | sum "<" atom -> less | sum "<=" atom -> at_most
  ?atom: NUMBER | NAME | "(" sum ")"
  NAME: /[a-z]+/
  NUMBER: /[0-9]+/
  %ignore /\s+/
  %whole_words
`;

const example = (path) => readFileSync(new URL(`../../examples/${path}`, import.meta.url), 'utf8');

export const BLOCKS_SAMPLE = example('blocks/sample.txt');
export const blocks = (options = {}) =>
  new Parser(example('blocks/blocks.lark'), { postlex: new Indenter(), ...options });

/** A tree on one line. An inserted token is written as `<TYPE>`. */
export function brief(node) {
  if (node instanceof Tree) return `${node.data}(${node.children.map(brief).join(' ')})`;
  if (!(node instanceof Token)) return String(node);
  return 'inserted' in node ? `<${node.type}>` : node.value;
}

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}
