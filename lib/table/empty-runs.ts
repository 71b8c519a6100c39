import type { Actions } from '../base/actions.js';
import { isNullable } from '../base/symbols.js';
import type { Automaton } from './automaton.js';

/**
 * What follows an empty reduction before the same terminal, for as long as its entry may cover no text:
 * it `ends` in a shift, an error or a reduction that takes in text; it meets a fork; it `loops` for ever; or it
 * `sinks` into a rule that began lower on the stack, and what comes next depends on that stack.
 */
export interface EmptyRun {
  readonly state: number;
  readonly terminal: number;
  readonly production: number;
  readonly outcome: 'ends' | 'forks' | 'loops' | 'sinks';
}

/** A reduction that has popped some state, and has `left` more to pop. */
interface Popped {
  readonly production: number;
  readonly left: number;
}

/**
 * One for each cell whose only action is an empty reduction. The table must reduce no cyclic rule without a fork,
 * so that a loop can only be one that grows the stack.
 */
export function emptyRuns({ states }: Automaton, actions: Actions): EmptyRun[] {
  const { grammar } = actions;
  const known = new Map<number, Popped | EmptyRun['outcome']>();

  /** What happens from `state` on top of the stack until it is popped. */
  function follow(state: number, terminal: number): Popped | EmptyRun['outcome'] {
    const action = actions.at(state, terminal);
    if (action >= 0) return actions.isFork(action) ? 'forks' : 'ends';
    if (actions.length(~action) > 0) return { production: ~action, left: actions.length(~action) - 1 };
    const cell = state * grammar.terminals.length + terminal;
    if (!known.has(cell)) {
      known.set(cell, 'loops');
      let above: ReturnType<typeof follow> = { production: ~action, left: 0 };
      while (typeof above !== 'string' && above.left === 0)
        above = follow(actions.after(state, above.production), terminal);
      known.set(cell, typeof above === 'string' ? above : { ...above, left: above.left - 1 });
    }
    return known.get(cell)!;
  }

  function outcomeAt(state: number, terminal: number): EmptyRun['outcome'] {
    const end = follow(state, terminal);
    if (typeof end === 'string') return end;
    return grammar.productions[end.production].rhs.every((symbol) => isNullable(grammar, symbol)) ? 'sinks' : 'ends';
  }

  // A state's successors mostly have higher numbers, so from the last state back the recursion stays shallow.
  const runs: EmptyRun[] = [];
  for (let state = states.length - 1; state >= 0; state--) {
    for (const { production, lookaheads } of states[state].reductions) {
      if (actions.length(production) > 0) continue;
      for (const terminal of lookaheads) {
        if (actions.at(state, terminal) !== ~production) continue;
        runs.push({ state, terminal, production, outcome: outcomeAt(state, terminal) });
      }
    }
  }
  return runs;
}
