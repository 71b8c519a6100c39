import { END } from '../base/compiled.js';
import { grown, IntList, NONE } from '../base/ints.js';
import { type Choices, type Family, familyOf } from './families.js';
import { fewestSteps } from './fewest-steps.js';
import { BottomUp } from './order.js';
import { INTERMEDIATE, type Store } from './store.js';

/**
 * Chooses one packed node for each node, bottom up. It prefers, in this order: an alternative that is not
 * empty, the highest sum of priorities, the earliest alternative, and the latest start of the last child, then
 * of the one before it. The forest stays as it is.
 */
export class Resolver implements Choices {
  readonly order: BottomUp;
  private choices: Int32Array = new Int32Array(0);
  /** The sum of priorities in each node's chosen derivation. */
  private sums = new Float64Array(0);
  /** Later nodes are copies, with one packed node. */
  private resolvedCount = 0;
  /** Whether the choices for the nodes of `order` are still to be made. */
  private pending = false;
  private readonly sorted = new IntList();
  private readonly hasPriorities: boolean;

  /** `weighsTokens` says whether the priorities of terminals count, as they do under the dynamic lexers. */
  constructor(
    readonly store: Store,
    readonly weighsTokens: boolean,
  ) {
    const { productions, terminals } = store.grammar;
    this.order = new BottomUp(store);
    this.hasPriorities = [...productions, ...(weighsTokens ? terminals : [])].some(({ priority }) => priority !== 0);
  }

  /** After `resolve`, unless the forest has no branches. */
  chosen(node: number): number {
    const { store } = this;
    const first = store.firstPacked(node);
    if (!store.branches || node >= this.resolvedCount) return first;
    if (this.pending) {
      if (store.nextPacked(first) === NONE) return first;
      this.chooseAll();
    }
    return this.choices[node];
  }

  chosenFamily(node: number): Family {
    return familyOf(this.store, this.chosen(node), this);
  }

  /**
   * Chooses for every node that `roots` reach. Without priorities or cycles that waits until a choice is asked
   * for, since putting families in order seldom needs one.
   */
  resolve(roots: readonly number[]): void {
    this.resolvedCount = this.store.nodeCount;
    this.pending = true;
    if (this.order.walk(roots).cyclic || this.hasPriorities) this.chooseAll();
  }

  /** The packed nodes of a node outside any cycle, the best first. The list holds until the next call. */
  bestFirst(node: number): IntList {
    const { store, sorted } = this;
    sorted.clear();
    for (let packed = store.firstPacked(node); packed !== NONE; packed = store.nextPacked(packed)) {
      let low = 0;
      for (let high = sorted.length; low < high;) {
        const middle = (low + high) >> 1;
        if (this.comparePacked(node, packed, sorted.at(middle)) < 0) high = middle;
        else low = middle + 1;
      }
      sorted.insert(low, packed);
    }
    return sorted;
  }

  /** Negative if `a` is the better way to derive a node. */
  compare(a: Family, b: Family): number {
    const { store } = this;
    const order = this.compareSteps(a, b);
    if (order !== 0) return order;
    // Precedence keeps nodes of one rule and stretch apart. Then the choice lies between those nodes.
    const todo = [[a, b]];
    for (let pair = todo.pop(); pair !== undefined; pair = todo.pop()) {
      const [first, second] = pair;
      const order = this.compareSteps(first, second);
      if (order !== 0) return order;
      for (let i = first.children.length - 1; i >= 0; i--) {
        const [x, y] = [first.children[i], second.children[i]];
        if (x !== y && store.isRule(x) && store.isRule(y)) todo.push([this.chosenFamily(x), this.chosenFamily(y)]);
      }
    }
    return 0;
  }

  private chooseAll(): void {
    const { nodes, cyclic } = this.order;
    this.pending = false;
    if (this.choices.length < this.resolvedCount) {
      this.choices = grown(this.choices, this.resolvedCount);
      this.sums = new Float64Array(this.choices.length);
    }
    if (!cyclic) for (let index = 0; index < nodes.length; index++) this.choose(nodes.at(index));
    else for (const group of this.order.groups()) this.chooseInGroup(group.members, group.cyclic);
  }

  private choose(node: number, allowed?: ReadonlySet<number>): void {
    const { store } = this;
    let best = NONE;
    for (let packed = store.firstPacked(node); packed !== NONE; packed = store.nextPacked(packed)) {
      if (allowed !== undefined && !allowed.has(packed)) continue;
      if (best === NONE || this.comparePacked(node, packed, best) < 0) best = packed;
    }
    this.choices[node] = best;
    this.sums[node] = this.sumOfPacked(node, best);
  }

