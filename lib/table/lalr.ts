// DeRemer and Pennello, "Efficient computation of LALR(1) look-ahead sets", 1982.
import { BitRows } from '../base/bit-rows.js';
import type { RuntimeGrammar } from '../base/compiled.js';
import type { Limits } from '../base/limits.js';
import { isNullable } from '../base/symbols.js';
import { type Automaton, buildLr0, type Lr0State } from './automaton.js';

type Lr0 = Automaton<Lr0State>;

/** The transitions on rules, numbered: for each state, a map from the rule's symbol to the number. */
interface Gotos {
  readonly count: number;
  readonly from: readonly ReadonlyMap<number, number>[];
}

export function buildLalr(grammar: RuntimeGrammar, limits: Limits): Automaton {
  return withLookaheads(buildLr0(grammar, limits));
}

/** Also right for an automaton in which several states have the same kernel. */
export function withLookaheads(lr0: Lr0): Automaton {
  const { grammar } = lr0;
  const gotos = numberGotos(lr0);
  const read = readSets(lr0);
  const { includes, lookback } = relate(lr0, gotos);

  const follow = new BitRows(gotos.count, grammar.terminals.length);
  gotos.from.forEach((numbers, state) => {
    numbers.forEach((goto, symbol) => follow.addAll(goto, read, lr0.states[state].next[symbol]));
  });
  follow.closeOver(includes);

  const states = lr0.states.map((state, index) => {
    const lookaheads = new BitRows(state.completed.length, grammar.terminals.length);
    const reductions = state.completed.map((production, row) => {
      for (const goto of lookback[index][row]) lookaheads.addAll(row, follow, goto);
      return { production, lookaheads: lookaheads.members(row) };
    });
    return { ...state, reductions };
  });
  return { ...lr0, states };
}

function numberGotos({ grammar, states }: Lr0): Gotos {
  let count = 0;
  const from = states.map(({ symbols }) => {
    const numbers = new Map<number, number>();
    for (const symbol of symbols) if (symbol >= grammar.terminals.length) numbers.set(symbol, count++);
    return numbers;
  });
  return { count, from };
}

/** The terminals that each state can shift, maybe after empty rules. A goto reads those of its target. */
function readSets({ grammar, states }: Lr0): BitRows {
  const read = new BitRows(states.length, grammar.terminals.length);
  const reads = states.map(({ symbols, next }, state) => {
    const targets: number[] = [];
    for (const symbol of symbols) {
      if (symbol < grammar.terminals.length) read.add(state, symbol);
      else if (isNullable(grammar, symbol)) targets.push(next[symbol]);
    }
    return targets;
  });
  read.closeOver(reads);
  return read;
}

/**
 * Walks each production from each goto on its rule. A goto met with only nullable symbols left `includes`
 * the one that the walk began at, and the reduction at the end looks back to it.
 */
function relate({ grammar, states }: Lr0, gotos: Gotos): { includes: number[][]; lookback: number[][][] } {
  const terminalCount = grammar.terminals.length;
  const includes = Array.from({ length: gotos.count }, (): number[] => []);
  const lookback = states.map(({ completed }) => completed.map((): number[] => []));
  const lastSolid = grammar.productions.map(({ rhs }) => rhs.findLastIndex((symbol) => !isNullable(grammar, symbol)));

  function walk(origin: number, goto: number, production: number): void {
    const { rhs } = grammar.productions[production];
    let state = origin;
    for (let i = 0; i < rhs.length; i++) {
      if (i >= lastSolid[production] && rhs[i] >= terminalCount) includes[gotos.from[state].get(rhs[i])!].push(goto);
      state = states[state].next[rhs[i]];
    }
    lookback[state][states[state].completed.indexOf(production)].push(goto);
  }

  gotos.from.forEach((numbers, origin) => {
    numbers.forEach((goto, symbol) => {
      for (const production of grammar.rules[symbol - terminalCount].productions) walk(origin, goto, production);
    });
  });
  return { includes, lookback };
}
