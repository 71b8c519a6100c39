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

  static ambig(branches: readonly Row[]): Row {
    const tree = new Tree(AMBIG, childrenOf(branches));
    return new Row(1, tree, hashOf(branches, 1), undefined, undefined, branches);
  }

  join(right: Row): Row {
    if (right.length === 0) return this;
    return this.length === 0 ? right : new Row(this.length + right.length, null, 0, this, right);
  }

  /** Its rows of one child, from left to right, leaving out the first `skip`. */
  cells(skip = 0): Row[] {
    const cells = new Array<Row>(this.length - skip);
    const todo: Row[] = [this];
    for (let at = cells.length; at > 0;) {
      let row = todo.pop()!;
      for (; row.right !== undefined; row = row.right) todo.push(row.left!);
      cells[--at] = row;
    }
    return cells;
  }
}

export function childrenOf(cells: readonly Row[]): Child[] {
  return cells.map((cell) => cell.child);
}

/** Small enough to be stored without a box. */
export function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1) + value;
  return (mixed ^ (mixed >>> 15)) & 0x3fffffff;
}

export function hashOf(cells: readonly Row[], seed: number): number {
  let hash = seed;
  for (let i = 0; i < cells.length; i++) hash = mix(hash + i, cells[i].hash);
  return hash;
}

/** Looks at a few characters only: a hash just has to make the full comparison rare. */
export function hashText(text: string, seed: number): number {
  const last = text.length - 1;
  return last < 0 ? seed : mix(seed + (text.charCodeAt(0) << 8), (text.charCodeAt(last) << 12) + last);
}
