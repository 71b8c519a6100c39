import { Budget } from '../../base/budget.js';
import { END } from '../../base/compiled.js';
import { LimitError } from '../../base/limits.js';
import { Recognizer, type Stacks } from '../../lalr/recognizer.js';
import type { Subject } from '../subject.js';
import type { Distances } from './distances.js';
import type { Candidate } from './speller.js';

const SLICE = 50;
/** For the steps from one prefix. Only nested empty rules take more. */
const MAX_WORK = 200_000;

interface Prefix {
  readonly start: number;
  readonly pieces: readonly number[];
  readonly stacks: Stacks;
}

type Sentences = Generator<Candidate | undefined, void>;

/** Every sentence, the shortest first, until one takes too much work. `onLength` hears of each length that is done. */
export function* shortSentences(subject: Subject, distances: Distances, onLength: (tokens: number) => void): Sentences {
  try {
    yield* deepen(subject, distances, onLength);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
}

function* deepen(
  { grammar, settings, automaton, actions }: Subject,
  { lengths, rests }: Distances,
  onLength: (tokens: number) => void,
): Sentences {
  const budget = new Budget({ ...settings.limits, work: MAX_WORK });
  const recognizer = new Recognizer(actions, budget);
  const terminals = [...grammar.terminals.keys()].filter((terminal) => lengths[terminal] === 1);
  const needs = automaton.states.map(({ kernel }) => kernel.reduce((n, item) => Math.min(n, rests[item]), Infinity));
  let steps = 0;

  for (let length = 0, hasLonger = true; hasLonger; onLength(length++)) {
    hasLonger = false;
    const todo: Prefix[] = grammar.starts.map((_, start) => ({ start, pieces: [], stacks: recognizer.begin(start) }));
    for (let prefix = todo.pop(); prefix !== undefined; prefix = todo.pop()) {
      const { start, pieces, stacks } = prefix;
      if (++steps % SLICE === 0) yield;
      budget.reset();
      const needed = stacks.reduce((least, { state }) => Math.min(least, needs[state]), Infinity);
      if (needed === Infinity) continue;
      if (pieces.length + needed > length || pieces.length === length) {
        hasLonger = true;
        if (needed === 0 && recognizer.advance(stacks, END).length > 0) yield { start, pieces };
        continue;
      }
      const wanted = recognizer.wanted(stacks);
      for (const terminal of terminals) {
        if (wanted.has(terminal))
          todo.push({ start, pieces: [...pieces, terminal], stacks: recognizer.advance(stacks, terminal) });
      }
    }
  }
}
