/** Rows of children as TypeScript's tuples can describe them. Every operation here may widen, and none narrows. */

/** What may stand at one place: symbols of the grammar, `NULL` and `AMBIG`, ascending. */
export type Cell = readonly number[];

export const NULL = -1;
/** An `_ambig` node over the other members of the cell. */
export const AMBIG = -2;

/** `[...head, ...rest[], ...tail]`. With an empty `rest` the length is fixed, and there is no tail. */
export interface Row {
  readonly head: readonly Cell[];
  readonly rest: Cell;
  readonly tail: readonly Cell[];
}

/** Past these sizes a type tells its reader less than a wider one would. */
const MOST_ROWS = 12;
const LONGEST_ROW = 32;

export const fixed = (head: readonly Cell[]): Row => ({ head, rest: [], tail: [] });
export const isFixed = (row: Row): boolean => row.rest.length === 0;
export const leastLength = (row: Row): number => row.head.length + row.tail.length;
export const cellsOf = ({ head, rest, tail }: Row): Cell[] => [...head, rest, ...tail];

export function union(cells: readonly Cell[]): Cell {
  return [...new Set(cells.flat())].sort((a, b) => a - b);
}

/** At least `least` children, all from `cell`. Inlining only has to tell none and one from more. */
export function repeated(cell: Cell, least: number): Row {
  return { head: new Array<Cell>(Math.min(least, 2)).fill(cell), rest: cell, tail: [] };
}

export function concatenate(left: readonly Row[], right: readonly Row[]): Row[] {
  return simplify(left.flatMap((a) => right.map((b) => join(a, b))));
}

function join(a: Row, b: Row): Row {
  let row: Row;
  if (isFixed(a)) row = { ...b, head: [...a.head, ...b.head] };
  else if (isFixed(b)) row = { ...a, tail: [...a.tail, ...b.head] };
  else {
    const between = [...a.tail, ...b.head];
    const rest = union([a.rest, ...between, b.rest]);
    row = { head: [...a.head, ...between.map(() => rest)], rest, tail: b.tail };
  }
  return leastLength(row) > LONGEST_ROW ? collapse([row]) : row;
}

function collapse(rows: readonly Row[]): Row {
  return repeated(
    union(rows.flatMap(cellsOf)),
    rows.reduce((least, row) => Math.min(least, leastLength(row)), Infinity),
  );
}

/** As few rows as say the same, or if those are too many, a few that say less. */
export function simplify(rows: readonly Row[]): Row[] {
  let fewer: Row[] = [];
  for (let row of rows) {
    for (let i = 0; i < fewer.length; i++) {
      const both = mergeExactly(fewer[i], row) ?? mergeExactly(row, fewer[i]);
      if (both === undefined) continue;
      fewer.splice(i, 1);
      [row, i] = [both, -1];
    }
    fewer.push(row);
    if (fewer.length > 4 * MOST_ROWS) fewer = widen(fewer);
  }
  return fewer.length > MOST_ROWS ? widen(fewer) : fewer;
}

function widen(rows: readonly Row[]): Row[] {
  const merged = mergeColumns(rows);
  return merged.length > MOST_ROWS ? [collapse(merged)] : merged;
}

/** No two rows of the result have a length in common. */
export function oneForEachLength(rows: readonly Row[]): Row[] {
  const merged = mergeColumns(rows);
  return merged.length === 1 || merged.every(isFixed) ? merged : [collapse(merged)];
}

const outline = (row: Row): string => `${row.head.length} ${isFixed(row)} ${row.tail.length}`;
const same = (a: Cell, b: Cell): boolean => a.length === b.length && a.every((member, i) => member === b[i]);

function mergeColumns(rows: readonly Row[]): Row[] {
  const merged = new Map<string, Row>();
  for (const row of rows) merged.set(outline(row), overlay(merged.get(outline(row)) ?? row, row));
  return [...merged.values()];
}

function overlay(a: Row, b: Row): Row {
  return {
    head: a.head.map((cell, i) => union([cell, b.head[i]])),
    rest: union([a.rest, b.rest]),
    tail: a.tail.map((cell, i) => union([cell, b.tail[i]])),
  };
}

/** `[A, B] | [A, C]` is `[A, B | C]`, and `[A] | [A, B, ...B[]]` is `[A, ...B[]]`. */
function mergeExactly(a: Row, b: Row): Row | undefined {
  if (outline(a) === outline(b)) {
    const others = cellsOf(b);
    const differences = cellsOf(a).filter((cell, i) => !same(cell, others[i])).length;
    return differences <= 1 && same(a.rest, b.rest) ? overlay(a, b) : undefined;
  }
  if (covers(b, a)) return b;
  if (!isFixed(a) || isFixed(b) || a.head.length !== leastLength(b) - 1) return undefined;
  if (b.head.length === 0 || !same(b.head.at(-1)!, b.rest)) return undefined;
  const shorter = { ...b, head: b.head.slice(0, -1) };
  return [...shorter.head, ...shorter.tail].every((cell, i) => same(cell, a.head[i])) ? shorter : undefined;
}

/** Whether `list` is a row of one kind of child, to which `row` adds nothing. */
function covers(list: Row, row: Row): boolean {
  if (isFixed(list) || leastLength(row) < leastLength(list)) return false;
  const within = (cell: Cell): boolean => cell.every((member) => list.rest.includes(member));
  return cellsOf(list).every((cell) => same(cell, list.rest)) && cellsOf(row).every(within);
}

/** Parts a row into its case of exactly one child, if it has that, and the rows of every other length. */
export function splitOffSingle(row: Row): { single: Cell; others: Row[] } {
  const least = leastLength(row);
  if (least > 1 || (least === 0 && isFixed(row))) return { single: [], others: [row] };
  if (isFixed(row)) return { single: row.head[0], others: [] };
  if (least === 0) return { single: row.rest, others: [fixed([]), repeated(row.rest, 2)] };
  return { single: row.head[0] ?? row.tail[0], others: [{ ...row, head: [...row.head, row.rest] }] };
}
