// The LR(0) automaton: Knuth, "On the translation of languages from left to right", 1965.
import type { RuntimeGrammar } from '../base/compiled.js';
import { NONE } from '../base/ints.js';
import { Items } from '../base/items.js';
import { LimitError, type Limits } from '../base/limits.js';
import { symbolCount } from '../base/symbols.js';

/** Beyond this many symbols, a row of the table counts as several states. */
const SYMBOLS_IN_A_STATE = 1000;

export interface Reduction {
  readonly production: number;
  /** The terminals before which it applies. */
  readonly lookaheads: readonly number[];
}

export interface Lr0State {
  /** Its items without the predicted ones, ascending. */
  readonly kernel: readonly number[];
  /** The symbols that lead on from it. */
  readonly symbols: readonly number[];
  /** For each symbol of the grammar, the state that it leads to, or 0. */
  readonly next: Int32Array;
  /** The productions of its complete items, ascending. */
  readonly completed: readonly number[];
}

export interface State extends Lr0State {
  /** One for each of `completed`. */
  readonly reductions: readonly Reduction[];
}

/** The state of the start with index `i` is `i`. */
export interface Automaton<S extends Lr0State = State> {
  readonly grammar: RuntimeGrammar;
  readonly items: Items;
  readonly states: readonly S[];
}

/** The kernel, and then every item that it predicts. */
export function closure(grammar: RuntimeGrammar, items: Items, kernel: readonly number[]): number[] {
  const all = [...kernel];
  const predicted = new Set<number>();
  for (let i = 0; i < all.length; i++) {
    const rule = items.next(all[i]) - grammar.terminals.length;
    if (rule < 0 || predicted.has(rule)) continue;
    predicted.add(rule);
    for (const production of grammar.rules[rule].productions) all.push(items.first(production));
  }
  return all;
}

export function checkStateCount(grammar: RuntimeGrammar, count: number, { tableStates }: Limits): void {
  if (count * Math.max(1, symbolCount(grammar) / SYMBOLS_IN_A_STATE) <= tableStates) return;
  throw new LimitError('tableStates', tableStates, 'the LR table', "use parser: 'earley'");
}

export function buildLr0(grammar: RuntimeGrammar, limits: Limits): Automaton<Lr0State> {
  const items = new Items(grammar);
  const kernels = grammar.starts.map(({ production }) => [items.first(production)]);
  const known = new Map<number | string, number>();

  function stateOf(kernel: number[]): number {
    // Most kernels hold one item, and a number is a cheaper key than a string.
    const key = kernel.length === 1 ? kernel[0] : kernel.sort(ascending).join();
    let state = known.get(key);
    if (state === undefined) {
      state = kernels.push(kernel) - 1;
      known.set(key, state);
      checkStateCount(grammar, kernels.length, limits);
    }
    return state;
  }

  const states: Lr0State[] = [];
  const advanced = new Array<number[] | undefined>(symbolCount(grammar)).fill(undefined);
  for (const kernel of kernels) {
    const symbols: number[] = [];
    const completed: number[] = [];
    for (const item of closure(grammar, items, kernel)) {
      const symbol = items.next(item);
      if (symbol === NONE) completed.push(items.production(item));
      else if (advanced[symbol] !== undefined) advanced[symbol].push(item + 1);
      else {
        advanced[symbol] = [item + 1];
        symbols.push(symbol);
      }
    }
    const next = new Int32Array(advanced.length);
    for (const symbol of symbols) {
      next[symbol] = stateOf(advanced[symbol]!);
      advanced[symbol] = undefined;
    }
    states.push({ kernel, symbols, next, completed: completed.sort(ascending) });
  }
  return { grammar, items, states };
}

function ascending(a: number, b: number): number {
  return a - b;
}
