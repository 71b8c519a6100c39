import type { Actions } from '../base/actions.js';
import type { Budget } from '../base/budget.js';
import type { Wanted } from '../lexer/source.js';

/** In steps of work: these steps go through maps of objects, and are slower than those of the engines. */
const STEP_COST = 2;

/** The top of some LR stacks. It never changes once it is handed out, so keeping one is a free snapshot. */
export interface Top {
  readonly state: number;
  readonly below: readonly Top[];
  /** The position where its entry ends, if `advance` was told. */
  readonly end: number;
}

/** All the stacks that a text leads to, each just after a shift. None, if no sentence begins with the text. */
export type Stacks = readonly Top[];

/** A top that reductions are still adding to. */
interface Growing extends Top {
  readonly below: Top[];
}

/** A reduction that has reached `top`, and has `left` more entries to pop. */
interface Popping {
  readonly top: Top;
  readonly production: number;
  readonly left: number;
}

/**
 * Follows an LR table, forks included, and builds nothing. The engines only say that an input is wrong; this
 * finds where, and what would have done.
 */
export class Recognizer {
  constructor(
    readonly actions: Actions,
    readonly budget: Budget,
  ) {}

  begin(start: number): Stacks {
    return [{ state: start, below: [], end: 0 }];
  }

  /** The terminals that the table has an action for: all that can come next, and maybe more. */
  wanted(stacks: Stacks): Wanted {
    return { has: (terminal) => stacks.some(({ state }) => this.actions.at(state, terminal) !== 0) };
  }

  /** Exactly the terminals that can come next, ascending. */
  expected(stacks: Stacks): number[] {
    return [...this.actions.grammar.terminals.keys()].filter((terminal) => this.advance(stacks, terminal).length > 0);
  }

  advance(stacks: Stacks, terminal: number, end = 0): Stacks {
    const shifted: Top[] = [];
    for (const top of this.reduce(stacks.length === 1 ? [this.reduceAlone(stacks[0], terminal)] : stacks, terminal)) {
      const state = this.actions.shift(top.state, terminal);
      if (state !== 0) shifted.push({ state, below: [top], end });
    }
    return merge(shifted);
  }

  /** Reduces for as long as there is one action and one path. */
  private reduceAlone(top: Top, terminal: number): Top {
    const { actions } = this;
    for (let action = actions.at(top.state, terminal); action < 0; action = actions.at(top.state, terminal)) {
      let base = top;
      for (let left = actions.length(~action); left > 0; left--) {
        if (base.below.length !== 1) return top;
        base = base.below[0];
      }
      this.budget.spend(1);
      top = { state: actions.after(base.state, ~action), below: [base], end: top.end };
    }
    return top;
  }

  /** `stacks`, and every top that reductions before `terminal` lead to. */
  private reduce(stacks: Stacks, terminal: number): Stacks {
    const { actions } = this;
    if (stacks.every(({ state }) => actions.at(state, terminal) === actions.shift(state, terminal))) return stacks;
    const made = new Map<number, Growing>();
    const passed = new Map<Top, Map<number, Popping>>();
    const todo: Popping[] = [];
    const productionCount = actions.grammar.productions.length;

    const reach = (top: Top, production: number, left: number): void => {
      this.budget.spend(STEP_COST);
      if (!passed.has(top)) passed.set(top, new Map());
      // All reductions to one rule are the same once they have nothing left to pop.
      const key = left === 0 ? ~actions.lhs(production) : left * productionCount + production;
      if (passed.get(top)!.has(key)) return;
      const popping = { top, production, left };
      passed.get(top)!.set(key, popping);
      todo.push(popping);
    };
    const startFrom = (top: Top): void => {
      for (const action of actions.all(top.state, terminal))
        if (action < 0) reach(top, ~action, actions.length(~action));
    };

    stacks.forEach(startFrom);
    for (let popping = todo.pop(); popping !== undefined; popping = todo.pop()) {
      const { top: base, production, left } = popping;
      if (left > 0) {
        for (const below of base.below) reach(below, production, left - 1);
        continue;
      }
      const state = actions.after(base.state, production);
      const known = made.get(state);
      if (known === undefined) {
        made.set(state, { state, below: [base], end: stacks[0].end });
        startFrom(made.get(state)!);
        continue;
      }
      known.below.push(base);
      for (const earlier of [...(passed.get(known)?.values() ?? [])]) {
        if (earlier.left > 0) reach(base, earlier.production, earlier.left - 1);
      }
    }
    return [...stacks, ...made.values()];
  }
}

/** The same stacks, with one top for each state. */
export function merge(stacks: Stacks): Stacks {
  if (stacks.length < 2) return stacks;
  const byState = new Map<number, readonly Top[]>();
  for (const { state, below } of stacks) byState.set(state, byState.get(state)?.concat(below) ?? below);
  const { end } = stacks[0];
  return Array.from(byState, ([state, below]) => ({
    state,
    below: below.length > 1 ? [...new Set(below)] : below,
    end,
  }));
}
