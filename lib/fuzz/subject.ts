import type { AnyParser } from '../any-parser.js';
import { Actions } from '../base/actions.js';
import { automatonFor } from '../compile.js';
import type { Grammar } from '../grammar/model.js';
import type { Settings } from '../runtime/options.js';
import type { Automaton } from '../table/automaton.js';
import { generalTable } from '../table/general.js';
import { type Conflict, conflictsOf } from '../table/table.js';

/** A move of the automaton, on a terminal or a rule. */
export interface Transition {
  readonly from: number;
  readonly symbol: number;
  readonly to: number;
}

/** A parser's grammar with its own LR table, after precedence and with every other conflict kept. */
export interface Subject {
  readonly parser: AnyParser;
  readonly grammar: Grammar;
  readonly settings: Settings;
  readonly automaton: Automaton;
  readonly actions: Actions;
  readonly conflicts: readonly Conflict[];
  /** For each state, the transitions that precedence has left out of it, and into it. */
  readonly exits: readonly (readonly Transition[])[];
  readonly entries: readonly (readonly Transition[])[];
}

export function subjectOf(parser: AnyParser): Subject {
  const { grammar, options: settings } = parser;
  const automaton = automatonFor(grammar, settings);
  const table = generalTable(grammar, automaton);
  const actions = new Actions(grammar, table);
  const exits = automaton.states.map(({ symbols }, from) =>
    symbols.map((symbol) => ({ from, symbol, to: actions.shift(from, symbol) })).filter(({ to }) => to !== 0),
  );
  const entries = exits.map((): Transition[] => []);
  for (const transition of exits.flat()) entries[transition.to].push(transition);
  return { parser, grammar, settings, automaton, actions, conflicts: conflictsOf(grammar, table), exits, entries };
}
