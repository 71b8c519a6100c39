import type { Distances, Surroundings } from './distances.js';

/** The upper part of an LR stack. Equal ones are the same object. */
export interface Stack {
  readonly id: number;
  readonly state: number;
  readonly below: Stack | null;
  /** How many entries can be popped. */
  readonly height: number;
  /** The lowest state that is known. */
  readonly bottom: number;
  readonly surroundings: Surroundings;
  /** The fewest tokens that a sentence has before the bottom and after the top. */
  readonly remaining: number;
}

export class Stacks {
  private readonly known = new Map<number, Stack>();

  constructor(
    private readonly distances: Distances,
    private readonly stateCount: number,
  ) {}

  get size(): number {
    return this.known.size;
  }

  push(below: Stack | null, state: number): Stack {
    const { distances, known } = this;
    const key = (below?.id ?? 0) * this.stateCount + state;
    let stack = known.get(key);
    if (stack === undefined) {
      const surroundings = below ? distances.above(below.state, below.surroundings, state) : distances.atBottom(state);
      stack = {
        id: known.size + 1,
        state,
        below,
        height: below ? below.height + 1 : 0,
        bottom: below ? below.bottom : state,
        surroundings,
        remaining: distances.remaining(state, surroundings),
      };
      known.set(key, stack);
    }
    return stack;
  }

  /** The same stack, with `state` known to lie below its bottom. */
  deepen(stack: Stack, state: number): Stack {
    const states: number[] = [];
    for (let entry: Stack | null = stack; entry !== null; entry = entry.below) states.push(entry.state);
    return states.reduceRight((below, above) => this.push(below, above), this.push(null, state));
  }
}

export function popped(stack: Stack, count: number): Stack {
  for (; count > 0; count--) stack = stack.below!;
  return stack;
}
