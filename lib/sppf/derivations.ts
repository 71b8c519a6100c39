import { Budget } from '../base/budget.js';
import { familiesOf, type Family, FAMILY_COST } from './families.js';
import { fewestSteps } from './fewest-steps.js';
import type { Resolver } from './resolver.js';
import type { Store } from './store.js';

/** Copies can be exponentially many in the size of a group, and each needs a key and its own families. */
const UNROLL_COST = 5 * FAMILY_COST;

/** Up to this many, sorting by insertion is done before `sort` has set itself up. */
const FEW = 8;

/** A node of a cyclic group, below some of the group's other nodes. */
interface Copy {
  readonly node: number;
  readonly original: number;
  /** A bit for each member of the group that it stands inside, itself included. */
  readonly inside: bigint;
}

/**
 * A forest as families, the best first, and with its cycles unrolled: no rule stands inside itself over the
 * same stretch. Taking the first family everywhere gives the resolved reading.
 */
export class Derivations {
  readonly store: Store;
  readonly budget: Budget;
  private unrolled: Map<number, Family[]> | undefined = undefined;
  private rules: number[] | undefined = undefined;

  constructor(
    readonly resolver: Resolver,
    readonly root: number,
  ) {
    this.store = resolver.store;
    this.budget = new Budget(this.store.limits);
    resolver.resolve([root]);
    if (resolver.order.cyclic) this.rules = this.unrollAll();
  }

  /** The nodes of rules, children before parents. */
  get nodes(): readonly number[] {
    if (this.rules !== undefined) return this.rules;
    const { nodes } = this.resolver.order;
    const rules: number[] = [];
    for (let i = 0; i < nodes.length; i++) if (this.store.isRule(nodes.at(i))) rules.push(nodes.at(i));
    return (this.rules = rules);
  }

  familiesOf(node: number): readonly Family[] {
    return this.unrolled?.get(node) ?? this.bestFirst(node);
  }

  private bestFirst(node: number): Family[] {
    const families = familiesOf(this.store, node, this.budget);
    if (families.length > FEW) return families.sort((a, b) => this.resolver.compare(a, b));
    for (let next = 1; next < families.length; next++) {
      const family = families[next];
      let at = next;
      for (; at > 0 && this.resolver.compare(family, families[at - 1]) < 0; at--) families[at] = families[at - 1];
      families[at] = family;
    }
    return families;
  }

  private unrollAll(): number[] {
    const { store } = this;
    const nodes = this.resolver.order.groups().flatMap(({ members, cyclic }) => {
      const rules = members.filter((node) => store.isRule(node));
      return cyclic ? this.unroll(rules, bitsFor(store, members)) : rules;
    });
    // Unrolling leaves nodes behind that are part of no derivation.
    const reached = new Set([this.root]);
    for (const node of reached) {
      if (!store.isRule(node)) continue;
      for (const { children } of this.familiesOf(node)) for (const child of children) reached.add(child);
    }
    return nodes.filter((node) => reached.has(node));
  }

  /**
   * Gives each member a copy for each set of members that it can stand inside, and returns them, the deepest first.
   * The member itself is the top one.
   */
  private unroll(members: readonly number[], bits: ReadonlyMap<number, bigint>): number[] {
    const { store } = this;
    const unrolled = (this.unrolled ??= new Map<number, Family[]>());
    const originals = new Map(members.map((node) => [node, this.chosenFirst(node)]));
    const copies: Copy[] = members.map((node) => ({ node, original: node, inside: bits.get(node)! }));
    const known = new Map<string, number>();

    const below = (parent: Copy, original: number): number => {
      if (!bits.has(original)) return original;
      const inside = parent.inside | bits.get(original)!;
      const key = `${original} ${inside}`;
      if (!known.has(key)) {
        const node = store.addNode(store.label(original), store.from(original), store.to(original));
        known.set(key, node);
        copies.push({ node, original, inside });
      }
      return known.get(key)!;
    };
    for (const copy of copies) {
      const families = originals.get(copy.original)!;
      this.budget.spend(UNROLL_COST * families.length);
      const allowed = families.filter(({ children }) =>
        children.every((child) => !(copy.inside & (bits.get(child) ?? 0n))),
      );
      unrolled.set(
        copy.node,
        allowed.map(({ production, children }) => ({
          production,
          children: children.map((child) => below(copy, child)),
        })),
      );
    }
    // Deeper copies were made later. A copy with no family left takes its parents' families with it.
    for (const { node } of copies.reverse()) {
      const alive = unrolled
        .get(node)!
        .filter(({ children }) => children.every((child) => unrolled.get(child)?.length !== 0));
      unrolled.set(node, alive);
    }
    return copies.map(({ node }) => node);
  }

  /** In a cycle, the family that `resolve` chose need not be the one that compares best. */
  chosenFirst(node: number): Family[] {
    const chosen = this.resolver.chosenFamily(node);
    const isChosen = ({ production, children }: Family): boolean =>
      production === chosen.production && children.every((child, index) => child === chosen.children[index]);
    return [chosen, ...this.bestFirst(node).filter((family) => !isChosen(family))];
  }
}

/**
 * A bit for each rule's node in a cyclic group. Nodes of one rule and stretch share it, unless precedence leaves one
 * of them only longer derivations: its shortest may then need the other inside it.
 */
function bitsFor(store: Store, group: readonly number[]): Map<number, bigint> {
  const byKey = new Map<string, bigint>();
  const bits = new Map<number, bigint>();
  for (const [node, steps] of fewestSteps(store, group).steps) {
    if (!store.isRule(node)) continue;
    const key = `${store.keyOf(node)} ${steps}`;
    if (!byKey.has(key)) byKey.set(key, 1n << BigInt(byKey.size));
    bits.set(node, byKey.get(key)!);
  }
  return bits;
}
