import { childrenOf, type Pattern } from './syntax.js';

/** The fewest and the most code points in a match. */
export interface Width {
  readonly min: number;
  readonly max: number;
}

/**
 * A function that computes a value for a node from those of its children. It remembers them, so a shared subtree
 * costs nothing, and it keeps its own stack, so depth does no harm.
 */
export function bottomUp<T>(combine: (pattern: Pattern, children: readonly T[]) => T): (pattern: Pattern) => T {
  const known = new WeakMap<Pattern, T>();
  const valueOf = (node: Pattern): T => (node.kind === 'set' ? combine(node, []) : known.get(node)!);
  const isPending = (node: Pattern): boolean => node.kind !== 'set' && !known.has(node);
  return (root) => {
    const stack = isPending(root) ? [root] : [];
    while (stack.length > 0) {
      const height = stack.length;
      const node = stack[height - 1];
      if (!known.has(node)) {
        const children = childrenOf(node);
        children.filter(isPending).forEach((child) => stack.push(child));
        if (stack.length > height) continue;
        known.set(node, combine(node, children.map(valueOf)));
      }
      stack.pop();
    }
    return valueOf(root);
  };
}

const NONE: Width = { min: 0, max: 0 };
const ONE: Width = { min: 1, max: 1 };

/** As Python's `getwidth`, but with `Infinity` for no bound. */
export const widthOf: (pattern: Pattern) => Width = bottomUp<Width>((pattern, widths) => {
  switch (pattern.kind) {
    case 'set':
      return ONE;
    case 'look':
    case 'boundary':
      return NONE;
    case 'atomic':
    case 'group':
      return widths[0];
    case 'backreference':
      return { min: pattern.min, max: pattern.max ?? Infinity };
    case 'sequence':
      return widths.reduce((a, b) => ({ min: a.min + b.min, max: a.max + b.max }), NONE);
    case 'choice':
      return widths.reduce((a, b) => ({ min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }), widths[0] ?? NONE);
    case 'repeat':
      return { min: times(widths[0].min, pattern.min), max: times(widths[0].max, pattern.max ?? Infinity) };
  }
});

/** The passes that recurse on a pattern take none deeper than this. */
export const MAX_DEPTH = 1000;

/** The number of nodes, with a shared subtree counted each time that it occurs. */
export const sizeOf: (pattern: Pattern) => number = bottomUp<number>((_, sizes) => sizes.reduce((a, b) => a + b, 1));

/** The number of nodes on the longest path down. */
export const depthOf: (pattern: Pattern) => number = bottomUp<number>(
  (_, depths) => 1 + depths.reduce((a, b) => Math.max(a, b), 0),
);

function times(width: number, count: number): number {
  return width === 0 || count === 0 ? 0 : width * count;
}
