/** Conflicts and ambiguities in the grammar's words. */
import { type ConflictWitness, exampleOfConflict } from '../../fuzz/conflicts.js';
import type { Subject } from '../../fuzz/subject.js';
import type { Location } from '../../grammar/model.js';
import { describeProduction, describeSymbol } from '../../table/describe.js';
import type { Conflict } from '../../table/table.js';
import { counted, groupBy, nameOf, Places, type Remark, shown, someOf } from './finding.js';

const MOST_WAYS = 8;

const VERDICTS = {
  'lalr-conflict': ['warning', "only because LALR merges states; tables: 'lr1' keeps them apart"],
  'lookahead-conflict': ['note', 'but no ambiguity; later tokens settle it'],
  'undecided-conflict': ['warning', 'undecided; no input with two trees was found'],
} as const;

export function ambiguity(
  { input, isRow, bracketed, cause }: ConflictWitness,
  location: Location,
  ways: readonly string[],
): Remark {
  const readings = bracketed.slice(0, 2).map((reading, index) => `reading ${index + 1}: ${reading}`);
  const decided = cause.chosenBy === 'priority' ? ['a priority chooses the first'] : [];
  return {
    code: 'ambiguous',
    severity: 'error',
    location,
    message: `${isRow ? `the row of tokens ${printable(input)}` : shown(input)} is ambiguous: ${cause.summary}`,
    details: [...ways, ...readings, ...decided, `cure: ${cause.cure}`],
    example: isRow ? undefined : input,
  };
}

export function reducedRules({ grammar }: Subject, { actions }: Conflict): number[] {
  return actions.flatMap((action) => (action < 0 ? grammar.productions[~action].lhs : []));
}

export function reducedAt({ grammar }: Subject, { actions }: Conflict): Location[] {
  return actions.flatMap((action) => (action < 0 ? grammar.productions[~action].location : []));
}

export function describeConflicts(
  subject: Subject,
  conflicts: readonly Conflict[],
  code: keyof typeof VERDICTS,
): Remark {
  const [severity, verdict] = VERDICTS[code];
  const { grammar, parser } = subject;
  const [first] = conflicts;
  const names = (symbols: number[]): string[] =>
    [...new Set(symbols)].map((symbol) => nameOf({ display: describeSymbol(grammar, symbol) }));
  const rules = names(reducedRules(subject, first));
  const before = someOf(names(conflicts.map(({ terminal }) => terminal)), 'or');
  const message = `${first.actions[0] > 0 ? 'shift' : 'reduce'}/reduce conflict in ${someOf(rules)} before ${before}, ${verdict}`;
  const example = exampleOfConflict(parser, first);
  const cut = example ? [`example: ${`${printable(example.before)} • ${printable(example.after)}`.trim()}`] : [];
  return {
    code,
    severity,
    location: reducedAt(subject, first)[0],
    message,
    details: [...waysOf(subject, conflicts), ...cut],
    example: example?.isRow ? undefined : example?.input,
  };
}

function printable(text: string): string {
  return shown(text)
    .slice(1, -1)
    .replace(/\\(["\\])/g, '$1');
}

/** The items that compete, one for each written alternative, with their lines. */
export function waysOf({ grammar, automaton: { items, states } }: Subject, conflicts: readonly Conflict[]): string[] {
  const places = new Places(grammar);
  const ways = [...new Set(conflicts.flatMap(({ actions }) => actions))].flatMap((action) =>
    action < 0
      ? { verb: 'reduce', production: ~action, dot: grammar.productions[~action].rhs.length }
      : states[action].kernel.map((item) => ({
          verb: 'shift ',
          production: items.production(item),
          dot: items.dot(item) - 1,
        })),
  );
  const written = groupBy(
    ways,
    ({ verb, production }) => verb + JSON.stringify(grammar.productions[production].location),
  ).map(([way]) => way);
  const kept = written.slice(0, MOST_WAYS).sort((a, b) => a.verb.localeCompare(b.verb));
  const lines = kept.map(
    ({ verb, production, dot }) =>
      `${verb} ${describeProduction(grammar, production, dot)}  (${places.line(grammar.productions[production].location)})`,
  );
  return written.length > kept.length
    ? [...lines, `and ${counted(written.length - kept.length, 'more alternative')}`]
    : lines;
}
