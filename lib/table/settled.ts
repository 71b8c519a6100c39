import { Actions } from '../base/actions.js';
import type { Action, Table } from '../base/compiled.js';
import { GrammarError } from '../base/grammar-error.js';
import { cycles } from '../base/graph.js';
import { isNullable, symbolCount } from '../base/symbols.js';
import { listOf } from '../base/words.js';
import type { Grammar } from '../grammar/model.js';
import { type Automaton, closure } from './automaton.js';
import { describeProduction, describeSymbol, pathTo } from './describe.js';
import { emptyRuns } from './empty-runs.js';
import { type Conflict, conflictsOf, fillTable } from './table.js';

const USE_AUTO = "parser: 'auto' takes this grammar as it is.";

/**
 * The table for `parser: 'lalr'`, with one action in each cell: a shift beats a reduction unless `strict` is
 * set, and the higher priority wins among reductions. `lr1Cures` is asked only to word an error.
 */
export function settledTable(
  grammar: Grammar,
  automaton: Automaton,
  strict: boolean,
  lr1Cures = (): boolean => false,
): Table {
  const filled = fillTable(grammar, automaton);
  for (const conflict of conflictsOf(grammar, filled)) {
    const action = settle(grammar, conflict.actions, strict);
    if (action === undefined) throw conflictError(grammar, automaton, conflict, lr1Cures());
    filled.cells[conflict.state * symbolCount(grammar) + conflict.terminal] = action;
  }
  const table = { ...filled, forks: [] };
  const endless = endlessReduction(grammar, automaton, new Actions(grammar, table));
  if (endless === undefined) return table;
  const reason = `the LALR parser would reduce ${describeProduction(grammar, endless)} for ever, without reading on`;
  throw errorAt(grammar, endless, reason, USE_AUTO);
}

function settle(grammar: Grammar, actions: readonly Action[], strict: boolean): Action | undefined {
  if (actions[0] > 0) return strict ? undefined : actions[0];
  const priority = (action: Action): number => grammar.productions[~action].priority;
  const [best, second] = actions.toSorted((a, b) => priority(b) - priority(a));
  return priority(best) > priority(second) ? best : undefined;
}

/** A production on a cycle whose reductions all remain in the table, or an empty one that piles up. */
function endlessReduction(grammar: Grammar, automaton: Automaton, actions: Actions): number | undefined {
  if (grammar.rules.some(({ cyclic }) => cyclic)) {
    const remaining = new Set(actions.table.cells.filter((action) => action < 0).map((action) => ~action));
    const aloneIn = (production: number): number[] => {
      const { rhs } = grammar.productions[production];
      const solid = rhs.filter((symbol) => !isNullable(grammar, symbol));
      return solid.length === 0 ? [...rhs] : solid.length === 1 ? solid : [];
    };
    const derives = Array.from({ length: symbolCount(grammar) }, (): number[] => []);
    for (const production of remaining) derives[actions.lhs(production)].push(...aloneIn(production));
    for (const cycle of cycles(derives)) {
      const { productions } = grammar.rules[cycle[0] - grammar.terminals.length];
      return productions.find((each) => remaining.has(each) && aloneIn(each).some((symbol) => cycle.includes(symbol)));
    }
  }
  return emptyRuns(automaton, actions).find(({ outcome }) => outcome === 'loops')?.production;
}

function conflictError(
  grammar: Grammar,
  automaton: Automaton,
  { state, terminal, actions }: Conflict,
  lr1Cures: boolean,
): GrammarError {
  const { items, states } = automaton;
  const reductions = actions.filter((action) => action < 0).map((action) => ~action);
  const shifts = actions[0] > 0 ? closure(grammar, items, states[state].kernel) : [];
  const ways = [
    ...shifts
      .filter((item) => items.next(item) === terminal)
      .map((item) => `  shift   ${describeProduction(grammar, items.production(item), items.dot(item))}`),
    ...reductions.map((production) => `  reduce  ${describeProduction(grammar, production)}`),
  ];
  const seen = pathTo(automaton, state).map((symbol) => describeSymbol(grammar, symbol));
  const rules = new Set(reductions.map((production) => describeSymbol(grammar, grammar.productions[production].lhs)));
  const [kind, cure] = actions[0] > 0 ? ['shift', 'Precedence'] : ['reduce', 'A rule priority'];
  const reason = `${kind}/reduce conflict in ${listOf([...rules], 'and')} before ${describeSymbol(grammar, terminal)}`;
  const lead = `${seen.length > 0 ? `After ${seen.join(' ')}` : 'At the start'} the parser could`;
  return errorAt(
    grammar,
    reductions[0],
    reason,
    [lead, ...ways, `${lr1Cures ? "The option tables: 'lr1'" : cure} would settle it; ${USE_AUTO}`].join('\n'),
  );
}

function errorAt(grammar: Grammar, production: number, reason: string, details: string): GrammarError {
  const { source, start } = grammar.productions[production].location;
  return new GrammarError(reason, grammar.sources[source], start, details);
}
