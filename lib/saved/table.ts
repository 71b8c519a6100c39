import type { RuntimeGrammar, Table } from '../base/compiled.js';
import { symbolCount } from '../base/symbols.js';

/** A table with only the cells that hold an action, row after row: the step from the cell before, then the action. */
export interface SparseTable extends Omit<Table, 'cells'> {
  readonly cells: readonly number[];
}

export function sparseTable(table: Table): SparseTable {
  const cells: number[] = [];
  let last = 0;
  table.cells.forEach((action, at) => {
    if (action === 0) return;
    cells.push(at - last, action);
    last = at;
  });
  return { ...table, cells };
}

export function fullTable(grammar: RuntimeGrammar, table: SparseTable): Table {
  const cells = new Int32Array(table.stateCount * symbolCount(grammar));
  for (let i = 0, at = 0; i < table.cells.length; i += 2) cells[(at += table.cells[i])] = table.cells[i + 1];
  return { ...table, cells };
}
