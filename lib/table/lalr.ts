// DeRemer and Pennello, "Efficient computation of LALR(1) look-ahead sets", 1982. Each kernel item has a set here too,
// which stands for their walks along productions, and states with one model share the sets of most rules.
import { BitRows } from '../base/bit-rows.js';
import type { RuntimeGrammar } from '../base/compiled.js';
import { NONE } from '../base/ints.js';
import type { Limits } from '../base/limits.js';
import { firstSets, isNullable } from '../base/symbols.js';
import { type Automaton, awaitedBy, buildLr0, type Modelled, type State } from './automaton.js';

type Lr0 = Automaton<Modelled>;

/** How the sets of lookaheads depend on one another. Each set has a number. */
interface Relations {
  /** For each set, those that it takes in. */
  readonly includes: readonly (readonly number[])[];
  /** The set `readers[i]` takes in what can begin the rest of the item `read[i]`. */
  readonly readers: readonly number[];
  readonly read: readonly number[];
  /** For each state, the set of each production that is complete there. */
  readonly lookback: readonly (readonly number[])[];
}

export function buildLalr(grammar: RuntimeGrammar, limits: Limits): Automaton<State & Modelled> {
  return withLookaheads(buildLr0(grammar, limits));
}

/** Also right for an automaton in which several states have the same kernel. */
export function withLookaheads(lr0: Lr0): Automaton<State & Modelled> {
  const { begins, vanishes } = restsOf(lr0);
  const { includes, readers, read, lookback } = relate(lr0, vanishes);
  const sets = new BitRows(includes.length, lr0.grammar.terminals.length);
  readers.forEach((set, i) => sets.addAll(set, begins, read[i]));
  sets.closeOver(includes);
  // Spelt out, since V8 gives each object that is spread and then extended a hidden class of its own.
  const states = lr0.states.map(({ kernel, model, symbols, next, completed }, state) => {
    const reductions = completed.map((production, i) => ({ production, lookaheads: sets.members(lookback[state][i]) }));
    return { kernel, model, symbols, next, completed, reductions };
  });
  return { ...lr0, states };
}

/** For each item, the terminals that can begin what stands after its dot, and whether all of that can be empty. */
export function restsOf({ grammar, items }: Lr0): { begins: BitRows; vanishes: Uint8Array } {
  const first = firstSets(grammar);
  const begins = new BitRows(items.count, grammar.terminals.length);
  const vanishes = new Uint8Array(items.count);
  for (let item = items.count - 1; item >= 0; item--) {
    const symbol = items.next(item);
    if (symbol === NONE) vanishes[item] = 1;
    else begins.addAll(item, first, symbol);
    if (!isNullable(grammar, symbol)) continue;
    begins.addAll(item, begins, item + 1);
    vanishes[item] = vanishes[item + 1];
  }
  return { begins, vanishes };
}

function relate(lr0: Lr0, vanishes: Uint8Array): Relations {
  const { grammar, items, states } = lr0;
  const includes: number[][] = [];
  const readers: number[] = [];
  const read: number[] = [];
  const lookback = states.map(({ completed }) => completed.map(() => NONE));
  const newSet = (): number => includes.push([]) - 1;
  const kernelSets = states.map(({ kernel }) => kernel.map(newSet));

  /** Hands the `set` of an item on: to the item after it, and to the rule that it waits for. */
  function handOn(state: number, item: number, set: number, ruleSets: ReadonlyMap<number, number>): void {
    const symbol = items.next(item);
    if (symbol === NONE) {
      lookback[state][states[state].completed.indexOf(items.production(item))] = set;
      return;
    }
    const target = states[state].next[symbol];
    includes[kernelSets[target][states[target].kernel.indexOf(item + 1)]].push(set);
    if (symbol < grammar.terminals.length) return;
    const follow = ruleSets.get(symbol)!;
    if (vanishes[item + 1]) includes[follow].push(set);
    if (items.next(item + 1) === NONE) return;
    readers.push(follow);
    read.push(item + 1);
  }

  const unsharedIn = unsharedRules(lr0);
  const models: { ruleSets: Map<number, number>; unshared: number[] }[] = [];
  states.forEach(({ kernel, model, symbols }, state) => {
    // A model makes a set for each rule that it predicts, and the states that follow it only for the unshared ones.
    const { ruleSets, unshared } = (models[model] ??= { ruleSets: new Map(), unshared: unsharedIn(states[model]) });
    const rules = state === model ? symbols.filter((symbol) => symbol >= grammar.terminals.length) : unshared;
    rules.forEach((rule) => ruleSets.set(rule, newSet()));
    kernel.forEach((item, i) => handOn(state, item, kernelSets[state][i], ruleSets));
    rules.forEach((rule) => {
      const { productions } = grammar.rules[rule - grammar.terminals.length];
      productions.forEach((production) => handOn(state, items.first(production), ruleSets.get(rule)!, ruleSets));
    });
  });
  return { includes, readers, read, lookback };
}

/**
 * The predicted rules that need a set in each state: those that can begin with an empty production, or with a symbol
 * that the kernel waits for. The lookaheads of any other end up in the same states, wherever it was predicted.
 */
function unsharedRules({ grammar, items }: Lr0): (state: Modelled) => number[] {
  const begunBy = new Map<number, Set<number>>();
  grammar.productions.forEach(({ lhs, rhs }) => {
    const first = rhs[0] ?? NONE;
    begunBy.set(first, (begunBy.get(first) ?? new Set<number>()).add(lhs));
  });
  return ({ kernel, next }) => {
    const rules = new Set<number>();
    const addBegunBy = (symbol: number): void => {
      begunBy.get(symbol)?.forEach((rule) => {
        if (next[rule] !== 0) rules.add(rule);
      });
    };
    awaitedBy(items, kernel).forEach(addBegunBy);
    rules.forEach(addBegunBy);
    return [...rules];
  };
}
