import { END } from '../../base/compiled.js';
import type { Conflict } from '../../table/table.js';
import type { Subject } from '../subject.js';
import { inTurn } from '../tasks.js';
import type { Distances } from './distances.js';
import type { Candidate } from './speller.js';
import { type Context, type Parting, type Room, searchTwins } from './twin-search.js';

/** In a cell with more actions than this, each is paired only with those near it, which proves nothing. */
const MAX_BRANCHES = 8;

/** Gives a candidate now and then. It returns `true` if it has shown that there is none. */
export type Search = Generator<Candidate | undefined, boolean>;

/** Sentences in which two branches of a conflict both lead to a parse. */
export function* searchConflicts(
  subject: Subject,
  distances: Distances,
  conflicts: readonly Conflict[],
  room: Room,
): Search {
  const writable = conflicts.filter(({ terminal }) => distances.lengths[terminal] < Infinity);
  const terminalOf = ({ parting: { moves } }: Context): number[] =>
    moves[0].terminal === END ? [] : [moves[0].terminal];
  let isDead = distances.unwritten.length === 0 && conflicts.every(({ actions }) => actions.length <= MAX_BRANCHES);
  yield* inTurn(
    partingsOf(subject, writable).map(function* (partings) {
      if (!(yield* candidatesOf(searchTwins(subject, distances, partings, room), terminalOf))) isDead = false;
    }),
  );
  return isDead;
}

/** Each pair of a conflict's actions. Those that weigh the same two things, in whatever state, form a group. */
function partingsOf({ automaton }: Subject, conflicts: readonly Conflict[]): Parting[][] {
  const groups = new Map<string, Parting[]>();
  for (const { state, terminal, actions } of conflicts) {
    actions.forEach((one, index) => {
      for (const other of actions.slice(index + 1, index + MAX_BRANCHES)) {
        const key = `${one > 0 ? `shift ${automaton.states[one].kernel[0]}` : one} ${other}`;
        if (!groups.has(key)) groups.set(key, []);
        const moves = [
          { side: 0, terminal, first: one },
          { side: 1, terminal, first: other },
        ] as const;
        groups.get(key)!.push({ state, moves });
      }
    });
  }
  return [...groups.values()];
}

/** Fills each context with what its parting reads. */
export function* candidatesOf(
  contexts: Generator<Context | undefined, boolean>,
  middleOf: (context: Context) => Candidate['pieces'],
): Search {
  for (let step = contexts.next(); ; step = contexts.next()) {
    if (step.done) return step.value;
    const context = step.value;
    yield context && { start: context.start, pieces: [...context.before, ...middleOf(context), ...context.after] };
  }
}
