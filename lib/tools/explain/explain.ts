/** What the compiler made of a grammar, as plain data in the grammar's own words. */
import { type AnyParser, checkedParser } from '../../any-parser.js';
import { Actions } from '../../base/actions.js';
import { type Action, END } from '../../base/compiled.js';
import { NONE } from '../../base/ints.js';
import { firstSets, followSets, symbolCount } from '../../base/symbols.js';
import { automatonFor, tableFor } from '../../compile.js';
import { type Automaton, closure } from '../../table/automaton.js';
import { describeSymbol } from '../../table/describe.js';

export interface ExplainedProduction {
  readonly rule: string;
  readonly symbols: readonly string[];
  readonly alias: string | null;
}

export interface ExplainedRule {
  readonly rule: string;
  readonly nullable: boolean;
  readonly first: readonly string[];
  readonly follow: readonly string[];
}

export interface ExplainedItem {
  /** An index into `productions`. */
  readonly production: number;
  readonly dot: number;
  /** False for an item that another item of the state predicts. */
  readonly kernel: boolean;
  /** For a complete item, the terminals before which it is reduced. */
  readonly lookaheads: readonly string[] | null;
}

export type ExplainedAction =
  | { readonly kind: 'shift' | 'goto'; readonly state: number }
  | { readonly kind: 'reduce'; readonly production: number }
  | { readonly kind: 'accept' };

export interface ExplainedCell {
  readonly symbol: string;
  /** Several are a conflict. */
  readonly actions: readonly ExplainedAction[];
  /** What precedence took out. */
  readonly overruled: readonly ExplainedAction[];
}

export interface Explanation {
  /** The table's columns: terminals, then rules. */
  readonly symbols: readonly string[];
  readonly productions: readonly ExplainedProduction[];
  readonly sets: readonly ExplainedRule[];
  /** The items of each state. */
  readonly states: readonly (readonly ExplainedItem[])[];
  /** For each state, its cells that are not empty. */
  readonly table: readonly (readonly ExplainedCell[])[];
}

type Namer = (symbol: number) => string;

/** For `'lalr'` the table has its conflicts settled; for any other parser it keeps them. */
export function explain(parser: AnyParser): Explanation {
  const { grammar, options, compiled } = checkedParser(parser);
  const name: Namer = (symbol) => (symbol === END ? '$END' : describeSymbol(grammar, symbol));
  const automaton = automatonFor(grammar, options);
  const actions = new Actions(grammar, compiled.table ?? tableFor(grammar, options));
  const first = firstSets(grammar);
  const follow = followSets(grammar, first);
  const rules = [...grammar.rules.entries()]
    .filter(([, { origin }]) => origin !== 'root')
    .map(([index, { nullable }]) => ({ symbol: grammar.terminals.length + index, nullable }));
  const terminals = [...grammar.terminals.keys()].filter((terminal) => isRead(automaton, terminal));
  const columns = [...terminals, ...rules.map(({ symbol }) => symbol)];
  return {
    symbols: columns.map(name),
    productions: grammar.productions.map(({ lhs, rhs, alias }) => ({ rule: name(lhs), symbols: rhs.map(name), alias })),
    sets: rules.map(({ symbol, nullable }) => ({
      rule: name(symbol),
      nullable,
      first: first.members(symbol).map(name),
      follow: follow.members(symbol).map(name),
    })),
    states: automaton.states.map((_, state) => itemsOf(automaton, state, name)),
    table: rowsOf(actions, columns, name),
  };
}

function isRead({ states }: Automaton, terminal: number): boolean {
  return states.some(({ next }) => next[terminal] !== 0);
}

function itemsOf({ grammar, items, states }: Automaton, state: number, name: Namer): ExplainedItem[] {
  const { kernel, reductions } = states[state];
  return closure(grammar, items, kernel).map((item, index) => {
    const production = items.production(item);
    const reduction = items.next(item) === NONE ? reductions.find((each) => each.production === production) : undefined;
    const lookaheads = reduction?.lookaheads.map(name) ?? null;
    return { production, dot: items.dot(item), kernel: index < kernel.length, lookaheads };
  });
}

function rowsOf(actions: Actions, columns: readonly number[], name: Namer): ExplainedCell[][] {
  const { grammar, table } = actions;
  const cellAt = (state: number, symbol: number): number => state * symbolCount(grammar) + symbol;
  const removed = new Map<number, Action[]>();
  for (const { state, terminal, action } of table.overruled) {
    removed.set(cellAt(state, terminal), [...(removed.get(cellAt(state, terminal)) ?? []), action]);
  }
  return Array.from({ length: table.stateCount }, (_, state) =>
    columns
      .filter((symbol) => actions.at(state, symbol) !== 0 || removed.has(cellAt(state, symbol)))
      .map((symbol) => {
        const explained = (action: Action): ExplainedAction => {
          if (action < 0) return { kind: 'reduce', production: ~action };
          if (symbol === END) return { kind: 'accept' };
          return { kind: symbol < grammar.terminals.length ? 'shift' : 'goto', state: action };
        };
        return {
          symbol: name(symbol),
          actions: actions.all(state, symbol).map(explained),
          overruled: (removed.get(cellAt(state, symbol)) ?? []).map(explained),
        };
      }),
  );
}
