import type { Span } from '../base/lines.js';
import { arrayOf } from '../tree/shapes.js';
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

  /** A tree of the children in two rows. `nameId` stands for the name in its hash. */
  static tree(name: string, nameId: number, left: Row, right: Row, meta?: Span): Row {
    if (left.length === 1 && right.length === 1) {
      const pair = new Tree(name, arrayOf(left.child, right.child), meta);
      return Row.of(pair, mix(nameId, weigh(left, 0) ^ weigh(right, 1)));
    }
    const children = new Array<Child>(left.length + right.length);
    const hash = left.writeTo(children, 0) ^ right.writeTo(children, left.length);
    return Row.of(new Tree(name, children, meta), mix(nameId, hash));
  }

  static ambig(branches: readonly Row[]): Row {
    const children = new Array<Child>(branches.length);
    let hash = 0;
    for (let index = 0; index < branches.length; index++) hash ^= branches[index].writeTo(children, index);
    return new Row(1, new Tree(AMBIG, children), hash, undefined, undefined, branches);
  }

  join(right: Row): Row {
    if (right.length === 0) return this;
    return this.length === 0 ? right : new Row(this.length + right.length, null, 0, this, right);
  }

  /** Puts its children in place, and gives their weight. It recurses into the shorter side only, so never deeply. */
  private writeTo(children: Child[], at: number): number {
    if (this.length === 0) return 0;
    let weight = 0;
    let row = this as Row;
    while (row.length > 1) {
      const left = row.left!;
      const right = row.right!;
      if (left.length < right.length) {
        weight ^= left.writeTo(children, at);
        at += left.length;
        row = right;
      } else {
        weight ^= right.writeTo(children, at + left.length);
        row = left;
      }
    }
    children[at] = row.child;
    return weight ^ weigh(row, at);
  }

  /** Its rows of one child, from index `from` up to `to`. */
  layOut(from = 0, to = this.length): Row[] {
    const cells: Row[] = [];
    for (let at = 0, todo: Row[] = [this]; at < to;) {
      const row = todo.pop()!;
      if (at + row.length <= from) at += row.length;
      else if (row.right !== undefined) todo.push(row.right, row.left!);
      else cells[at++ - from] = row;
    }
    return cells;
  }
}

/** A child's share in the hash of a row. Shares are joined by exclusive or, so that one can be taken out again. */
export function weigh(cell: Row, column: number): number {
  return mix(column + 1, cell.hash);
}

/** Small enough to be stored without a box. */
function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1) + value;
  return (mixed ^ (mixed >>> 15)) & 0x3fffffff;
}

/** Looks at a few characters only: a hash just has to make the full comparison rare. */
export function hashText(text: string, seed: number): number {
  const last = text.length - 1;
  return last < 0 ? seed : mix(seed + (text.charCodeAt(0) << 8), (text.charCodeAt(last) << 12) + last);
}
