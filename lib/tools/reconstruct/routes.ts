/**
 * Chooses how a child is derived from the symbol that its parent has for it: directly, or through `?rule`s such as
 * `"(" sum ")"`. An LR parser takes a derivation if its table allows each step, and what it allows for one node depends
 * only on the state before the node and the terminal after it. So brackets can be settled from the top down, and
 * from right to left, with none to spare.
 */
import type { Actions } from '../../base/actions.js';
import type { RuntimeGrammar } from '../../base/compiled.js';
import { NONE } from '../../base/ints.js';
import type { Reading } from './readings.js';
import type { Script, Slot } from './scripts.js';

/** A place for a child. `state` is that of the LR parser before it, or `NONE` if there is no table to ask. */
export interface Place {
  readonly symbol: number;
  readonly state: number;
  readonly next: number;
  /** Whether the child must stand in brackets. */
  readonly enclosed: boolean;
}

/** A slot, and the state before it. For a token that is itself the child at the place, `child` is `SELF`. */
export interface Piece extends Slot {
  readonly state: number;
}

export const SELF = -2;

/** A place, reached through wrappers that put `before` and `after` around it. With no place left, it is complete. */
interface Route {
  readonly place: Place | undefined;
  readonly before: readonly Piece[];
  readonly after: readonly Piece[];
  readonly cost: number;
}

export class Routes {
  private readonly known = new WeakMap<Reading, Map<string, readonly Piece[]>>();

  constructor(
    private readonly grammar: RuntimeGrammar,
    private readonly actions: Actions | undefined,
  ) {}

  /** The cheapest way to write a child at a place. What cannot be had there, brackets or the table's consent, is let go. */
  piecesAt(place: Place, reading: Reading): readonly Piece[] {
    if (!this.known.has(reading)) this.known.set(reading, new Map());
    const known = this.known.get(reading)!;
    const key = keyOf(place);
    if (!known.has(key)) {
      const plain = { ...place, enclosed: false };
      known.set(
        key,
        this.search(place, reading) ?? this.search(plain, reading) ?? this.search({ ...plain, state: NONE }, reading)!,
      );
    }
    return known.get(key)!;
  }

  /** Dijkstra's algorithm, over so few places that a sorted list will do. */
  private search(start: Place, { kind, scripts }: Reading): readonly Piece[] | undefined {
    const queue: Route[] = [{ place: start, before: [], after: [], cost: 0 }];
    const seen = new Set<string>();
    for (let route; (route = queue.sort((a, b) => a.cost - b.cost).shift());) {
      const { place, before, after, cost } = route;
      if (place === undefined) return before.concat(after);
      if (seen.has(keyOf(place))) continue;
      seen.add(keyOf(place));
      if (place.symbol < this.grammar.terminals.length) return [...before, { ...place, child: SELF }, ...after];

      for (const script of place.enclosed ? [] : scripts) {
        const pieces = this.follow(script, place);
        if (pieces) queue.push({ place: undefined, before: before.concat(pieces), after, cost: cost + script.cost });
      }
      for (const script of kind.wrappers) {
        const pieces = this.follow(script, place);
        if (pieces) queue.push(through(pieces, route, place, script.cost));
      }
    }
    return undefined;
  }

  /** The pieces of a script, unless it is of another rule or the table forbids it here. */
  follow({ rule, steps }: Script, place: Place): Piece[] | undefined {
    const { actions, grammar } = this;
    if (rule !== place.symbol) return undefined;
    const isFree = actions === undefined || place.state === NONE;
    const states = [place.state];
    const pieces: Piece[] = [];
    let reductions: [state: number, production: number][] = [];
    const allow = (next: number): boolean =>
      reductions.every(([state, production]) => actions!.reduces(state, next, production));
    for (const step of steps) {
      const state = states[states.length - 1];
      if (typeof step !== 'number') pieces.push({ ...step, state: isFree ? NONE : state });
      if (isFree) continue;
      if (typeof step === 'number') {
        reductions.push([state, step]);
        states.length -= actions.length(step);
        states.push(actions.after(states[states.length - 1], step));
      } else {
        // Which terminal a child begins with is not known yet. If that matters, parsing the text will tell.
        const isTerminal = step.symbol < grammar.terminals.length;
        const after = isTerminal ? actions.shift(state, step.symbol) : actions.at(state, step.symbol);
        if (after === 0 || (isTerminal && !allow(step.symbol))) return undefined;
        states.push(after);
        reductions = [];
      }
    }
    return isFree || allow(place.next) ? pieces : undefined;
  }
}

/** One step further in. A wrapper that hands on a placeholder has no piece for it, and ends the route. */
function through(pieces: readonly Piece[], outer: Route, { next, enclosed }: Place, cost: number): Route {
  const hole = pieces.findIndex(({ child }) => child !== NONE);
  const [left, right] = hole < 0 ? [pieces, []] : [pieces.slice(0, hole), pieces.slice(hole + 1)];
  const isBracket = left.length > 0 && right.length > 0;
  return {
    place: pieces[hole] && { ...pieces[hole], next: right[0]?.symbol ?? next, enclosed: enclosed && !isBracket },
    before: outer.before.concat(left),
    after: [...right, ...outer.after],
    cost: outer.cost + cost,
  };
}

function keyOf({ symbol, state, next, enclosed }: Place): string {
  return `${symbol} ${state} ${next} ${enclosed}`;
}
