/** The conflicts of the table, gathered by the written alternative that they are about, each with a verdict. */
import { LimitError } from '../../base/limits.js';
import { classifyConflict, exampleOfConflict } from '../../fuzz/conflicts.js';
import type { Subject } from '../../fuzz/subject.js';
import type { Ambiguous } from '../../fuzz/verdict.js';
import type { Location } from '../../grammar/model.js';
import { describeProduction, describeSymbol } from '../../table/describe.js';
import { buildLr1 } from '../../table/lr1.js';
import { type Conflict, conflictsOf, fillTable } from '../../table/table.js';
import { counted, groupBy, nameOf, Places, type Remark, shown, someOf } from './finding.js';

/** Every cause gets a short search before any gets a long one. */
const SEARCH_STEPS = [8, 60, 300];
/** How many conflicts of a cause get the longer searches. */
const SAMPLES = 3;
const CROWD = 3;
const MOST_WAYS = 8;

/** Conflicts that end the same written alternatives, and what is known of them so far. */
interface Cause {
  readonly conflicts: readonly Conflict[];
  /** Those that are not yet shown to be harmless. */
  open: Conflict[];
  witness: Ambiguous | undefined;
}

/** The conflicts that LR(1) tables do not have. If those are too large, none is known to be such. */
export function mergedConflicts({ grammar, settings, automaton, conflicts }: Subject): Set<Conflict> {
  const suspects = conflicts.filter(({ actions }) => actions[0] < 0);
  if (settings.tables === 'lr1' || suspects.length === 0) return new Set();
  try {
    const lr1 = buildLr1(grammar, settings.limits);
    const left = conflictsOf(grammar, fillTable(grammar, lr1));
    const keys = new Set(left.map(({ state, terminal }) => `${lr1.states[state].kernel} ${terminal}`));
    return new Set(
      suspects.filter(({ state, terminal }) => !keys.has(`${automaton.states[state].kernel} ${terminal}`)),
    );
  } catch (error) {
    if (error instanceof LimitError) return new Set();
    throw error;
  }
}

export function* conflictRemarks(
  subject: Subject,
  merged: ReadonlySet<Conflict>,
  hasTime: () => boolean,
): Generator<Remark, void> {
  const causeKey = (conflict: Conflict): string => JSON.stringify(reducedAt(subject, conflict));
  for (const conflicts of groupBy(merged, causeKey)) {
    const why = "only because LALR merges states; tables: 'lr1' keeps them apart";
    yield describe(subject, conflicts, { code: 'lalr-conflict', severity: 'warning' }, why);
  }

  const real = subject.conflicts.filter((conflict) => !merged.has(conflict));
  const causes = groupBy(real, causeKey).map((conflicts): Cause => ({
    conflicts,
    open: variedFirst(subject, conflicts),
    witness: undefined,
  }));
  for (const steps of SEARCH_STEPS) for (const cause of causes) examine(subject, cause, steps, hasTime);

  const unproven = causes.filter(({ witness }) => witness === undefined);
  const inRules = (conflict: Conflict): string => `${conflict.actions[0] > 0} ${reducedRules(subject, conflict)}`;
  for (const conflicts of groupBy(
    unproven.flatMap(({ conflicts, open }) => (open.length === 0 ? conflicts : [])),
    inRules,
  )) {
    yield describe(
      subject,
      conflicts,
      { code: 'lookahead-conflict', severity: 'note' },
      'but no ambiguity; later tokens settle it',
    );
  }
  for (const conflicts of groupBy(
    unproven.flatMap(({ open }) => open),
    inRules,
  )) {
    yield describe(
      subject,
      conflicts,
      { code: 'undecided-conflict', severity: 'warning' },
      'undecided; no input with two trees was found',
    );
  }

  let groups = groupBy(
    causes.filter(({ witness }) => witness !== undefined),
    ({ witness }) => JSON.stringify(witness!.cause.lines),
  );
  groups = joinCrowds(groups, ({ conflicts }) => inRules(conflicts[0]));
  groups = joinCrowds(groups, ({ conflicts }) => [...new Set(conflicts.map(({ terminal }) => terminal))].sort().join());
  for (const group of groups) {
    const sorted = group.toSorted((a, b) => a.witness!.input.length - b.witness!.input.length);
    const conflicts = sorted.flatMap((cause) => cause.conflicts);
    yield ambiguity(sorted[0].witness!, reducedAt(subject, conflicts[0])[0], waysOf(subject, conflicts));
  }
}

