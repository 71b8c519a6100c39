import { NONE } from '../base/ints.js';
import type { Store } from './store.js';

export interface FewestSteps {
  /** The packed nodes that derive their parent in the fewest steps inside the group. */
  readonly shortest: ReadonlySet<number>;
  /** That number, for each member. */
  readonly steps: ReadonlyMap<number, number>;
  /** The members, each after those that its shortest packed nodes hold. */
  readonly order: readonly number[];
}

/** For a group of nodes that derive one another. Each rule of the group in a derivation is one step. */
export function fewestSteps(store: Store, members: readonly number[]): FewestSteps {
  const steps = new Map(members.map((node) => [node, Infinity]));
  const packedOf = new Map(members.map((node) => [node, packedNodes(store, node)]));
  const inside = (packed: number): number[] =>
    [store.left(packed), store.right(packed)].filter((node) => steps.has(node));
  const cost = (packed: number): number =>
    inside(packed).reduce((sum, child) => sum + steps.get(child)! + (store.isRule(child) ? 1 : 0), 0);

  for (let changed = true; changed;) {
    changed = false;
    for (const [node, packed] of packedOf) {
      const fewest = packed.reduce((least, each) => Math.min(least, cost(each)), Infinity);
      changed ||= fewest < steps.get(node)!;
      steps.set(node, fewest);
    }
  }

  const shortestOf = (node: number): number[] =>
    packedOf.get(node)!.filter((packed) => cost(packed) === steps.get(node));
  const bySteps = members.toSorted((a, b) => steps.get(a)! - steps.get(b)!);
  const placed = new Set<number>();
  while (placed.size < members.length) {
    for (const node of bySteps) {
      if (shortestOf(node).every((packed) => inside(packed).every((child) => placed.has(child)))) placed.add(node);
    }
  }
  return { shortest: new Set(members.flatMap(shortestOf)), steps, order: [...placed] };
}

function packedNodes(store: Store, node: number): number[] {
  const all: number[] = [];
  for (let packed = store.firstPacked(node); packed !== NONE; packed = store.nextPacked(packed)) all.push(packed);
  return all;
}
