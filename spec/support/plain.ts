import { expect } from 'chai';
import { Parser, Token, Tree } from '../../lib/index.js';

export const GENERAL = ['earley', 'glr', 'auto'] as const;

/** A tree as `[name, child...]`, a token as `"TYPE:text"`. */
export function plain(node) {
  if (node instanceof Token) return `${node.type}:${node.value}`;
  return node instanceof Tree ? [node.data, ...node.children.map(plain)] : node;
}

/** A tree as `name(child child)`, a token as its text. */
export function brief(node) {
  if (node instanceof Token) return node.value;
  return node instanceof Tree ? `${node.data}(${node.children.map(brief).join(' ')})` : String(node);
}

/** The plain trees that a plain tree with `_ambig` nodes stands for. */
export function multiplied(tree) {
  if (!Array.isArray(tree)) return [tree];
  const parts = tree.slice(1).map(multiplied);
  if (tree[0] === '_ambig') return parts.flat();
  return parts.reduce((rows, part) => rows.flatMap((row) => part.map((child) => [...row, child])), [[tree[0]]]);
}

export function distinct(trees) {
  return [...new Set(trees.map((tree) => JSON.stringify(tree)))].sort();
}

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return expect.fail('nothing was thrown');
}

/** What `observe` makes of a parser, which must be the same on every general engine. */
export function onEveryEngine(grammar, options, observe) {
  const [first, ...others] = GENERAL.map((parser) => observe(new Parser(grammar, { ...options, parser })));
  others.forEach((other, index) => expect(other, `${GENERAL[index + 1]} against ${GENERAL[0]}`).to.deep.equal(first));
  return first;
}
