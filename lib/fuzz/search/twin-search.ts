/**
 * After Isradisaikul and Myers, "Finding counterexamples from parsing conflicts", 2015.
 *
 * Two LR stacks start as one state, take different moves, and then read the same tokens. If they become equal again,
 * any way to finish that stack is a sentence with two derivations. What lies below the first state is guessed only
 * when a reduction needs it. The search is A*, and its estimate is the shortest sentence that each stack allows.
 */
import { type Action, END } from '../../base/compiled.js';
import type { Subject } from '../subject.js';
import type { Distances } from './distances.js';
import { Heap } from './heap.js';
import { popped, type Stack, Stacks } from './stacks.js';

const MAX_TOKENS = 1000;
const FINISHING_STEPS = 2000;
/** Steps that add no token cost a little, or a grammar with empty rules could take them for ever. */
const IDLE_COST = 1 / 8;
/** The weight of the estimate. Above 1 it prefers the pairs that are nearer to the end, and may miss the shortest. */
const GREED = { meeting: 1.01, accepting: 2 };
/** The work between two yields, in pairs of stacks. */
const SLICE = 400;

/** One stack, or both if they are equal, reduces as needed and then shifts `terminal`. */
export interface Move {
  readonly side: 0 | 1 | 'both';
  readonly terminal: number;
  /** The action to begin with, of those in the cell. */
  readonly first?: Action;
}

/** Where the stacks part. */
export interface Parting {
  readonly state: number;
  readonly moves: readonly Move[];
}

/** A sentence around a parting: the terminals before and after those of its moves. */
export interface Context {
  readonly parting: Parting;
  readonly start: number;
  readonly before: readonly number[];
  readonly after: readonly number[];
}

/** Shared by the searches that run side by side, to bound their memory: how many more pairs and stacks they may keep. */
export interface Room {
  left: number;
}

/** A list of symbols, the latest first. */
type Trail = { readonly symbol: number; readonly rest: Trail } | null;

interface Twins {
  readonly parting: Parting;
  readonly stacks: readonly [Stack, Stack];
  readonly moves: readonly Move[];
  readonly before: Trail;
  readonly after: Trail;
  readonly cost: number;
}

/** Gives a context now and then. It returns `true` if it has shown that the stacks can never meet again. */
export function* searchTwins(
  subject: Subject,
  distances: Distances,
  partings: readonly Parting[],
  room: Room,
): Generator<Context | undefined, boolean> {
  const stacks = new Stacks(distances, subject.actions.table.stateCount);
  const frontier = new Frontier(subject, distances, stacks, 'meeting');
  for (const parting of partings) {
    const stack = stacks.push(null, parting.state);
    frontier.add({ parting, stacks: [stack, stack], moves: parting.moves, before: null, after: null, cost: 0 });
  }
  let haveMet = false;
  let charged = 0;
  try {
    for (let twins = frontier.next(); twins !== undefined; twins = frontier.next()) {
      if (twins.moves.length === 0 && twins.stacks[0] === twins.stacks[1]) {
        haveMet = true;
        yield finish(new Frontier(subject, distances, stacks, 'accepting'), twins, distances);
      } else frontier.expand(twins);
      const grown = frontier.work + stacks.size - charged;
      if (grown < SLICE) continue;
      charged += grown;
      room.left -= grown;
      if (room.left < 0) return false;
      yield;
    }
    return !haveMet && frontier.isComplete;
  } finally {
    room.left += charged;
  }
}

/** The shortest way for equal stacks to accept, if it is found soon. Precedence may bar it. */
function finish(frontier: Frontier, met: Twins, distances: Distances): Context | undefined {
  let twins: Twins | undefined = met;
  for (let step = 0; twins !== undefined && step < FINISHING_STEPS; step++, twins = frontier.next()) {
    if (frontier.hasAccepted(twins)) {
      const { parting, stacks, before, after } = twins;
      const tokens = symbolsOf(after).filter((terminal) => terminal !== END);
      return { parting, start: stacks[0].bottom, before: distances.expand(symbolsOf(before)), after: tokens.reverse() };
    }
    frontier.expand(twins);
  }
  return undefined;
}

function symbolsOf(trail: Trail): number[] {
  const symbols: number[] = [];
  for (; trail !== null; trail = trail.rest) symbols.push(trail.symbol);
  return symbols;
}

class Frontier {
  /** How many pairs were offered, and a little for each action. */
  work = 0;
  /** False once a pair has been dropped for its length. */
  isComplete = true;
  private readonly queue = new Heap<{ readonly rank: number; readonly twins: Twins }>();
  private readonly costs = new Map<string, number>();