/** A few ambiguities that are alike each get their remark. A crowd, such as a rule full of operators, gets one. */
function joinCrowds(groups: readonly Cause[][], keyOf: (cause: Cause) => string): Cause[][] {
  return groupBy(groups, ([first]) => keyOf(first)).flatMap((alike) => (alike.length < CROWD ? alike : [alike.flat()]));
}

export function ambiguity({ input, bracketed, cause }: Ambiguous, location: Location, ways: readonly string[]): Remark {
  const readings = bracketed.slice(0, 2).map((reading, index) => `reading ${index + 1}: ${reading}`);
  const decided = cause.chosenBy === 'priority' ? ['a priority chooses the first'] : [];
  return {
    code: 'ambiguous',
    severity: 'error',
    location,
    message: `${shown(input)} is ambiguous: ${cause.summary}`,
    details: [...ways, ...readings, ...decided, `cure: ${cause.cure}`],
    example: input,
  };
}

/** Searches until a witness is found, or too many searches have been in vain. */
function examine({ parser }: Subject, cause: Cause, steps: number, hasTime: () => boolean): void {
  let patience = steps === SEARCH_STEPS[0] ? 4 * SAMPLES : SAMPLES;
  cause.open = cause.open.filter((conflict) => {
    if (cause.witness !== undefined || patience === 0 || !hasTime()) return true;
    const result = classifyConflict(parser, conflict, steps);
    if (result.verdict === 'ambiguous') cause.witness = result;
    else if (result.verdict === 'unknown') patience--;
    return result.verdict !== 'harmless';
  });
}

/** One conflict for each state that a shift leads to, and then the rest. */
function variedFirst({ automaton }: Subject, conflicts: readonly Conflict[]): Conflict[] {
  const kinds = groupBy(conflicts, ({ actions: [first] }) => first > 0 && automaton.states[first].kernel[0]);
  return [...kinds.map(([first]) => first), ...kinds.flatMap((kind) => kind.slice(1))];
}

function reducedRules({ grammar }: Subject, { actions }: Conflict): number[] {
  return actions.flatMap((action) => (action < 0 ? grammar.productions[~action].lhs : []));
}

function reducedAt({ grammar }: Subject, { actions }: Conflict): Location[] {
  return actions.flatMap((action) => (action < 0 ? grammar.productions[~action].location : []));
}

function describe(
  subject: Subject,
  conflicts: readonly Conflict[],
  kind: Pick<Remark, 'code' | 'severity'>,
  verdict: string,
): Remark {
  const { grammar, parser } = subject;
  const [first] = conflicts;
  const names = (symbols: number[]): string[] =>
    [...new Set(symbols)].map((symbol) => nameOf({ display: describeSymbol(grammar, symbol) }));
  const rules = names(reducedRules(subject, first));
  const before = someOf(names(conflicts.map(({ terminal }) => terminal)), 'or');
  const message = `${first.actions[0] > 0 ? 'shift' : 'reduce'}/reduce conflict in ${someOf(rules)} before ${before}, ${verdict}`;
  const example = exampleOfConflict(parser, first);
  const cut = example ? [`example: ${`${escaped(example.before)} • ${escaped(example.after)}`.trim()}`] : [];
  return {
    ...kind,
    location: reducedAt(subject, first)[0],
    message,
    details: [...waysOf(subject, conflicts), ...cut],
    example: example?.input,
  };
}

function escaped(text: string): string {
  return shown(text)
    .slice(1, -1)
    .replace(/\\(["\\])/g, '$1');
}

/** The items that compete, one for each written alternative, with their lines. */
function waysOf({ grammar, automaton: { items, states } }: Subject, conflicts: readonly Conflict[]): string[] {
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
