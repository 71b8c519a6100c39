import type { Span } from '../base/lines.js';
import { type Child, Tree } from '../tree/tree.js';

export const AMBIG = '_ambig';

/**
 * A row of children, as a rope: one child, or two rows joined. A spliced list grows by a join, without a copy.
 * The `hash` of a child covers its names, token types and text, but not its position.
 */
export class Row {
  static readonly EMPTY = new Row(0, null, 0);
  static readonly NULL = new Row(1, null, 0);

  private constructor(
    readonly length: number,
    readonly child: Child,
    readonly hash: number,
    readonly left?: Row,
    readonly right?: Row,
    /** If the child is an `_ambig` node, its children. */
    readonly branches?: readonly Row[],
  ) {}

  static of(child: Child, hash: number): Row {
    return new Row(1, child, hash);
  }

  /** A tree of the first `count` cells. */
  static tree(name: string, cells: readonly Row[], count: number, meta?: Span, branches?: readonly Row[]): Row {
    let hash = hashText(name, 0);
    for (let i = 0; i < count; i++) hash = mix(hash + i, cells[i].hash);
    return new Row(1, new Tree(name, childrenOf(cells, count), meta), hash, undefined, undefined, branches);
  }

  static ambig(branches: readonly Row[]): Row {
    return Row.tree(AMBIG, branches, branches.length, undefined, branches);
  }

  join(right: Row): Row {
    if (right.length === 0) return this;
    return this.length === 0 ? right : new Row(this.length + right.length, null, 0, this, right);
  }

  /** Writes its rows of one child into `cells` from index `at` on, leaving out the first `skip`. */
  layOut(cells: Row[], at: number, skip = 0): Row[] {
    if (this.length === 1 && skip === 0) cells[at] = this;
    else {
      let end = at + this.length - skip;
      while (cells.length < end) cells.push(this);
      for (const todo: Row[] = [this]; end > at;) {
        let row = todo.pop()!;
        for (; row.right !== undefined; row = row.right) todo.push(row.left!);
        cells[--end] = row;
      }
    }
    return cells;
  }
}

/** Small enough to be stored without a box. */
export function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1) + value;
  return (mixed ^ (mixed >>> 15)) & 0x3fffffff;
}

/** Looks at a few characters only: a hash just has to make the full comparison rare. */
export function hashText(text: string, seed: number): number {
  const last = text.length - 1;
  return last < 0 ? seed : mix(seed + (text.charCodeAt(0) << 8), (text.charCodeAt(last) << 12) + last);
}

/** The children of the first `count` cells, in an array of just that size. */
function childrenOf(cells: readonly Row[], count: number): Child[] {
  if (count === 2) return [cells[0].child, cells[1].child];
  const children = new Array<Child>(count);
  for (let i = 0; i < count; i++) children[i] = cells[i].child;
  return children;
}