  constructor(
    private readonly subject: Subject,
    private readonly distances: Distances,
    private readonly stacks: Stacks,
    private readonly goal: keyof typeof GREED,
  ) {}

  next(): Twins | undefined {
    return this.queue.pop()?.twins;
  }

  add(twins: Twins): void {
    const { stacks, moves, cost } = twins;
    const remaining = Math.max(stacks[0].remaining, stacks[1].remaining);
    this.work++;
    if (remaining === Infinity) return;
    if (cost + remaining > MAX_TOKENS) return void (this.isComplete = false);
    // Each way to meet counts while searching, since the first may give two derivations of one tree.
    const justMet = this.goal === 'meeting' && moves.length === 0 && stacks[0] === stacks[1];
    if (!justMet) {
      let key = `${stacks[0].id} ${stacks[1].id}`;
      for (const { side, terminal, first } of moves) key += ` ${side},${terminal},${first ?? ''}`;
      if (cost >= (this.costs.get(key) ?? Infinity)) return;
      this.costs.set(key, cost);
    }
    this.queue.push({ rank: justMet ? -1 : cost + GREED[this.goal] * remaining, twins });
  }

  hasAccepted({ stacks: [stack], moves }: Twins): boolean {
    return moves.length === 0 && this.subject.entries[stack.state][0]?.symbol === END;
  }

  expand(twins: Twins): void {
    if (twins.moves.length > 0) return this.proceed(twins);
    const { actions, grammar } = this.subject;
    const [left, right] = twins.stacks;
    for (let terminal = 0; terminal < grammar.terminals.length; terminal++) {
      const length = this.distances.lengths[terminal];
      if (length === Infinity || actions.at(left.state, terminal) === 0 || actions.at(right.state, terminal) === 0) {
        continue;
      }
      const sides = left === right ? (['both'] as const) : ([0, 1] as const);
      const moves = sides.map((side) => ({ side, terminal }));
      const after = { symbol: terminal, rest: twins.after };
      this.proceed({ ...twins, moves, after, cost: twins.cost + length }, true);
    }
  }

  /** Makes the moves for as long as there is no choice. A `lazy` call leaves it to a later one to guess below. */
  private proceed(twins: Twins, lazy: boolean = false): void {
    const { actions } = this.subject;
    const stacks: [Stack, Stack] = [...twins.stacks];
    let { moves } = twins;
    for (let steps = 0; moves.length > 0 && steps < SLICE; steps++, this.work += 1 / 8) {
      const [{ side, terminal, first }] = moves;
      const stack = stacks[side === 1 ? 1 : 0];
      const action = first ?? actions.at(stack.state, terminal);
      if (action === 0) return;
      if (actions.isFork(action)) {
        for (const branch of actions.branches(action)) {
          const cost = twins.cost + (branch < 0 && actions.length(~branch) === 0 ? IDLE_COST : 0);
          this.add({ ...twins, stacks, moves: moves.with(0, { side, terminal, first: branch }), cost });
        }
        return;
      }
      const moved = this.apply(stack, action, terminal);
      if (moved === undefined) {
        return lazy ? this.add({ ...twins, stacks, moves }) : this.guessBelow({ ...twins, stacks, moves });
      }
      if (side !== 1) stacks[0] = moved;
      if (side !== 0) stacks[1] = moved;
      if (action > 0) moves = moves.slice(1);
      else if (first !== undefined) moves = moves.with(0, { side, terminal });
    }
    this.add({ ...twins, stacks, moves });
  }

  /** `undefined` if the action needs more of the stack than is known. Accepting needs all of it. */
  private apply(stack: Stack, action: Action, terminal: number): Stack | undefined {
    const { actions, grammar } = this.subject;
    if (action > 0) {
      return terminal === END && stack.bottom >= grammar.starts.length ? undefined : this.stacks.push(stack, action);
    }
    if (actions.length(~action) > stack.height) return undefined;
    const base = popped(stack, actions.length(~action));
    return this.stacks.push(base, actions.after(base.state, ~action));
  }

  private guessBelow(twins: Twins): void {
    const [left, right] = twins.stacks;
    for (const { from, symbol } of this.subject.entries[left.bottom]) {
      const length = this.distances.lengths[symbol];
      if (length === Infinity) return;
      this.add({
        ...twins,
        stacks: [this.stacks.deepen(left, from), this.stacks.deepen(right, from)],
        before: { symbol, rest: twins.before },
        cost: twins.cost + (length || IDLE_COST),
      });
    }
  }
}
