/**
 * Looks for one text with two cuts into tokens that the parser might both accept, by running two copies of the lexer
 * side by side, each held to an order of tokens. Both automata allow too much and never too little. So if the search
 * ends without a find, each text has at most one row of tokens that is a sentence.
 */
import { NONE } from '../../base/ints.js';
import type { Grammar } from '../../grammar/model.js';
import { type Cutter, type Cutters, SKIP } from './cutters.js';
import { canEnd, type TokenOrder } from './token-order.js';

const MAX_PAIRS = 400_000;
const SLICE = 1500;

/** A text, and the terminals of two cuts of it. */
export interface TwoCuts {
  readonly text: string;
  readonly terminals: readonly (readonly number[])[];
}

/** One copy. While a token is read, `state` is already that after it. */
interface Run {
  readonly id: number;
  readonly cutter: Cutter;
  readonly state: number;
  steps?: ReadonlyMap<number, readonly RunStep[]>;
}

interface RunStep {
  readonly to: Run;
  /** The terminal or `SKIP` that the letter begins, or `NONE`. */
  readonly begins: number;
}

/**
 * How the tokens of two runs compare so far: `IN_STEP`, `PARTED`, or one run is a terminal ahead (that terminal if
 * it is the first run, and its negative if the second). Only a token that no tree keeps may lie at different places.
 */
type Lead = number;
const IN_STEP: Lead = 0;
const PARTED: Lead = Infinity;

interface Pair {
  readonly steps: readonly [RunStep, RunStep];
  readonly lead: Lead;
  readonly letter: number;
  readonly previous: Pair | undefined;
}

/**
 * Gives what it finds, the shortest texts first, and returns whether it got through.
 * With `oneStack`, runs that have read the same tokens are in the same state, as in a table without conflicts.
 */
export function* findTwoCuts(
  grammar: Grammar,
  cutters: Cutters,
  order: TokenOrder,
  oneStack: boolean,
): Generator<TwoCuts | undefined, boolean> {
  const kept = new Set(grammar.productions.flatMap(({ rhs, kept }) => rhs.filter((_, i) => kept[i])));
  const runs = new Runs(cutters, order);
  const seen = new Set<string>();
  const pairs: Pair[] = order.starts.flatMap((state) =>
    cutters.starts.map((cutter): Pair => {
      const step = { to: runs.get(cutter, state), begins: NONE };
      return { steps: [step, step], lead: IN_STEP, letter: NONE, previous: undefined };
    }),
  );
  let work = 0;
  for (const pair of pairs) {
    if (pairs.length > MAX_PAIRS) return false;
    const [left, right] = pair.steps.map(({ to }) => to);
    if (pair.lead !== IN_STEP && (runs.canBothEnd(left, right) || (pair.lead === PARTED && runs.meet(left, right)))) {
      yield twoCutsOf(pair, cutters);
      continue;
    }
    const others = runs.stepsOf(right);
    for (const [letter, steps] of runs.stepsOf(left)) {
      for (const one of steps) {
        for (const other of others.get(letter) ?? []) {
          if (++work % SLICE === 0) yield;
          const lead = leadAfter(pair.lead, one, other, kept);
          if (oneStack && lead === IN_STEP && one.to.state !== other.to.state) continue;
          const key =
            one.to.id <= other.to.id
              ? `${one.to.id} ${other.to.id} ${lead}`
              : `${other.to.id} ${one.to.id} ${lead === PARTED ? lead : -lead}`;
          if (seen.has(key)) continue;
          seen.add(key);
          pairs.push({ steps: [one, other], lead, letter, previous: pair });
        }
      }
    }
  }
  return true;
}

function leadAfter(lead: Lead, one: RunStep, other: RunStep, kept: ReadonlySet<number>): Lead {
  if (lead === PARTED) return PARTED;
  const [left, right] = [one.to.cutter.reading, other.to.cutter.reading];
  if (kept.has(left) || kept.has(right)) {
    return lead === IN_STEP && left === right && one.begins === other.begins ? IN_STEP : PARTED;
  }
  const first = [lead, one.begins].filter((terminal) => terminal > 0);
  const second = [-lead, other.begins].filter((terminal) => terminal > 0);
  while (first.length > 0 && second.length > 0) if (first.shift() !== second.shift()) return PARTED;
  if (first.length + second.length > 1) return PARTED;
  return first[0] ?? (second.length > 0 ? -second[0] : IN_STEP);
}

/** The stretch of the pair's text in which the tokens differ. */
function twoCutsOf(last: Pair, { alphabet }: Cutters): TwoCuts {
  const path: Pair[] = [];
  for (let pair = last; pair.previous !== undefined; pair = pair.previous) path.push(pair);
  path.reverse();
  const [one, other] = [0, 1].map((side) => {
    const starts = [...path.keys()].filter((at) => path[at].steps[side].begins !== NONE);
    return starts
      .map((start, i) => ({ terminal: path[start].steps[side].begins, start, end: starts[i + 1] ?? path.length }))
      .filter(({ terminal }) => terminal !== SKIP);
  });
  const agree = (at: number): boolean => one.length > 0 && JSON.stringify(one.at(at)) === JSON.stringify(other.at(at));
  let [from, to] = [0, path.length];
  for (; agree(0); other.shift()) from = one.shift()!.end;
  for (; agree(-1); other.pop()) to = one.pop()!.start;
  const characters = path.slice(from, to).map(({ letter }) => alphabet.samples[letter]);
  return { text: characters.join(''), terminals: [one, other].map((tokens) => tokens.map(({ terminal }) => terminal)) };
}

class Runs {
  private readonly known = new Map<string, Run>();

  constructor(
    private readonly cutters: Cutters,
    private readonly order: TokenOrder,
  ) {}

  get(cutter: Cutter, state: number): Run {
    const key = `${cutter.id} ${state}`;
    if (!this.known.has(key)) this.known.set(key, { id: this.known.size, cutter, state });
    return this.known.get(key)!;
  }

  /** By letter. */
  stepsOf(run: Run): ReadonlyMap<number, readonly RunStep[]> {
    if (run.steps !== undefined) return run.steps;
    const all = new Map<number, RunStep[]>();
    for (const [letter, { within, beyond }] of this.cutters.cutsOf(run.cutter)) {
      const steps = within ? [{ to: this.get(within, run.state), begins: NONE }] : [];
      for (const cutter of beyond) {
        const states = cutter.reading === SKIP ? [run.state] : this.order.after(run.state, cutter.reading);
        for (const state of states) steps.push({ to: this.get(cutter, state), begins: cutter.reading });
      }
      if (steps.length > 0) all.set(letter, steps);
    }
    return (run.steps = all);
  }

  canBothEnd(...runs: Run[]): boolean {
    return runs.every(({ cutter, state }) => canEnd(this.order, state) && this.cutters.canEndText(cutter));
  }

  /** Whether both can end what they read and go on alike, so that nothing later will stop one of them. */
  meet(left: Run, right: Run): boolean {
    if (left.state !== right.state) return false;
    const others = this.stepsOf(right);
    for (const [letter, steps] of this.stepsOf(left)) {
      for (const { to, begins } of steps) {
        if (begins !== NONE && others.get(letter)?.some((other) => other.to === to && other.begins === begins))
          return true;
      }
    }
    return false;
  }
}
