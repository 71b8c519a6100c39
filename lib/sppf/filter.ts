import { NONE } from '../base/ints.js';
import type { Vertex } from './steps.js';
import { INTERMEDIATE, type Store } from './store.js';

/** Writes the edges that `root` reaches into the empty store `kept`, and gives the new root. */
export function copyKept(store: Store, root: Vertex, kept: Store): number {
  const copies = new Map<Vertex, number>();
  const copyOf = (vertex: Vertex): number => {
    const { node } = vertex;
    const start = store.isRule(node) ? NONE : store.start(node);
    if (!copies.has(vertex))
      copies.set(vertex, kept.addLeaf(store.label(node), store.from(node), start, store.to(node)));
    return copies.get(vertex)!;
  };
  const top = copyOf(root);
  // A map's iterator also visits what is added meanwhile.
  for (const [{ edges }, parent] of copies) {
    for (const { production, tails } of edges) {
      if (production === NONE) continue;
      const children = tails.map(copyOf);
      const last = children.pop() ?? NONE;
      const prefix = children.reduce((left, right) => {
        if (left === NONE) return right;
        const longer = kept.addNode(INTERMEDIATE, kept.from(left), kept.to(right));
        kept.addPacked(longer, production, left, right);
        return longer;
      }, NONE);
      kept.addPacked(parent, production, prefix, last);
    }
  }
  return top;
}
