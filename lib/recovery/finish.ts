import type { Actions } from '../base/actions.js';
import { END, ERROR_TERMINAL } from '../base/compiled.js';
import { memoized } from '../base/memoized.js';
import type { Recognizer, Stacks, Top } from '../lalr/recognizer.js';

/** What `%error` costs in tokens, so that it is the last resort. */
const ERROR_COST = 1000;
/** The rest of a production is never made up if it takes more tokens. */
const LONGEST = 100_000;
/** How often a plan that a settled conflict spoils is made anew. */
const ATTEMPTS = 50;
/** How many tokens are planned for each that is asked for. Planning them all would cost the depth of the stack. */
const FORESIGHT = 10;

type Item = readonly [production: number, dot: number];

interface Plans {
  /** For each symbol, the fewest tokens that it derives, and the production that does so. */
  readonly costs: number[];
  readonly shortest: number[];
  /** For each state, the productions that it is in the middle of. */
  readonly kernels: Map<string, Item>[];
}

/** A stack after some productions were finished, the last of them from `item` on. */
interface Way extends Top {
  readonly item?: Item;
  readonly before?: Way;
}

/**
 * The fewest terminals that finish a sentence, or only the first `most` of them. There may be none, if precedence
 * or a conflict leaves a dead end.
 */
export function finish(recognizer: Recognizer, stacks: Stacks, most = Infinity): number[] | undefined {
  const ending: number[] = [];
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    for (const terminal of plan(recognizer, stacks, most * FORESIGHT)) {
      const next = recognizer.advance(stacks, terminal);
      if (next.length === 0) break;
      if (terminal === END || ending.push(terminal) === most) return ending;
      stacks = next;
    }
  }
  return undefined;
}

/**
 * Dijkstra's search down the stacks, where a step finishes the production on top. Past `enough` tokens it takes the
 * first way that it meets, which may not begin the shortest ending.
 */
function* plan({ actions, budget }: Recognizer, stacks: Stacks, enough: number): Generator<number, void> {
  const { costs, shortest, kernels } = plansFor(actions);
  const { productions, terminals } = actions.grammar;
  const restOf = ([production, dot]: Item): number[] => productions[production].rhs.slice(dot);
  const seen = new Map<Top, Set<number>>();
  const byCost: Way[][] = [[...stacks]];

  for (let cost = 0; cost < byCost.length; cost++) {
    for (const way of byCost[cost] ?? []) {
      if (cost > enough || (way.item && restOf(way.item).includes(END))) {
        // Spell out what each step left to do, the first step first.
        const todo: number[] = [];
        for (let step = way; step.item; step = step.before!) todo.push(...restOf(step.item).reverse());
        for (let symbol; (symbol = todo.pop()) !== undefined;) {
          if (symbol < terminals.length) yield symbol;
          else if (costs[symbol] > 0) todo.push(...restOf([shortest[symbol], 0]).reverse());
        }
        return;
      }
      // The first way to one state over one base is the cheapest.
      const states = seen.get(way.below[0]) ?? new Set();
      if (way.item && states.has(way.state)) continue;
      if (way.item) seen.set(way.below[0], states.add(way.state));

      for (const item of kernels[way.state].values()) {
        const more = sum(restOf(item), costs);
        // Pop what the production has read so far, and go on after its rule.
        let bases: Top[] = more > LONGEST ? [] : [way];
        for (let left = item[1]; left > 0; left--) bases = [...new Set(bases.flatMap(({ below }) => below))];
        for (const base of bases) {
          budget.spend(10);
          const state = actions.after(base.state, item[0]);
          (byCost[cost + more] ??= []).push({ state, below: [base], end: 0, item, before: way });
        }
      }
    }
  }
}

const plansFor = memoized((actions: Actions): Plans => {
  const { productions, terminals, starts } = actions.grammar;
  const costs: number[] = terminals.map(({ name }) => (name === ERROR_TERMINAL ? ERROR_COST : 1));
  const shortest: number[] = [];
  for (let changed = true; changed;) {
    changed = false;
    for (let production = productions.length; production-- > 0;) {
      const { lhs, rhs } = productions[production];
      if (sum(rhs, costs) >= (costs[lhs] ?? Infinity)) continue;
      [costs[lhs], shortest[lhs], changed] = [sum(rhs, costs), production, true];
    }
  }

  // The table keeps no items, so each production is followed from each state where it can begin.
  const kernels = Array.from({ length: actions.table.stateCount }, () => new Map<string, Item>());
  const add = (state: number, ...item: Item): unknown => kernels[state].set(String(item), item);
  starts.forEach(({ production }, state) => add(state, production, 0));
  kernels.forEach((_, first) => {
    productions.forEach(({ lhs, rhs }, production) => {
      if (actions.at(first, lhs) === 0 && starts[first]?.production !== production) return;
      let state = first;
      for (let dot = 0; dot < rhs.length && (state = actions.shift(state, rhs[dot]));) add(state, production, ++dot);
    });
  });
  return { costs, shortest, kernels };
});

function sum(symbols: readonly number[], costs: readonly number[]): number {
  return symbols.reduce((total, symbol) => total + (costs[symbol] ?? Infinity), 0);
}
