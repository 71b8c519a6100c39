import { END } from '../../base/compiled.js';
import type { Subject } from '../subject.js';

/** A finite automaton over terminals that accepts every sentence of a grammar, and maybe more. */
export interface TokenOrder {
  readonly starts: readonly number[];
  /** The states after `terminal`. A sentence may end where there is one after `$END`. */
  after(state: number, terminal: number): readonly number[];
}

/** Any terminal may follow any other. That is enough, and cheap, if no terminals overlap. */
export const ANY_ORDER: TokenOrder = { starts: [0], after: () => [0] };

/** The LR table without its stack: a reduction may uncover any state that lies that many transitions back. */
export function orderOfTable({ grammar, actions, entries }: Subject): TokenOrder {
  const reduced = new Map<number, readonly number[]>();
  const shifted = new Map<number, readonly number[]>();

  function afterReducing(state: number, production: number): readonly number[] {
    const key = state * grammar.productions.length + production;
    if (!reduced.has(key)) {
      let bases = [state];
      for (let left = actions.length(production); left > 0; left--) {
        bases = [...new Set(bases.flatMap((each) => entries[each].map(({ from }) => from)))];
      }
      reduced.set(key, [...new Set(bases.map((base) => actions.after(base, production)))]);
    }
    return reduced.get(key)!;
  }

  function after(state: number, terminal: number): readonly number[] {
    if (actions.at(state, terminal) === 0) return [];
    const key = state * grammar.terminals.length + terminal;
    if (!shifted.has(key)) {
      const targets = new Set<number>();
      const tops = new Set([state]);
      for (const top of tops) {
        for (const action of actions.all(top, terminal)) {
          if (action > 0) targets.add(action);
          else for (const next of afterReducing(top, ~action)) tops.add(next);
        }
      }
      shifted.set(key, [...targets]);
    }
    return shifted.get(key)!;
  }

  return { starts: [...grammar.starts.keys()], after };
}

export function canEnd(order: TokenOrder, state: number): boolean {
  return order.after(state, END).length > 0;
}
