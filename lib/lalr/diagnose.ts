import { END } from '../base/compiled.js';
import { type Failure, Farthest, type TokenSource } from '../lexer/source.js';
import { merge, type Recognizer, type Stacks } from './recognizer.js';

/** A position, and the stacks that the text before it leads to. */
export interface Stop {
  readonly position: number;
  readonly stacks: Stacks;
}

/**
 * Visits each position that some reading reaches, in order, just after `source` has scanned it, until `visit`
 * gives `true`. `start` is the index of a start rule, or a stop to go on from.
 */
export function recognize(
  recognizer: Recognizer,
  source: TokenSource,
  start: number | Stop,
  visit: (position: number, stacks: Stacks) => unknown,
): void {
  const { matches } = source;
  const first = typeof start === 'number' ? { position: source.origin, stacks: recognizer.begin(start) } : start;
  const waiting = new Map([[first.position, first.stacks]]);
  while (waiting.size > 0) {
    let position = Infinity;
    for (const other of waiting.keys()) position = Math.min(position, other);
    const stacks = merge(waiting.get(position)!);
    waiting.delete(position);

    source.scan(position, recognizer.wanted(stacks));
    for (let match = 0; match < matches.count; match++) {
      if (matches.terminal(match) === END) continue;
      const next = recognizer.advance(stacks, matches.terminal(match), matches.end(match));
      if (next.length > 0) waiting.set(matches.end(match), waiting.get(matches.end(match))?.concat(next) ?? next);
    }
    if (visit(position, stacks) === true) return;
  }
}

/** Reads a rejected input again, to find where it fails. So a correct parse keeps nothing for errors. */
export function diagnose(recognizer: Recognizer, source: TokenSource, start: number | Stop): Failure {
  const farthest = new Farthest<Stacks>();
  recognize(recognizer, source, start, (position, stacks) => {
    if (farthest.admits(position, source.reached)) farthest.stops.push(stacks);
  });
  const { position, offset, stops } = farthest;
  return { position, offset, expected: recognizer.expected(merge(stops.flat())) };
}
