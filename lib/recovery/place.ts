import { ERROR_TERMINAL } from '../base/compiled.js';
import type { Span } from '../base/lines.js';
import { AMBIG } from '../sppf/rows.js';
import { Token } from '../tree/token.js';
import { type Child, Tree } from '../tree/tree.js';
import { countUpTo } from './edited.js';

export const ERROR_NODE = '_error';

/**
 * Puts an `_error` node for each skipped text into the deepest node that spans it, and around each token of `%error`.
 * The tree must have positions, and keeps them if they are `wanted`.
 */
export function placeErrors(root: Tree, skipped: readonly Token[], wanted: boolean, sharesNodes: boolean): void {
  const starts = skipped.map(({ startPos }) => startPos);
  const roots: readonly Child[] = root.data === AMBIG ? root.children : [root];

  const placeIn = (node: Tree): void => {
    const { startPos = 0, endPos = 0 } = roots.includes(node) ? { endPos: Infinity } : node.meta;
    let next = countUpTo(starts, startPos - 1);
    if (!(starts[next] < endPos || node.children.some(isErrorToken))) return;
    const children: Child[] = [];
    const fillUpTo = (offset: number): void => {
      while (starts[next] < offset) children.push(errorNode(skipped[next++], wanted));
    };
    for (const child of node.children) {
      const span = spanOf(child);
      fillUpTo(span.startPos ?? 0);
      // What is skipped inside a child is that child's to place.
      next = Math.max(next, countUpTo(starts, (span.endPos ?? 0) - 1));
      children.push(isErrorToken(child) ? errorNode(child, wanted) : child);
    }
    fillUpTo(endPos);
    node.children = children;
  };

  // Every parent comes before its children, whose positions it needs. Only shared nodes need a list made first.
  const pending = sharesNodes ? [...root.bottomUp()] : [root];
  for (let node; (node = pending.pop());) {
    if (!sharesNodes) for (const child of node.children) if (child instanceof Tree) pending.push(child);
    if (node.data !== AMBIG) placeIn(node);
    if (!wanted) delete (node as Partial<Tree>).meta;
  }
}

function isErrorToken(child: Child): child is Token {
  return child instanceof Token && child.type === ERROR_TERMINAL;
}

export function errorNode(token: Token, positions: boolean): Tree {
  const { type, value, ...span } = token;
  return new Tree(ERROR_NODE, [token], positions ? span : undefined);
}

function spanOf(child: Child): Partial<Span> {
  while (child instanceof Tree && child.data === AMBIG) child = child.children[0];
  return child instanceof Tree ? child.meta : (child ?? {});
}
