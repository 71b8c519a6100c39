/** Questions about single conflicts of a parser's table, for tools that list them. */
import { END } from '../base/compiled.js';
import type { Conflict } from '../table/table.js';
import { searchConflicts } from './search/from-conflicts.js';
import { type Parting, searchTwins } from './search/twin-search.js';
import type { AnyParser } from './sentences/reader.js';
import { type Subject, subjectOf } from './subject.js';
import { Trials } from './trials.js';
import type { Ambiguous } from './verdict.js';
import { witnessOf } from './report/witness.js';

/** At most a few tenths of a second. */
const DEFAULT_STEPS = 100;
const EXAMPLE_STEPS = 50;

/**
 * `ambiguous`: both branches parse this input. `harmless`: one of any two branches comes to a dead end, so more
 * lookahead would settle it. `unknown`: neither was shown within the steps.
 */
export type ConflictVerdict = Ambiguous | { readonly verdict: 'harmless' | 'unknown' };

/** A sentence, cut where the parser meets the conflict. `after` begins with the conflict's terminal. */
export interface ConflictExample {
  readonly start: string;
  readonly input: string;
  readonly before: string;
  readonly after: string;
}

const prepared = new WeakMap<AnyParser, { readonly subject: Subject; readonly trials: Trials }>();

function prepare(parser: AnyParser): { readonly subject: Subject; readonly trials: Trials } {
  if (!prepared.has(parser)) {
    const subject = subjectOf(parser);
    prepared.set(parser, { subject, trials: new Trials(subject, false) });
  }
  return prepared.get(parser)!;
}

/**
 * `conflict` is one of `conflictsOf`, for the table of `automatonFor(parser.grammar, parser.options)` with its conflicts
 * kept. The budget is in `steps` and not in time, so the answer is the same on every machine.
 */
export function classifyConflict(
  parser: AnyParser,
  conflict: Conflict,
  steps: number = DEFAULT_STEPS,
): ConflictVerdict {
  const { subject, trials } = prepare(parser);
  const { distances, speller, judge } = trials;
  const search = searchConflicts(subject, distances, [conflict], { left: Infinity });
  for (; steps > 0; steps--) {
    const step = search.next();
    if (step.done) return { verdict: step.value ? 'harmless' : 'unknown' };
    if (step.value === undefined) continue;
    const { start, pieces } = step.value;
    const input = speller.spellings(pieces).find((text) => judge.judge(text, start) === 'ambiguous');
    if (input === undefined) continue;
    const witness = witnessOf(subject, judge, input, start, true) ?? witnessOf(subject, judge, input, start);
    if (witness !== undefined) return witness;
  }
  return { verdict: 'unknown' };
}

/** A shortest sentence on which the parser meets `conflict`, or `undefined` if none was found that it accepts. */
export function exampleOfConflict(
  parser: AnyParser,
  { state, terminal, actions }: Conflict,
): ConflictExample | undefined {
  const { subject, trials } = prepare(parser);
  const { distances, speller, judge } = trials;
  const partings = actions.map((first): Parting => ({ state, moves: [{ side: 'both', terminal, first }] }));
  const search = searchTwins(subject, distances, distances.lengths[terminal] < Infinity ? partings : [], {
    left: Infinity,
  });
  let steps = EXAMPLE_STEPS;
  for (const context of search) {
    if (steps-- === 0) break;
    if (context === undefined) continue;
    const { start, before, after } = context;
    const heads = speller.spellings(before);
    for (const [index, text] of speller
      .spellings([...before, ...(terminal === END ? [] : [terminal]), ...after])
      .entries()) {
      if (judge.judge(text, start) === 'rejected') continue;
      return {
        start: subject.grammar.starts[start].name,
        input: text,
        before: heads[index],
        after: text.slice(heads[index].length).replace(/^ /, ''),
      };
    }
  }
  return undefined;
}
