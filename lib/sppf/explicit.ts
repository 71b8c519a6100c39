import { NONE } from '../base/ints.js';
import { LimitError } from '../base/limits.js';
import { type Leaves, NEVER, passesOn, type Step } from '../tree/shapes.js';
import type { Child } from '../tree/tree.js';
import type { Shaping, ValueStack } from '../tree/value-stack.js';
import type { Derivations } from './derivations.js';
import type { Family } from './families.js';
import { Merger } from './merge.js';
import { hashText, Row } from './rows.js';
import { STACKED, type Store } from './store.js';

/** What a row costs beyond its children, against the limit `explicitSize`. */
const ROW_COST = 3;

/** One row, which is by far the commonest, or several. */
type Rows = Row | readonly Row[];

const isSeveral: (rows: Rows | undefined) => rows is readonly Row[] = Array.isArray;

/**
 * Builds the tree with `_ambig` nodes. Bottom up, each node gets the distinct rows of children that it can hand
 * to its parent. That is one row of one child, unless its rule is spliced.
 */
export class Explicit {
  private readonly store: Store;
  private readonly keeping: Uint8Array;
  private readonly steps: readonly Step[];
  private readonly rows: (Rows | undefined)[];
  /** Where the first token of each node starts, if positions are wanted. */
  private readonly starts: Int32Array | undefined;
  private readonly merger = new Merger((size) => this.charge(size));
  private size = 0;

  /** `stack` holds what the forest's stacked nodes stand for. */
  constructor(
    private readonly derivations: Derivations,
    private readonly leaves: Leaves,
    { shapes, positions }: Pick<Shaping, 'shapes' | 'positions'>,
    private readonly stack?: ValueStack,
  ) {
    this.store = derivations.store;
    this.keeping = shapes.keeping;
    this.steps = shapes.steps;
    this.rows = new Array<Rows | undefined>(this.store.nodeCount);
    this.starts = positions ? new Int32Array(this.store.nodeCount) : undefined;
  }

  tree(): Child {
    const { derivations, rows } = this;
    const { nodes, cyclic } = derivations.resolver.order;
    if (cyclic) for (const node of derivations.nodes) rows[node] = this.byFamilies(node);
    else {
      for (let index = 0; index < nodes.length; index++) {
        const node = nodes.at(index);
        rows[node] = this.byPackedNodes(node) ?? (this.store.isRule(node) ? this.byFamilies(node) : undefined);
      }
    }
    return (rows[derivations.root] as Row).child;
  }

  /** Whether there are two distinct trees. It stops at the first node that shows so. */
  isAmbiguous(): boolean {
    return this.derivations.nodes.some((node) => {
      const rows = (this.rows[node] = this.byFamilies(node));
      // Two rows can still give one tree, when `?rule` inlines the shorter. Three cannot.
      return (isSeveral(rows) && rows.length > 2) || this.merger.ambigCount > 0;
    });
  }

  /** Builds the resolved reading only, and shows `visit` the row of each family of every node that has several. */
  eachChoice(visit: (node: number, rows: readonly Row[]) => void): void {
    for (const node of this.derivations.nodes) {
      const families = this.derivations.familiesOf(node);
      const rows = families.map((family, index) => this.rowOfFamily(node, family, 0, index === 0));
      if (rows.length > 1) visit(node, rows);
      this.rows[node] = rows[0];
    }
  }

  /**
   * The shortcut for most nodes: where each packed node has a row, no family need be spelt out. An intermediate node
   * gets a row only if it has one derivation.
   */
  private byPackedNodes(node: number): Rows | undefined {
    const { store } = this;
    const first = store.firstPacked(node);
    if (store.nextPacked(first) === NONE) return this.rowOfPacked(node, first, true);
    if (store.isIntermediate(node)) return undefined;
    const sorted = this.derivations.resolver.bestFirst(node);
    const rows = new Array<Row>(sorted.length);
    const { size } = this;
    for (let index = 0; index < rows.length; index++) {
      const row = this.rowOfPacked(node, sorted.at(index), index === 0);
      if (row === undefined) {
        // The rows so far are dropped, so they cost nothing.
        this.size = size;
        return undefined;
      }
      rows[index] = row;
    }
    this.charge(ROW_COST * rows.length);
    return this.merger.merge(rows);
  }

  /** `undefined` if a child has not just one row, or if it matters where in the production a child stands. */
  private rowOfPacked(node: number, packed: number, isBest: boolean): Row | undefined {
    const { store } = this;
    const step = this.steps[store.production(packed)];
    if (step.irregular !== undefined) return undefined;
    const left = this.rowsOf(store.left(packed));
    const right = this.rowsOf(store.right(packed));
    if (left === undefined || right === undefined || isSeveral(left) || isSeveral(right)) return undefined;
    const start = this.starts === undefined ? NONE : this.startOf([store.left(packed), store.right(packed)]);
    return this.shape(node, step, left, right, start, isBest);
  }

