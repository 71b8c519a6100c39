import type { Action, RuntimeGrammar, Table } from '../base/compiled.js';
import { symbolCount } from '../base/symbols.js';
import { interner } from './records.js';

/** A table by the sets of symbols that share an action. Rows are much alike, so few sets serve them all. */
export interface SparseTable extends Omit<Table, 'cells'> {
  readonly sets: readonly (readonly number[])[];
  /** For each state, pairs of an action and an index into `sets`. */
  readonly rows: readonly (readonly number[])[];
}

/** In the place of an action: for each symbol of the set, the action that it last had in a row above. */
const DITTO = 0;

export function sparseTable(grammar: RuntimeGrammar, { cells, ...table }: Table): SparseTable {
  const width = symbolCount(grammar);
  const above: Action[] = [];
  const sets: number[][] = [];
  const indexOf = interner(sets);
  const rows = Array.from({ length: table.stateCount }, (_, state) => {
    const symbolsOf = new Map<Action, number[]>();
    cells.subarray(state * width, (state + 1) * width).forEach((action, symbol) => {
      if (action === 0) return;
      const stored = action === above[symbol] ? DITTO : action;
      if (!symbolsOf.has(stored)) symbolsOf.set(stored, []);
      symbolsOf.get(stored)!.push(symbol);
      above[symbol] = action;
    });
    return [...symbolsOf].flatMap(([action, symbols]) => [action, indexOf(symbols)]);
  });
  return { ...table, sets, rows };
}

export function fullTable(grammar: RuntimeGrammar, { sets, rows, ...table }: SparseTable): Table {
  const width = symbolCount(grammar);
  const above = new Int32Array(width);
  const cells = new Int32Array(table.stateCount * width);
  rows.forEach((row, state) => {
    for (let i = 0; i < row.length; i += 2) {
      const symbols = sets[row[i + 1]];
      for (let j = 0; j < symbols.length; j++) {
        if (row[i] !== DITTO) above[symbols[j]] = row[i];
        cells[state * width + symbols[j]] = above[symbols[j]];
      }
    }
  });
  return { ...table, cells };
}
