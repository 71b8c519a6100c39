import { Likeness } from './likeness.js';
import { Row, weigh } from './rows.js';

/** Up to this many candidates, comparing each with each is faster than a map. */
const FEW = 8;

/** Says the same as several rows of children with as few rows as it can, by putting `_ambig` nodes in them. */
export class Merger {
  /** How many `_ambig` nodes it has made. */
  ambigCount = 0;
  private likeness: Likeness | undefined = undefined;
  /** The row last made by adding a child to each row. */
  private extended: Map<Row, Row> | undefined = undefined;

  /** `charge` is told the number of children that are laid out. */
  constructor(private readonly charge: (size: number) => void) {}

  /** The first row, and the first branch of every `_ambig` in it, stay first. */
  merge(rows: readonly Row[]): Row | Row[] {
    if (rows.length > 1 && rows.length <= FEW && arePlainlyDistinct(rows)) return this.ambig(rows);
    if (rows.every((row) => row.length === 1)) return this.either(rows);
    const byLength = groupBy(
      rows,
      (row) => row.length,
      () => true,
    );
    const merged = byLength.flatMap((group) => (group.length === 1 ? group : this.mergeEquallyLong(group)));
    return merged.length === 1 ? merged[0] : merged;
  }

  /** One child that stands for all of `cells`. */
  private either(cells: readonly Row[]): Row {
    const all = cells.some((cell) => cell.branches) ? cells.flatMap((cell) => cell.branches ?? cell) : cells;
    const branches = groupBy(
      all,
      ({ hash }) => hash,
      (a, b) => this.alike(a, b),
    ).map(([first]) => first);
    if (branches.length === 1) return branches[0];
    if (branches.length === cells[0].branches?.length) return cells[0];
    return this.ambig(branches);
  }

  private alike(a: Row, b: Row): boolean {
    return (this.likeness ??= new Likeness()).alike(a, b);
  }

  private ambig(branches: readonly Row[]): Row {
    this.ambigCount++;
    return Row.ambig(branches);
  }

  /** Column by column, rows that agree in all other columns become one. */
  private mergeEquallyLong(rows: readonly Row[]): Row[] {
    const prefix = sharedEnd(rows, 'left');
    const suffix = sharedEnd(rows, 'right');
    const width = rows[0].length - prefix.length - suffix.length;
    // If the two meet or overlap, the rows are the same throughout.
    if (width <= 0) return [rows[0]];
    this.charge(rows.length * width);
    const lineOf = (cells: Row[]): Line => ({ cells, hash: cells.reduce((sum, cell, at) => sum ^ weigh(cell, at), 0) });

    let lines = rows.map((row) => lineOf(row.layOut(prefix.length, prefix.length + width)));
    for (let column = width - 1; column >= 0 && lines.length > 1; column--) {
      const groups = groupBy(
        lines,
        ({ cells, hash }) => hash ^ weigh(cells[column], column),
        (a, b) => a.cells.every((cell, at) => at === column || this.alike(cell, b.cells[at])),
      );
      lines = groups.map((group) => {
        if (group.length === 1) return group[0];
        return lineOf(group[0].cells.with(column, this.either(group.map(({ cells }) => cells[column]))));
      });
    }
    return lines.map(({ cells }) => cells.reduce((row, cell) => this.extend(row, cell), prefix).join(suffix));
  }

  /** Lists that end at different offsets get one rope for what they have in common, so `sharedEnd` finds it. */
  private extend(row: Row, cell: Row): Row {
    const extended = (this.extended ??= new Map<Row, Row>());
    if (extended.get(row)?.right !== cell) extended.set(row, row.join(cell));
    return extended.get(row)!;
  }
}

/** The usual case: each row is one child that is no `_ambig`, and no two have the same hash. */
function arePlainlyDistinct(rows: readonly Row[]): boolean {
  for (let later = 0; later < rows.length; later++) {
    const { length, branches, hash } = rows[later];
    if (length !== 1 || branches !== undefined) return false;
    for (let earlier = 0; earlier < later; earlier++) if (rows[earlier].hash === hash) return false;
  }
  return true;
}

/** A row laid out, and the weight of its cells. */
interface Line {
  readonly cells: readonly Row[];
  readonly hash: number;
}

/** The longest rope that all rows begin or end with. It spares a long list from being laid out at each item. */
function sharedEnd(rows: readonly Row[], side: 'left' | 'right'): Row {
  return rows.reduce((a, b) => {
    while (a !== b) {
      if (a.length >= b.length) a = a[side] ?? Row.EMPTY;
      else b = b[side] ?? Row.EMPTY;
    }
    return a;
  });
}

/** The classes of equal items, in the order of their first members. */
function groupBy<T>(items: readonly T[], hashOf: (item: T) => number, equal: (a: T, b: T) => boolean): T[][] {
  const groups: T[][] = [];
  const byHash = new Map<number, T[][]>();
  for (const item of items) {
    const hash = hashOf(item);
    const rivals = byHash.get(hash);
    const group = rivals?.find(([first]) => equal(first, item));
    if (group !== undefined) group.push(item);
    else {
      groups.push([item]);
      if (rivals === undefined) byHash.set(hash, [groups[groups.length - 1]]);
      else rivals.push(groups[groups.length - 1]);
    }
  }
  return groups;
}
