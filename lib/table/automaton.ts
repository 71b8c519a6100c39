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

export interface Modelled extends Lr0State {
  /**
   * Itself, or an earlier state whose kernel waits for the same symbols. The two predict the same items, and on any
   * other symbol they go to the same state.
   */
  readonly model: number;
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

/** The symbols that a kernel waits for, and `NONE`, which stands for complete items. States with one model share them. */
export function awaitedBy(items: Items, kernel: readonly number[]): Set<number> {
  return new Set([NONE, ...kernel.map((item) => items.next(item))]);
}

export function checkStateCount(grammar: RuntimeGrammar, count: number, { tableStates }: Limits): void {
  if (count * Math.max(1, symbolCount(grammar) / SYMBOLS_IN_A_STATE) <= tableStates) return;
  throw new LimitError('tableStates', tableStates, 'the LR table', "use parser: 'earley'");
}

export function buildLr0(grammar: RuntimeGrammar, limits: Limits): Automaton<Modelled> {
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

  // Most of a closure is predicted, and few predictions differ. So a state with a model starts from that one's moves,
  // and of the predicted items it needs only those that are complete or that move together with its kernel.
  const models = new Map<string, { model: number; needed: readonly number[] }>();
  const states: Modelled[] = [];
  const nowhere = new Int32Array(symbolCount(grammar));

  function addState(kernel: readonly number[]): void {
    const awaited = awaitedBy(items, kernel);
    const key = [...awaited].join();
    const earlier = models.get(key);
    const model = earlier?.model ?? states.length;
    const all = earlier ? kernel.concat(earlier.needed) : closure(grammar, items, kernel);
    if (!earlier) {
      models.set(key, { model, needed: all.slice(kernel.length).filter((item) => awaited.has(items.next(item))) });
    }
    const { moves, completed } = sortOut(items, all);
    // About half of all states only reduce, and they share one empty row.
    const next = moves.size === 0 ? nowhere : (states[model]?.next ?? nowhere).slice();
    moves.forEach((moving, symbol) => (next[symbol] = stateAfter(moving)));
    states.push({ kernel, model, symbols: states[model]?.symbols ?? [...moves.keys()], next, completed });
  }

  for (const kernel of kernels) addState(kernel);
  return { grammar, items, states };
}

/** The items that move on each symbol, and the productions of those that are complete. */
function sortOut(items: Items, all: readonly number[]): { moves: Map<number, number[]>; completed: number[] } {
  const moves = new Map<number, number[]>();
  const completed: number[] = [];
  all.forEach((item) => {
    const symbol = items.next(item);
    if (symbol === NONE) completed.push(items.production(item));
    else if (moves.has(symbol)) moves.get(symbol)!.push(item);
    else moves.set(symbol, [item]);
  });
  return { moves, completed: completed.sort(ascending) };
}

function ascending(a: number, b: number): number {
  return a - b;
}
