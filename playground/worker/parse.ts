import { type Child, Forest, LimitError, type Parser, stringifyTree, Tree } from '../../lib/index.js';
import type { Drawing, Parsed, Question, Range } from '../protocol.js';
import { sameWork, type Work } from '../work.js';
import { originsFor } from './origins.js';
import { parserFor } from './parsers.js';
import { markDifferences, type OriginsOf, pictureOf, rangeOf } from './picture.js';
import { Readings } from './readings.js';

/** Longer JSON is not indented, since indenting recurses on its depth. */
const MOST_INDENTED = 100_000;
const MOST_STRETCHES = 5000;
const REPEATED_BELOW_MS = 100;
const ONE_READING = 'The lalr parser keeps one reading. Choose auto to see any others.';

interface Outcome {
  readonly work: Work;
  /** With `_ambig` nodes. */
  readonly tree: Child;
  readonly readings: Readings;
  readonly originsOf: OriginsOf;
  readonly summary: Omit<Parsed, 'reading' | 'drawings'>;
}

/** Stepping through readings and changing views does not parse again. */
let last: Outcome | undefined;

export function parse({ work, view, readings: wanted }: Question): Parsed {
  if (last === undefined || !sameWork(last.work, work)) last = outcomeOf(work);
  const { tree, readings, originsOf, summary } = last;
  const [reading, other] = wanted.map((index) => index % readings.count);
  const draw = (index: bigint): Drawing => ({ reading: index, picture: pictureOf(readings.at(index), originsOf) });

  if (view === 'json') return { ...summary, reading, drawings: [], json: jsonOf(readings.at(reading).tree) };
  if (view === 'forest') {
    return { ...summary, reading, drawings: [{ picture: pictureOf({ tree, ways: new Map() }, originsOf, true) }] };
  }
  if (view === 'tree' || readings.count === 1n) return { ...summary, reading, drawings: [draw(reading)] };
  const drawings = [draw(reading), draw(other)];
  markDifferences(drawings[0].picture, drawings[1].picture);
  return { ...summary, reading, drawings };
}

function outcomeOf(work: Work): Outcome {
  const parser = parserFor(work);
  const { result, milliseconds: first } = timedParse(parser, work.input);
  // A first parse also builds scanners and warms the code up, which would swamp a short one.
  const milliseconds = first < REPEATED_BELOW_MS ? Math.min(first, timedParse(parser, work.input).milliseconds) : first;

  const forest = result instanceof Forest ? result : undefined;
  const { tree, ...caveats } = forest ? allReadings(forest) : { tree: result as Child, note: ONE_READING };
  const readings = new Readings(tree);
  const { count, isExact } = readings;
  const summary = { engine: parser.engine, milliseconds, count, isExact, reachable: count, ...caveats };
  const originsOf = originsFor(parser.grammar, forest);
  return { work, tree, readings, originsOf, summary: { ...summary, stretches: stretchesOf(readings) } };
}

function timedParse(parser: Parser<unknown>, input: string): { result: Forest | Child; milliseconds: number } {
  const began = performance.now();
  return { result: parser.parse(input) as Forest | Child, milliseconds: performance.now() - began };
}

function allReadings(forest: Forest): { tree: Child } & Partial<Pick<Parsed, 'note' | 'count' | 'isExact'>> {
  const derivations = forest.count();
  try {
    const tree = forest.explicit();
    if (derivations !== Infinity) return { tree };
    return { tree, note: 'A rule derives itself here. Readings that go round that cycle are left out.' };
  } catch (error) {
    if (!(error instanceof LimitError) || typeof derivations !== 'bigint') throw error;
    const note = 'There are too many readings to lay out, so only the chosen one is shown.';
    return { tree: forest.resolve(), count: derivations, isExact: false, note };
  }
}

function stretchesOf({ forks }: Readings): Range[] {
  const ranges = forks.slice(-MOST_STRETCHES).flatMap((fork) => rangeOf(fork) ?? []);
  return [...new Map(ranges.map((range) => [`${range.from} ${range.to}`, range])).values()];
}

function jsonOf(tree: Child): string {
  const json = tree instanceof Tree ? stringifyTree(tree) : JSON.stringify(tree);
  return json.length > MOST_INDENTED ? json : JSON.stringify(JSON.parse(json), null, 2);
}
