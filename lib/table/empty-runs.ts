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

/** One for each cell whose only action is an empty reduction. */
export function emptyRuns({ states }: Automaton, actions: Actions): EmptyRun[] {
  return states.flatMap(({ reductions }, state) =>
    reductions
      .filter(({ production }) => actions.length(production) === 0)
      .flatMap(({ production, lookaheads }) =>
        lookaheads
          .filter((terminal) => actions.at(state, terminal) === ~production)
          .map((terminal) => ({ state, terminal, production, outcome: follow(actions, state, terminal) })),
      ),
  );
}

/** The table must reduce no cyclic rule without a fork, so that a loop can only be one that grows the stack. */
function follow(actions: Actions, origin: number, terminal: number): EmptyRun['outcome'] {
  const { grammar } = actions;
  const stack = [origin];
  for (;;) {
    const action = actions.at(stack[stack.length - 1], terminal);
    if (actions.isFork(action)) return 'forks';
    if (action >= 0) return 'ends';
    const { rhs } = grammar.productions[~action];
    if (rhs.length >= stack.length) return rhs.every((symbol) => isNullable(grammar, symbol)) ? 'sinks' : 'ends';
    stack.length -= rhs.length;
    const state = actions.after(stack[stack.length - 1], ~action);
    if (stack.includes(state)) return 'loops';
    stack.push(state);
  }
}
