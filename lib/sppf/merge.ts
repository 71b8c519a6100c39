import { Likeness } from './likeness.js';
import { mix, Row } from './rows.js';

/** Up to this many candidates, comparing each with each is faster than a map. */
const FEW = 8;

/** Says the same as several rows of children with as few rows as it can, by putting `_ambig` nodes in them. */
export class Merger {
  /** How many `_ambig` nodes it has made. */
  ambigCount = 0;
  private readonly likeness = new Likeness();
  /** The row last made by adding a child to each row. */
  private readonly extended = new Map<Row, Row>();

  /** `charge` is told the number of children that are laid out. */
  constructor(private readonly charge: (size: number) => void) {}

  /** The first row, and the first branch of every `_ambig` in it, stay first. */
  merge(rows: readonly Row[]): Row | Row[] {
    if (rows.every((row) => row.length === 1)) return this.either(rows);
    const byLength = groupBy(
      rows,
      (row) => row.length,
      () => true,
    );
    return byLength.flatMap((group) => (group.length === 1 ? group : this.mergeEquallyLong(group)));
  }

  /** One child that stands for all of `cells`. */
  private either(cells: readonly Row[]): Row {
    const all = cells.some((cell) => cell.branches) ? cells.flatMap((cell) => cell.branches ?? cell) : cells;
    const branches = this.distinct(all);
    if (branches.length === 1) return branches[0];
    if (branches.length === cells[0].branches?.length) return cells[0];
    this.ambigCount++;
    return Row.ambig(branches);
  }

  private distinct(cells: readonly Row[]): readonly Row[] {
    const { likeness } = this;
    if (cells.length > FEW) {
      return groupBy(
        cells,
        (cell) => cell.hash,
        (a, b) => likeness.alike(a, b),
      ).map(([first]) => first);
    }
    for (let later = 1; later < cells.length; later++) {
      for (let earlier = 0; earlier < later; earlier++) {
        if (likeness.alike(cells[earlier], cells[later])) return this.distinct(cells.toSpliced(later, 1));
      }
    }
    return cells;
  }

  /** Column by column, rows that agree in all other columns become one. */
  private mergeEquallyLong(rows: readonly Row[]): Row[] {
    const prefix = sharedPrefix(rows);
    const width = rows[0].length - prefix.length;
    if (width === 0) return [prefix];
    this.charge(rows.length * width);
    const weigh = (cell: Row, column: number): number => mix(column + 1, cell.hash);
    const lineOf = (cells: Row[]): Line => ({ cells, hash: cells.reduce((sum, cell, at) => sum ^ weigh(cell, at), 0) });

    let lines = rows.map((row) => lineOf(row.layOut([], 0, prefix.length)));
    for (let column = width - 1; column >= 0 && lines.length > 1; column--) {
      const groups = groupBy(
        lines,
        ({ cells, hash }) => hash ^ weigh(cells[column], column),
        (a, b) => a.cells.every((cell, at) => at === column || this.likeness.alike(cell, b.cells[at])),
      );
      lines = groups.map((group) => {
        if (group.length === 1) return group[0];
        return lineOf(group[0].cells.with(column, this.either(group.map(({ cells }) => cells[column]))));
      });
    }
    return lines.map(({ cells }) => cells.reduce((row, cell) => this.extend(row, cell), prefix));
  }

  /** Lists that end at different offsets get one rope for what they have in common, so `sharedPrefix` finds it. */
  private extend(row: Row, cell: Row): Row {
    if (this.extended.get(row)?.right !== cell) this.extended.set(row, row.join(cell));
    return this.extended.get(row)!;
  }
}

/** A row laid out. Its hash is the exclusive or of those of its columns, so that one can be taken out. */
interface Line {
  readonly cells: readonly Row[];
  readonly hash: number;
}

/** The longest rope that all rows begin with. Finding it spares a long list from being laid out at each item. */
function sharedPrefix(rows: readonly Row[]): Row {
  return rows.reduce((a, b) => {
    while (a !== b) {
      if (a.length >= b.length) a = a.left ?? Row.EMPTY;
      else b = b.left ?? Row.EMPTY;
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
