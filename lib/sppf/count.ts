import { NONE } from '../base/ints.js';
import { BottomUp } from './order.js';
import type { Store } from './store.js';

/** The number of derivations: a bigint, or `Infinity` if the root reaches a cycle. */
export function countDerivations(store: Store, root: number): bigint | number {
  if (!store.branches) return 1n;
  const { nodes, cyclic } = new BottomUp(store).walk([root]);
  if (cyclic) return Infinity;
  const counts = new Array<bigint>(store.nodeCount).fill(1n);
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes.at(index);
    let count = 0n;
    for (let packed = store.firstPacked(node); packed !== NONE; packed = store.nextPacked(packed)) {
      const left = store.left(packed);
      const right = store.right(packed);
      count += right === NONE ? 1n : left === NONE ? counts[right] : counts[left] * counts[right];
    }
    counts[node] = count;
  }
  return counts[root];
}