  private byFamilies(node: number): Rows {
    const families = this.derivations.familiesOf(node);
    const rows: Row[] = [];
    for (const family of families) {
      const combinations = this.combinationsOf(family);
      if (combinations === 1 && families.length === 1) return this.rowOfFamily(node, family, 0, true);
      this.charge(ROW_COST * combinations);
      for (let combination = 0; combination < combinations; combination++) {
        rows.push(this.rowOfFamily(node, family, combination, rows.length === 0));
      }
    }
    return families.length === 1 && this.onlyExtends(families[0]) ? rows : this.merger.merge(rows);
  }

  /** Whether a family adds the same children to each row of one child. Rows that were distinct then stay so. */
  private onlyExtends({ production, children }: Family): boolean {
    if (this.steps[production].shape !== 'splice') return false;
    return children.filter((child) => isSeveral(this.rows[child])).length === 1;
  }

  /** In how many ways a row can be picked from each child. */
  private combinationsOf({ children }: Family): number {
    let combinations = 1;
    for (let index = 0; index < children.length; index++) {
      const rows = this.rows[children[index]];
      if (isSeveral(rows)) combinations *= rows.length;
    }
    return combinations;
  }

  /** What a family hands on for one such pick. `combination` has a digit for each child that has several rows. */
  private rowOfFamily(node: number, { production, children }: Family, combination: number, isBest: boolean): Row {
    const { kept, placeholders } = this.store.grammar.productions[production];
    let row = Row.EMPTY;
    for (let index = 0, rest = combination; index <= children.length; index++) {
      for (let nulls = index < placeholders.length ? placeholders[index] : 0; nulls > 0; nulls--)
        row = row.join(Row.NULL);
      if (index === children.length || !kept[index]) continue;
      const rows = this.rowsOf(children[index])!;
      if (isSeveral(rows)) {
        row = row.join(rows[rest % rows.length]);
        rest = Math.floor(rest / rows.length);
      } else row = row.join(rows);
    }
    const start = this.starts === undefined ? NONE : this.startOf(children);
    return this.shape(node, this.steps[production], Row.EMPTY, row, start, isBest);
  }

  /** The row that a production makes of the children in `left` and `right`. */
  private shape(
    node: number,
    { name, nameId, shape }: Step,
    left: Row,
    right: Row,
    start: number,
    isBest: boolean,
  ): Row {
    const { store, starts } = this;
    const length = left.length + right.length;
    if (isBest && starts !== undefined) starts[node] = start;
    if (store.isIntermediate(node) || passesOn(shape, length)) return left.join(right);
    // What one reading needs is free, so that a long input without ambiguity meets no limit.
    if (!isBest) this.charge(length);
    return Row.tree(name, nameId, left, right, start === NONE ? undefined : this.leaves.span(start, store.to(node)));
  }

  /** `undefined` for an intermediate node that got no row. */
  private rowsOf(node: number): Rows | undefined {
    return node === NONE ? Row.EMPTY : (this.rows[node] ??= this.leaf(node));
  }

  private leaf(node: number): Row | undefined {
    const { store } = this;
    const label = store.label(node);
    if (label === STACKED) return this.stacked(store.start(node));
    if (!store.isToken(node)) return undefined;
    if (this.keeping[label] === NEVER) return Row.EMPTY;
    const token = this.leaves.token(label, store.start(node), store.to(node));
    return Row.of(token, hashText(token.value, label + 1));
  }

  /** Equal trees have what was on the stack at the same places, so it needs no hash. */
  private stacked(entry: number): Row {
    let row = Row.EMPTY;
    const values = this.stack!.valuesOf(entry);
    for (let i = 0; i < values.length; i++) row = row.join(Row.of(values[i] as Child, 0));
    return row;
  }

  private startOf(children: readonly number[]): number {
    const { store } = this;
    const first = children.find((child) => child !== NONE && store.from(child) < store.to(child));
    if (first === undefined) return NONE;
    if (store.isInner(first)) return this.starts![first];
    return store.isToken(first) ? store.start(first) : this.stack!.start(store.start(first));
  }

  private charge(size: number): void {
    const { explicitSize } = this.store.limits;
    if ((this.size += size) <= explicitSize) return;
    throw new LimitError('explicitSize', explicitSize, 'the tree of all readings', "use ambiguity: 'forest'");
  }
}
