import { END } from '../../base/compiled.js';
import type { Conflict } from '../../table/table.js';
import type { Subject } from '../subject.js';
import type { Distances } from './distances.js';
import type { Candidate } from './speller.js';
import { type Context, type Parting, type Room, searchTwins } from './twin-search.js';

/** Gives a candidate now and then. It returns `true` if it has shown that there is none. */
export type Search = Generator<Candidate | undefined, boolean>;

/** Each pair of a conflict's actions. Those that weigh the same two things, in whatever state, form a group. */
export function partingsOf({ automaton }: Subject, conflicts: readonly Conflict[]): Parting[][] {
  const groups = new Map<string, Parting[]>();
  for (const { state, terminal, actions } of conflicts) {
    actions.forEach((one, index) => {
      for (const other of actions.slice(index + 1)) {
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

/** Sentences in which both actions of one of the partings lead to a parse. */
export function searchConflict(
  subject: Subject,
  distances: Distances,
  partings: readonly Parting[],
  room: Room,
): Search {
  const writable = partings.filter(({ moves }) => distances.lengths[moves[0].terminal] < Infinity);
  return candidatesOf(searchTwins(subject, distances, writable, room), ({ parting }) =>
    parting.moves[0].terminal === END ? [] : [parting.moves[0].terminal],
  );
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
