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
export function placeErrors(root: Tree, skipped: readonly Token[], wanted: boolean): void {
  const starts = skipped.map(({ startPos }) => startPos);
  const nodes = [...root.bottomUp()];
  const roots: readonly Child[] = root.data === AMBIG ? root.children : [root];
  for (const node of nodes) {
    if (node.data === AMBIG) continue;
    const children: Child[] = [];
    const { startPos = 0, endPos = 0 } = roots.includes(node) ? { endPos: Infinity } : node.meta;
    let next = countUpTo(starts, startPos - 1);
    const fillUpTo = (offset: number): void => {
      while (starts[next] < offset) children.push(errorNode(skipped[next++], wanted));
    };
    for (const child of node.children) {
      const span = spanOf(child);
      fillUpTo(span.startPos ?? 0);
      next = Math.max(next, countUpTo(starts, (span.endPos ?? 0) - 1));
      children.push(child instanceof Token && child.type === ERROR_TERMINAL ? errorNode(child, wanted) : child);
    }
    fillUpTo(endPos);
    // A list that was grown has spare room, which a large tree should not keep.
    if (children.some((child, index) => child !== node.children[index])) node.children = children;
  }
  if (!wanted) for (const node of nodes) delete (node as Partial<Tree>).meta;
}

export function errorNode(token: Token, positions: boolean): Tree {
  const { type, value, ...span } = token;
  return new Tree(ERROR_NODE, [token], positions ? span : undefined);
}

function spanOf(child: Child): Partial<Span> {
  while (child instanceof Tree && child.data === AMBIG) child = child.children[0];
  return child instanceof Tree ? child.meta : (child ?? {});
}
