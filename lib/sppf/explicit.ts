import { NONE } from '../base/ints.js';
import { LimitError } from '../base/limits.js';
import { type Leaves, passesOn } from '../tree/shapes.js';
import { type Child, Tree } from '../tree/tree.js';
import type { ValueStack } from '../tree/value-stack.js';
import type { Derivations } from './derivations.js';
import type { Family } from './families.js';
import { Merger } from './merge.js';
import { childrenOf, hashOf, hashText, Row } from './rows.js';
import { STACKED, type Store } from './store.js';

/** What a row costs beyond its children, against the limit `explicitSize`. */
const ROW_COST = 3;

/**
 * Builds the tree with `_ambig` nodes. Bottom up, each node gets the distinct rows of children that it can hand
 * to its parent. That is one row of one child, unless its rule is spliced.
 */
export class Explicit {
  private readonly store: Store;
  private readonly rows: (readonly Row[] | undefined)[];
  /** Where the first token of each node starts, if positions are wanted. */
  private readonly starts: Int32Array | undefined;
  private readonly merger = new Merger((size) => this.charge(size));
  private size = 0;

  /** `stack` holds what the forest's stacked nodes stand for. */
  constructor(
    private readonly derivations: Derivations,
    private readonly leaves: Leaves,
    positions: boolean,
    private readonly stack?: ValueStack,
  ) {
    this.store = derivations.store;
    this.rows = new Array<readonly Row[] | undefined>(this.store.nodeCount);
    this.starts = positions ? new Int32Array(this.store.nodeCount) : undefined;
  }

  tree(): Child {
    for (const node of this.derivations.nodes) this.build(node);
    return this.rowsOf(this.derivations.root)[0].child;
  }

  /** Whether there are two distinct trees. It stops at the first node that shows so. */
  isAmbiguous(): boolean {
    // Two rows can still give one tree, when `?rule` inlines the shorter. Three cannot.
    return this.derivations.nodes.some((node) => this.build(node).length > 2 || this.merger.ambigCount > 0);
  }

  private build(node: number): readonly Row[] {
    const families = this.derivations.familiesOf(node);
    const rows: Row[] = [];
    for (const family of families) {
      const { shape } = this.store.grammar.productions[family.production];
      for (const row of this.multiply(family)) {
        const isPassedOn = passesOn(shape, row.length);
        if (rows.length > 0) this.charge(ROW_COST + (isPassedOn ? 0 : row.length));
        rows.push(isPassedOn ? row : this.wrap(row, family, node));
      }
    }
    if (this.starts !== undefined) this.starts[node] = this.startOf(families[0]);
    const isSettled = rows.length === 1 || (families.length === 1 && this.onlyExtends(families[0]));
    return (this.rows[node] = isSettled ? rows : this.merger.merge(rows));
  }

  /** Whether a family adds the same children to each row of one child. Rows that were distinct then stay so. */
  private onlyExtends({ production, children }: Family): boolean {
    if (this.store.grammar.productions[production].shape !== 'splice') return false;
    return children.filter((child) => (this.rows[child]?.length ?? 1) > 1).length === 1;
  }

  /** The rows that a family's children give together. */
  private multiply({ production, children }: Family): Row[] {
    const { kept, placeholders } = this.store.grammar.productions[production];
    let rows = [Row.EMPTY];
    for (let index = 0; index <= children.length; index++) {
      for (let nulls = index < placeholders.length ? placeholders[index] : 0; nulls > 0; nulls--)
        extend(rows, Row.NULL);
      if (index === children.length || !kept[index]) continue;
      const tails = this.rowsOf(children[index]);
      if (tails.length === 1) extend(rows, tails[0]);
      else {
        this.charge(rows.length * tails.length);
        rows = rows.flatMap((head) => tails.map((tail) => head.join(tail)));
      }
    }
    return rows;
  }

  private wrap(row: Row, family: Family, node: number): Row {
    const { name } = this.store.grammar.productions[family.production];
    const cells = row.cells();
    const tree = new Tree(name, childrenOf(cells));
    if (this.starts !== undefined) {
      const start = this.startOf(family);
      if (start !== NONE) tree.meta = this.leaves.span(start, this.store.to(node));
    }
    return Row.of(tree, hashOf(cells, hashText(name, 0)));
  }

  private rowsOf(node: number): readonly Row[] {
    return (this.rows[node] ??= [this.leaf(node)]);
  }

  private leaf(node: number): Row {
    const { store } = this;
    if (store.label(node) === STACKED) {
      // Equal trees have what was on the stack at the same places, so it needs no hash.
      const values = this.stack!.valuesOf(store.start(node)) as Child[];
      return values.reduce((row: Row, child) => row.join(Row.of(child, Row.NULL.hash)), Row.EMPTY);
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

function extend(rows: Row[], tail: Row): void {
  for (let i = 0; i < rows.length; i++) rows[i] = rows[i].join(tail);
}
