import type { Budget } from '../base/budget.js';
import { NONE } from '../base/ints.js';
import type { Store } from './store.js';

/** In steps of work. A family is an object, so this bounds the memory that they take as well. */
export const FAMILY_COST = 30;

/** One step of a derivation, as the grammar has it: a production, and a node for each of its symbols. */
export interface Family {
  readonly production: number;
  readonly children: readonly number[];
}

/** Picks one packed node of each node. */
export interface Choices {
  chosen(node: number): number;
}

/** Every way to derive a rule's node, with the intermediate nodes multiplied out. */
export function familiesOf(store: Store, node: number, budget: Budget): Family[] {
  const first = store.firstPacked(node);
  // An array that is pushed to takes room for 17, and most nodes have one family.
  if (store.nextPacked(first) === NONE && isWhole(store, first)) return [wholeFamily(store, first)];
  const families: Family[] = [];
  for (let packed = first; packed !== NONE; packed = store.nextPacked(packed)) {
    if (isWhole(store, packed)) families.push(wholeFamily(store, packed));
    else multiplyOut(store, packed, families, budget);
  }
  return families;
}

function isWhole(store: Store, packed: number): boolean {
  return !store.isIntermediate(store.left(packed)) && !store.isIntermediate(store.right(packed));
}

function wholeFamily(store: Store, packed: number): Family {
  return { production: store.production(packed), children: pairOf(store, packed) };
}

/** The family of a packed node, when each intermediate node below it is derived as `choices` says. */
export function familyOf(store: Store, packed: number, choices: Choices): Family {
  const before: number[] = [];
  const after: number[] = [];
  for (;;) {
    const left = store.left(packed);
    const right = store.right(packed);
    if (store.isIntermediate(left)) {
      after.push(right);
      packed = choices.chosen(left);
    } else if (store.isIntermediate(right)) {
      before.push(left);
      packed = choices.chosen(right);
    } else {
      return { production: store.production(packed), children: before.concat(pairOf(store, packed), after.reverse()) };
    }
  }
}

function pairOf(store: Store, packed: number): number[] {
  const left = store.left(packed);
  const right = store.right(packed);
  return left !== NONE ? [left, right] : right !== NONE ? [right] : [];
}

/** Fills one row of children from both ends. Each packed node still to do has the gap that it must fill. */
function multiplyOut(store: Store, top: number, families: Family[], budget: Budget): void {
  const production = store.production(top);
  const children = store.grammar.productions[production].rhs.slice();
  const todo = [{ packed: top, first: 0, last: children.length - 1 }];
  for (let gap = todo.pop(); gap !== undefined; gap = todo.pop()) {
    let { first, last } = gap;
    let inner = NONE;
    const left = store.left(gap.packed);
    const right = store.right(gap.packed);
    if (store.isIntermediate(left)) inner = left;
    else children[first++] = left;
    if (store.isIntermediate(right)) inner = right;
    else children[last--] = right;

    if (inner === NONE) {
      budget.spend(FAMILY_COST + children.length);
      families.push({ production, children: children.slice() });
      continue;
    }
    for (let packed = store.firstPacked(inner); packed !== NONE; packed = store.nextPacked(packed)) {
      todo.push({ packed, first, last });
    }
  }
}
