import { NONE } from '../base/ints.js';
import { LimitError } from '../base/limits.js';
import { type Leaves, passesOn } from '../tree/shapes.js';
import type { Child } from '../tree/tree.js';
import type { ValueStack } from '../tree/value-stack.js';
import type { Derivations } from './derivations.js';
import type { Family } from './families.js';
import { Merger } from './merge.js';
import { hashText, Row } from './rows.js';
import { STACKED, type Store } from './store.js';

/** What a row costs beyond its children, against the limit `explicitSize`. */
const ROW_COST = 3;

/** One row, which is by far the commonest, or several. */
type Rows = Row | readonly Row[];

const countOf = (rows: Rows): number => (rows instanceof Row ? 1 : rows.length);

/**
 * Builds the tree with `_ambig` nodes. Bottom up, each node gets the distinct rows of children that it can hand
 * to its parent. That is one row of one child, unless its rule is spliced.
 */
export class Explicit {
  private readonly store: Store;
  private readonly rows: (Rows | undefined)[];
  /** The rows that the children of one family give, and room to lay them out. */
  private readonly parts = [Row.NULL, Row.NULL, Row.NULL, Row.NULL];
  private readonly cells = [Row.NULL, Row.NULL, Row.NULL, Row.NULL];
  /** Where the first token of each node starts, if positions are wanted. */
  private readonly starts: Int32Array | undefined;
  private readonly merger = new Merger((size) => this.charge(size));
  private size = 0;
  private builtLast = NONE;

  /** `stack` holds what the forest's stacked nodes stand for. */
  constructor(
    private readonly derivations: Derivations,
    private readonly leaves: Leaves,
    positions: boolean,
    private readonly stack?: ValueStack,
  ) {
    this.store = derivations.store;
    this.rows = new Array<Rows | undefined>(this.store.nodeCount);
    this.starts = positions ? new Int32Array(this.store.nodeCount) : undefined;
  }

  tree(): Child {
    for (const node of this.derivations.nodes) this.build(node);
    return (this.rowsOf(this.derivations.root) as Row).child;
  }

  /** Whether there are two distinct trees. It stops at the first node that shows so. */
  isAmbiguous(): boolean {
    // Two rows can still give one tree, when `?rule` inlines the shorter. Three cannot.
    return this.derivations.nodes.some((node) => countOf(this.build(node)) > 2 || this.merger.ambigCount > 0);
  }

  /** Builds the resolved reading only, and shows `visit` the row of each family of every node that has several. */
  eachChoice(visit: (node: number, rows: readonly Row[]) => void): void {
    for (const node of this.derivations.nodes) {
      const families = this.derivations.familiesOf(node);
      if (this.starts !== undefined) this.starts[node] = this.startOf(families[0]);
      const rows = families.map((family) => this.rowOf(node, family, 0));
      if (rows.length > 1) visit(node, rows);
      this.rows[node] = rows[0];
    }
  }

  private build(node: number): Rows {
    const families = this.derivations.familiesOf(node);
    if (this.starts !== undefined) this.starts[node] = this.startOf(families[0]);
    let rows: Row[] | undefined;
    for (let index = 0; index < families.length; index++) {
      const family = families[index];
      const combinations = this.combinationsOf(family);
      if (combinations === 1 && families.length === 1) return (this.rows[node] = this.rowOf(node, family, 0));
      this.charge(ROW_COST * combinations);
      for (let combination = 0; combination < combinations; combination++) {
        const row = this.rowOf(node, family, combination);
        if (rows === undefined) rows = [row];
        else rows.push(row);
      }
    }
    const merged = families.length === 1 && this.onlyExtends(families[0]) ? rows! : this.merger.merge(rows!);
    return (this.rows[node] = merged instanceof Row || merged.length > 1 ? merged : merged[0]);
  }

  /** Whether a family adds the same children to each row of one child. Rows that were distinct then stay so. */
  private onlyExtends({ production, children }: Family): boolean {
    if (this.store.grammar.productions[production].shape !== 'splice') return false;
    return children.filter((child) => Array.isArray(this.rows[child])).length === 1;
  }

  /** In how many ways a row can be picked from each child. */
  private combinationsOf({ children }: Family): number {
    let combinations = 1;
    for (let index = 0; index < children.length; index++) {
      const rows = this.rows[children[index]];
      if (Array.isArray(rows)) combinations *= rows.length;
    }
    return combinations;
  }

  /** What a family hands on for one such pick. `combination` has a digit for each child that has several rows. */
  private rowOf(node: number, family: Family, combination: number): Row {
    const { parts, cells } = this;
    const { children } = family;
    const { name, shape, kept, placeholders } = this.store.grammar.productions[family.production];
    let count = 0;
    for (let index = 0, rest = combination; index <= children.length; index++) {
      for (let nulls = index < placeholders.length ? placeholders[index] : 0; nulls > 0; nulls--)
        parts[count++] = Row.NULL;
      if (index === children.length || !kept[index]) continue;
      const rows = this.rowsOf(children[index]);
      if (rows instanceof Row) parts[count++] = rows;
      else {
        parts[count++] = rows[rest % rows.length];
        rest = Math.floor(rest / rows.length);
      }
    }

    let length = 0;
    for (let part = 0; part < count; part++) length += parts[part].length;
    if (passesOn(shape, length)) {
      let row = Row.EMPTY;
      for (let part = 0; part < count; part++) row = row.join(parts[part]);
      return row;
    }
    // What one reading needs is free, so that a long input without ambiguity meets no limit.
    if (this.builtLast === node) this.charge(length);
    this.builtLast = node;
    for (let part = 0, at = 0; part < count; at += parts[part++].length) parts[part].layOut(cells, at);
    const start = this.starts === undefined ? NONE : this.startOf(family);
    return Row.tree(name, cells, length, start === NONE ? undefined : this.leaves.span(start, this.store.to(node)));
  }

  private rowsOf(node: number): Rows {
    return (this.rows[node] ??= this.leaf(node));
  }

  private leaf(node: number): Row {
    const { store } = this;
    if (store.label(node) === STACKED) {
      // Equal trees have what was on the stack at the same places, so it needs no hash.
      let row = Row.EMPTY;
      for (const child of this.stack!.valuesOf(store.start(node)))
        row = row.join(Row.of(child as Child, Row.NULL.hash));
      return row;
    }
    const token = this.leaves.token(store.label(node), store.start(node), store.to(node));
    return Row.of(token, hashText(token.value, store.label(node) + 1));
  }

  private startOf({ children }: Family): number {
    const { store } = this;
    const first = children.find((child) => store.from(child) < store.to(child));
    if (first === undefined) return NONE;
    if (store.isRule(first)) return this.starts![first];
    return store.isToken(first) ? store.start(first) : this.stack!.start(store.start(first));
  }

  private charge(size: number): void {
    const { explicitSize } = this.store.limits;
    if ((this.size += size) <= explicitSize) return;
    throw new LimitError('explicitSize', explicitSize, 'the tree of all readings', "use ambiguity: 'forest'");
  }
}
