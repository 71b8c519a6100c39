import type { TwoCuts } from '../proof/two-cuts.js';
import type { Subject } from '../subject.js';
import type { Distances } from './distances.js';
import { candidatesOf, type Search } from './from-conflicts.js';
import { type Move, type Room, searchTwins } from './twin-search.js';

/** Sentences around a text in which the parser can take both of its cuts. */
export function searchCuts(subject: Subject, distances: Distances, { text, terminals }: TwoCuts, room: Room): Search {
  const { grammar, actions, entries } = subject;
  const moves = ([0, 1] as const).flatMap((side) => terminals[side].map((terminal): Move => ({ side, terminal })));
  const followsToken = (state: number): boolean =>
    state < grammar.starts.length || entries[state][0]?.symbol < grammar.terminals.length;
  const partings = [...entries.keys()]
    .filter(
      (state) => followsToken(state) && terminals.every((row) => row.length === 0 || actions.at(state, row[0]) !== 0),
    )
    .map((state) => ({ state, moves }));
  return candidatesOf(searchTwins(subject, distances, partings, room), () => [text]);
}
