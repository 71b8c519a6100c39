import { Actions } from '../base/actions.js';
import type { Table } from '../base/compiled.js';
import { symbolCount } from '../base/symbols.js';
import type { Grammar } from '../grammar/model.js';
import type { Automaton } from './automaton.js';
import { emptyRuns } from './empty-runs.js';
import { conflictsOf, fillTable } from './table.js';

/**
 * The table for `auto` and `glr`: conflicts are kept, and two more kinds of reduction become forks.
 *
 * A deterministic step makes an entry that is final and shared with nothing. That is wrong for a cyclic
 * rule, whose node gains derivations from itself, and for an empty entry that is still on the stack at a fork,
 * since the graph could derive the same empty stretch again.
 */
export function generalTable(grammar: Grammar, automaton: Automaton): Table {
  const filled = fillTable(grammar, automaton);
  const forks = [...filled.forks];
  const table = { ...filled, forks };
  const actions = new Actions(grammar, table);
  const forking = new Set(conflictsOf(grammar, table).map(({ terminal }) => terminal));

  function makeFork(state: number, terminal: number, production: number): void {
    if (actions.at(state, terminal) !== ~production) return;
    table.cells[state * symbolCount(grammar) + terminal] = table.stateCount + forks.push([~production]) - 1;
    forking.add(terminal);
  }

  automaton.states.forEach(({ reductions }, state) => {
    for (const { production, lookaheads } of reductions) {
      if (!grammar.rules[actions.lhs(production) - grammar.terminals.length].cyclic) continue;
      for (const terminal of lookaheads) makeFork(state, terminal, production);
    }
  });
  const runs = emptyRuns(automaton, actions);
  for (const { state, terminal, production, outcome } of runs) {
    if (outcome === 'forks' || outcome === 'loops') makeFork(state, terminal, production);
  }
  for (const { state, terminal, production, outcome } of runs) {
    if (outcome === 'sinks' && forking.has(terminal)) makeFork(state, terminal, production);
  }
  return table;
}
