import { Token } from '../../tree/token.js';
import { type Child, Tree } from '../../tree/tree.js';
import { equalTrees, postorder } from '../../tree/walk.js';

/** The outermost nodes of `wanted` that `found`, the tree of its text, groups or names in another way. */
export function differences(wanted: Child, found: Child): Child[] {
  const sizes = new Map<unknown, number>();
  const sizeOf = (child: Child): number => sizes.get(child) ?? (child instanceof Token ? 1 : 0);
  for (const root of [wanted, found]) {
    for (const node of root instanceof Tree ? postorder(root) : []) {
      if (node instanceof Tree)
        sizes.set(
          node,
          (node as Tree).children.reduce((sum, child) => sum + sizeOf(child), 1),
        );
    }
  }
  const areAlike = (a: Child, b: Child): boolean =>
    a instanceof Tree ? b instanceof Tree && sizeOf(a) === sizeOf(b) : equalTrees(a, b);

  const different: Child[] = [];
  const pairs = [[wanted, found]];
  for (const [a, b] of pairs) {
    if (a instanceof Tree && b instanceof Tree) {
      const isCutAlike =
        a.children.length === b.children.length &&
        a.children.every((child, index) => areAlike(child, b.children[index]));
      if (a.data === b.data && isCutAlike) a.children.forEach((child, index) => pairs.push([child, b.children[index]]));
      else different.push(a);
    } else if (!equalTrees(a, b)) different.push(a);
  }
  return different;
}
