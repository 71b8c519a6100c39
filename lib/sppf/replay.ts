import { NONE } from '../base/ints.js';
import type { Builder } from '../tree/value-stack.js';
import type { Family } from './families.js';
import type { Resolver } from './resolver.js';
import { INTERMEDIATE, STACKED, type Store } from './store.js';

/**
 * Hands the chosen derivations of `roots` to a builder, as the deterministic loop would have. Stacked nodes
 * are passed over: they come first in any derivation, and the builder holds them already.
 */
export function replayResolved(resolver: Resolver, roots: readonly number[], builder: Builder): void {
  const { store } = resolver;
  if (store.branches) resolver.resolve(roots);
  // Nodes still to visit, and (as `~production`) reductions that wait for their children.
  const todo = roots.toReversed();
  while (todo.length > 0) {
    let node = todo.pop()!;
    if (node < 0) {
      builder.reduce(~node);
      continue;
    }
    while (store.isInner(node)) {
      const packed = resolver.chosen(node);
      if (store.label(node) !== INTERMEDIATE) todo.push(~store.production(packed));
      node = store.left(packed);
      if (node === NONE) node = store.right(packed);
      else todo.push(store.right(packed));
    }
    if (node !== NONE && store.label(node) !== STACKED)
      builder.shift(store.label(node), store.start(node), store.to(node));
  }
}

/** Hands a builder the derivation of `root` that `pick` spells out. It is asked from the top down, left to right. */
export function replayPicked(store: Store, root: number, pick: (node: number) => Family, builder: Builder): void {
  const todo = [root];
  for (let node = todo.pop(); node !== undefined; node = todo.pop()) {
    if (node < 0) builder.reduce(~node);
    else if (store.isToken(node)) builder.shift(store.label(node), store.start(node), store.to(node));
    else {
      const { production, children } = pick(node);
      todo.push(~production);
      for (let i = children.length - 1; i >= 0; i--) todo.push(children[i]);
    }
  }
}
