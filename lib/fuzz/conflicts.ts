/** Questions about single conflicts of a parser's table, for tools that list them. */
import type { AnyParser } from '../any-parser.js';
import { END } from '../base/compiled.js';
import { memoized } from '../base/memoized.js';
import type { Conflict } from '../table/table.js';
import { Judge } from './report/judge.js';
import { witnessOf } from './report/witness.js';
import { Distances } from './search/distances.js';
import { searchConflicts } from './search/from-conflicts.js';
import type { Speller } from './search/speller.js';
import { TokenRows } from './search/token-rows.js';
import { type Parting, searchTwins } from './search/twin-search.js';
import { type Subject, subjectOf } from './subject.js';
import { Trials } from './trials.js';
import type { Ambiguous } from './verdict.js';

/** At most a few tenths of a second. */
const DEFAULT_STEPS = 100;
const EXAMPLE_STEPS = 50;

/**
 * `ambiguous`: both branches parse this input. `harmless`: one of any two branches comes to a dead end, so more
 * lookahead would settle it. `unknown`: neither was shown within the steps.
 */
export type ConflictVerdict = ConflictWitness | { readonly verdict: 'harmless' | 'unknown' };

export interface ConflictWitness extends Ambiguous {
  /** Whether `input` names a row of terminals, since some of them have no text. */
  readonly isRow?: boolean;
}

/** A sentence, or else a row of terminals, cut where the parser meets the conflict. `after` begins with its terminal. */
export interface ConflictExample {
  readonly start: string;
  readonly input: string;
  readonly before: string;
  readonly after: string;
  readonly isRow?: boolean;
}

/** One way to write sentences down and to parse them. */
interface Medium {
  readonly distances: Distances;
  readonly speller: Pick<Speller, 'spellings'>;
  readonly judge: Judge;
}

interface Prepared {
  readonly subject: Subject;
  readonly texts: Medium;
  /** Only if some terminal has no text. */
  readonly rows: Medium | undefined;
}

const prepare = memoized((parser: AnyParser): Prepared => {
  const subject = subjectOf(parser);
  const texts = new Trials(subject, false);
  return { subject, texts, rows: texts.distances.unwritten.length > 0 ? rowsOf(subject) : undefined };
});

function rowsOf(subject: Subject): Medium {
  const rows = new TokenRows(subject.grammar);
  const distances = new Distances(subject, (terminal) => rows.canWrite(terminal));
  return { distances, speller: rows, judge: new Judge(subject, (row) => rows.open(row)) };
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
  const { subject, texts, rows } = prepare(parser);
  const ofTexts = classifyIn(texts, subject, conflict, steps);
  if (ofTexts.verdict !== 'unknown' || rows === undefined) return ofTexts;
  const ofRows = classifyIn(rows, subject, conflict, steps);
  if (ofRows.verdict !== 'ambiguous') return ofRows;
  // Code that rewrites the tokens may be there just to keep this row from the parser.
  const { postlex, lexerCallbacks } = subject.settings;
  return postlex !== undefined || Object.keys(lexerCallbacks).length > 0 ? ofTexts : { ...ofRows, isRow: true };
}

function classifyIn(
  { distances, speller, judge }: Medium,
  subject: Subject,
  conflict: Conflict,
  steps: number,
): ConflictVerdict {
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
export function exampleOfConflict(parser: AnyParser, conflict: Conflict): ConflictExample | undefined {
  const { subject, texts, rows } = prepare(parser);
  const text = exampleIn(texts, subject, conflict);
  if (text !== undefined || rows === undefined) return text;
  const row = exampleIn(rows, subject, conflict);
  return row && { ...row, isRow: true };
}

function exampleIn(
  { distances, speller, judge }: Medium,
  subject: Subject,
  { state, terminal, actions }: Conflict,
): ConflictExample | undefined {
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
