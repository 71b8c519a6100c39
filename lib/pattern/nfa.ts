/** Thompson's construction ("Regular expression search algorithm", 1968), over ASCII, with ordered forks. */
import { ALL_ASCII, maskOf, type Mask } from './mask.js';
import type { CharSet, Look, Pattern, Repeat } from './syntax.js';
import { bottomUp, widthOf } from './width.js';

/** A `step` consumes a character of its mask. A `behind` goes on only if the last one consumed is in its mask. */
export interface NfaState {
  readonly kind: 'match' | 'step' | 'behind' | 'fork';
  readonly mask: Mask;
  /** The preferred state is first. */
  readonly next: number[];
}

export interface Nfa {
  readonly states: readonly NfaState[];
  readonly start: number;
}

export const MATCH = 0;

/** A bound on the number of states, or `Infinity` if no automaton of this kind can match the pattern. */
const costOf = bottomUp<number>((pattern, costs) => {
  switch (pattern.kind) {
    case 'set':
    case 'sequence':
    case 'choice':
      return costs.reduce((a, b) => a + b, 1);
    case 'repeat':
      if (pattern.max !== 1 && widthOf(pattern.body).min === 0) return Infinity;
      return (costs[0] + 1) * Math.max(pattern.max ?? pattern.min, 1);
    case 'look':
      return pattern.behind && pattern.body.kind === 'set' ? 1 : Infinity;
    default:
      return Infinity;
  }
});

export function buildNfa(pattern: Pattern, maxStates: number): Nfa | null {
  if (costOf(pattern) > maxStates) return null;
  const states: NfaState[] = [{ kind: 'match', mask: 0n, next: [] }];
  const add = (kind: NfaState['kind'], mask: Mask, next: number[]): number => states.push({ kind, mask, next }) - 1;

  /** The state that matches `node` and then goes on to `after`. */
  const enter = (node: Pattern, after: number): number => {
    switch (node.kind) {
      case 'set':
        return add('step', maskOf(node), [after]);
      case 'sequence':
        return node.items.reduceRight((rest, item) => enter(item, rest), after);
      case 'choice': {
        const options = node.options.map((option) => enter(option, after));
        return add('fork', 0n, options);
      }
      case 'repeat':
        return enterRepeat(node, after);
      default: {
        const { body, negated } = node as Look & { body: CharSet };
        return add('behind', maskOf(body) ^ (negated ? ALL_ASCII : 0n), [after]);
      }
    }
  };

  const enterRepeat = ({ body, min, max, lazy }: Repeat, after: number): number => {
    const ordered = (round: number): number[] => (lazy ? [after, round] : [round, after]);
    let entry = after;
    let required = min;
    if (max === null) {
      const loop = add('fork', 0n, []);
      const round = enter(body, loop);
      states[loop].next.push(...ordered(round));
      // The round of the loop serves as the last required one too.
      entry = min > 0 ? round : loop;
      required--;
    } else {
      for (let count = min; count < max; count++) entry = add('fork', 0n, ordered(enter(body, entry)));
    }
    for (; required > 0; required--) entry = enter(body, entry);
    return entry;
  };

  return { start: enter(pattern, MATCH), states };
}
