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

/** Items by the symbol after the dot, or by `NONE` if they are complete. */
export type ItemGroups = ReadonlyMap<number, readonly number[]>;

export interface Predicting extends Lr0State {
  /**
   * The items outside its kernel. States that share this object have the same symbols after their kernels' dots,
   * and on any other symbol they go to the same state.
   */
  readonly predicted: ItemGroups;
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
    grammar.rules[rule].productions.forEach((production) => all.push(items.first(production)));
  }
  return all;
}

export function checkStateCount(grammar: RuntimeGrammar, count: number, { tableStates }: Limits): void {
  if (count * Math.max(1, symbolCount(grammar) / SYMBOLS_IN_A_STATE) <= tableStates) return;
  throw new LimitError('tableStates', tableStates, 'the LR table', "use parser: 'earley'");
}

export function buildLr0(grammar: RuntimeGrammar, limits: Limits): Automaton<Predicting> {
  const items = new Items(grammar);
  const kernels = grammar.starts.map(({ production }) => [items.first(production)]);
  const known = new Map<number | string, number>();

  /** The state whose kernel is `moving` with each dot one further. It sorts them. */
  function stateAfter(moving: number[]): number {
    // Most kernels hold one item, and a number is a cheaper key than a string. Sorting is dear even when it is needless.
    if (moving.some((item, i) => i > 0 && item < moving[i - 1])) moving.sort(ascending);
    const key = moving.length === 1 ? moving[0] : moving.join();
    let state = known.get(key);
    if (state === undefined) {
      state = kernels.push(moving.map((item) => item + 1)) - 1;
      known.set(key, state);
      checkStateCount(grammar, kernels.length, limits);
    }
    return state;
  }

  // Most of a closure is predicted, and few predictions differ. So the first state that waits for some symbols is the
  // model of all others that do, which only work out the moves of their kernels.
  const models = new Map<string, Predicting>();
  const nowhere = new Int32Array(symbolCount(grammar));

  function expanded(kernel: readonly number[]): Predicting {
    const own = grouped(items, kernel);
    const awaited = symbolsOf(own);
    const model = models.get(awaited.join());
    const predicted = model?.predicted ?? grouped(items, closure(grammar, items, kernel).slice(kernel.length));
    const symbols = model?.symbols ?? [...new Set([...awaited, ...symbolsOf(predicted)])];
    const itemsBefore = (symbol: number): number[] => (own.get(symbol) ?? []).concat(predicted.get(symbol) ?? []);
    // About half of all states only reduce, and they share one empty row.
    const next = symbols.length === 0 ? nowhere : (model?.next ?? nowhere).slice();
    (model ? awaited : symbols).forEach((symbol) => (next[symbol] = stateAfter(itemsBefore(symbol))));
    const completed = itemsBefore(NONE).map((item) => items.production(item));
    const state = { kernel, predicted, symbols, next, completed: completed.sort(ascending) };
    if (!model) models.set(awaited.join(), state);
    return state;
  }

  const states: Predicting[] = [];
  for (const kernel of kernels) states.push(expanded(kernel));
  return { grammar, items, states };
}

function grouped(items: Items, all: readonly number[]): ItemGroups {
  const groups = new Map<number, number[]>();
  all.forEach((item) => groups.get(items.next(item))?.push(item) ?? groups.set(items.next(item), [item]));
  return groups;
}

function symbolsOf(groups: ItemGroups): number[] {
  return [...groups.keys()].filter((symbol) => symbol !== NONE);
}

function ascending(a: number, b: number): number {
  return a - b;
}
