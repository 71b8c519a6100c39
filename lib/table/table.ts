import type { Action, Overruled, Table } from '../base/compiled.js';
import { symbolCount } from '../base/symbols.js';
import type { Grammar } from '../grammar/model.js';
import type { Automaton, State } from './automaton.js';
import { applyPrecedence } from './precedence.js';

/** A cell with several actions: the shift first, then reductions in the order of their productions. */
export interface Conflict {
  readonly state: number;
  readonly terminal: number;
  readonly actions: readonly Action[];
}

/** The automaton's table after precedence. Each conflict that is left is a fork. */
export function fillTable(grammar: Grammar, { states }: Automaton): Table {
  const width = symbolCount(grammar);
  const cells = new Int32Array(states.length * width);
  const forks: (readonly Action[])[] = [];
  const overruled: Overruled[] = [];

  // Precedence can cut states off. Their rows stay empty, since a conflict that no parse meets is none.
  const reached = new Set(grammar.starts.keys());
  reached.forEach((state) => {
    const row = cells.subarray(state * width, (state + 1) * width);
    const removed: Action[] = [];
    fillRow(row, states[state]).forEach((actions, terminal) => {
      const kept = applyPrecedence(grammar, terminal, actions);
      row[terminal] = kept.length > 1 ? states.length + forks.push(kept) - 1 : (kept[0] ?? 0);
      for (const action of actions) {
        if (kept.includes(action)) continue;
        overruled.push({ state, terminal, action });
        removed.push(action);
      }
    });
    const { symbols, next } = states[state];
    symbols.forEach((symbol) => {
      if (!removed.includes(next[symbol])) reached.add(next[symbol]);
    });
  });
  return { stateCount: states.length, cells, forks, overruled };
}

/** Writes the first action for each symbol, and gives all actions of the terminals that have several. */
function fillRow(row: Int32Array, { next, reductions }: State): Map<number, Action[]> {
  const contested = new Map<number, Action[]>();
  row.set(next);
  for (const { production, lookaheads } of reductions) {
    for (let i = 0; i < lookaheads.length; i++) {
      const terminal = lookaheads[i];
      if (row[terminal] === 0) row[terminal] = ~production;
      else contested.set(terminal, [...(contested.get(terminal) ?? [row[terminal]]), ~production]);
    }
  }
  return contested;
}

export function conflictsOf(grammar: Grammar, { stateCount, cells, forks }: Table): Conflict[] {
  const conflicts: Conflict[] = [];
  if (forks.length === 0) return conflicts;
  const width = symbolCount(grammar);
  const terminalCount = grammar.terminals.length;
  for (let state = 0; state < stateCount; state++) {
    for (let terminal = 0; terminal < terminalCount; terminal++) {
      const fork = cells[state * width + terminal] - stateCount;
      if (fork >= 0 && forks[fork].length > 1) conflicts.push({ state, terminal, actions: forks[fork] });
    }
  }
  return conflicts;
}