  /** Among nodes that derive one another, only the derivations with the fewest steps in the group take part. */
  private chooseInGroup(members: readonly number[], cyclic: boolean): void {
    if (!cyclic) return this.choose(members[0]);
    const { store } = this;
    const { order, shortest } = fewestSteps(store, members);
    for (const node of order) this.choose(node, shortest);

    // An intermediate node may also serve a parent outside the group, for which all its derivations take part.
    // So the group's rules get copies of what they chose, and then the intermediate nodes choose again.
    const intermediates = new Set(order.filter((node) => store.isIntermediate(node)));
    for (const node of order)
      if (!intermediates.has(node)) this.choices[node] = this.copy(this.chosen(node), intermediates);
    const width = (node: number): number => this.chosenFamily(node).children.length;
    for (const node of [...intermediates].sort((a, b) => width(a) - width(b))) this.choose(node);
  }

  /** A packed node like `packed` that belongs to no node of the forest, nor do its intermediate nodes. */
  private copy(packed: number, intermediates: ReadonlySet<number>): number {
    const { store } = this;
    if (!intermediates.has(store.left(packed)) && !intermediates.has(store.right(packed))) return packed;
    const { production, children } = familyOf(store, packed, this);
    let prefix = children[0];
    for (const child of children.slice(1)) {
      const longer = store.addNode(INTERMEDIATE, store.from(prefix), store.to(child));
      store.addPacked(longer, production, prefix, child);
      prefix = longer;
    }
    return store.firstPacked(prefix);
  }

  private sumOfPacked(node: number, packed: number): number {
    const { store } = this;
    if (!this.hasPriorities) return 0;
    const own = store.isRule(node) ? store.grammar.productions[store.production(packed)].priority : 0;
    return this.sumOf(store.left(packed)) + this.sumOf(store.right(packed)) + own;
  }

  /** The sum of priorities in the chosen derivation of a node. */
  sumOf(node: number): number {
    const { store } = this;
    if (node === NONE || !this.hasPriorities) return 0;
    if (store.isInner(node)) return this.sums[node];
    return this.weighsTokens && store.isToken(node) ? store.grammar.terminals[store.label(node)].priority : 0;
  }

  /** The same order as `compare`. It builds the families only if the packed nodes alone do not decide. */
  private comparePacked(node: number, a: number, b: number): number {
    const { store } = this;
    if (!this.isEnd(store.right(a))) {
      const order =
        this.compareAlternatives(
          store.production(a),
          this.sumOfPacked(node, a),
          store.production(b),
          this.sumOfPacked(node, b),
        ) || this.beforeLastChild(b) - this.beforeLastChild(a);
      if (order !== 0) return order;
    }
    return this.compare(familyOf(store, a, this), familyOf(store, b, this));
  }

  /** The position before the last child of a packed node's family. */
  private beforeLastChild(packed: number): number {
    const { store } = this;
    let last = store.right(packed);
    while (store.isIntermediate(last)) last = store.right(this.chosen(last));
    return last === NONE ? NONE : store.from(last);
  }

  private compareAlternatives(a: number, sumA: number, b: number, sumB: number): number {
    if (a === b) return sumB - sumA;
    const { productions } = this.store.grammar;
    return Number(productions[a].rhs.length === 0) - Number(productions[b].rhs.length === 0) || sumB - sumA || a - b;
  }

  private compareSteps(a: Family, b: Family): number {
    const { store } = this;
    // Readings may end at different tokens, if the rest can be ignored. They still compete as of one stretch.
    const isRoot = a.children.length === 2 && this.isEnd(a.children[1]);
    let order = isRoot
      ? this.compareSteps(this.chosenFamily(a.children[0]), this.chosenFamily(b.children[0]))
      : this.compareAlternatives(a.production, this.sumOfFamily(a), b.production, this.sumOfFamily(b));
    for (let i = a.children.length - 1; i >= 0 && order === 0; i--) {
      const x = a.children[i];
      const y = b.children[i];
      order = store.from(y) - store.from(x) || (store.isToken(x) ? store.start(y) - store.start(x) : 0);
    }
    return order;
  }

  private isEnd(node: number): boolean {
    return node !== NONE && this.store.label(node) === END;
  }

  private sumOfFamily({ production, children }: Family): number {
    if (!this.hasPriorities) return 0;
    let sum = this.store.grammar.productions[production].priority;
    for (let i = 0; i < children.length; i++) sum += this.sumOf(children[i]);
    return sum;
  }
}
