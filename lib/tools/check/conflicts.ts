/** The conflicts of the table, gathered by the written alternative that they are about, each with a verdict. */
import { LimitError } from '../../base/limits.js';
import { classifyConflict, type ConflictWitness } from '../../fuzz/conflicts.js';
import type { Subject } from '../../fuzz/subject.js';
import { buildLr1 } from '../../table/lr1.js';
import { type Conflict, conflictsOf, fillTable } from '../../table/table.js';
import { ambiguity, describeConflicts, reducedAt, reducedRules, waysOf } from './describe.js';
import { groupBy, type Remark } from './finding.js';

/** Every cause gets a short search before any gets a long one. */
const SEARCH_STEPS = [8, 60, 300];
/** How many conflicts of a cause get the longer searches. */
const SAMPLES = 3;
const CROWD = 3;

/** Conflicts that end the same written alternatives, and what is known of them so far. */
interface Cause {
  /** The one that has the witness comes first. */
  conflicts: readonly Conflict[];
  /** Those that are not yet shown to be harmless. */
  open: Conflict[];
  witness?: ConflictWitness;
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
  const real = subject.conflicts.filter((conflict) => !merged.has(conflict));
  const causes = groupBy(real, causeKey).map((conflicts): Cause => ({
    conflicts,
    open: variedFirst(subject, conflicts),
  }));
  for (const steps of SEARCH_STEPS) for (const cause of causes) examine(subject, cause, steps, hasTime);

  const unproven = causes.filter(({ witness }) => witness === undefined);
  const harmless = unproven.flatMap(({ conflicts, open }) => (open.length === 0 ? conflicts : []));
  const undecided = unproven.flatMap(({ open }) => open);
  const byRule = (conflicts: Iterable<Conflict>): Conflict[][] => groupBy(conflicts, (each) => ruleKey(subject, each));
  for (const conflicts of byRule(merged)) yield describeConflicts(subject, conflicts, 'lalr-conflict');
  for (const conflicts of byRule(harmless)) yield describeConflicts(subject, conflicts, 'lookahead-conflict');
  for (const conflicts of byRule(undecided)) yield describeConflicts(subject, conflicts, 'undecided-conflict');
  yield* ambiguities(subject, causes);
}

function ruleKey(subject: Subject, conflict: Conflict): string {
  return `${conflict.actions[0] > 0} ${reducedRules(subject, conflict)}`;
}

/** Each shows the shortest witness of the causes that it gathers. */
function ambiguities(subject: Subject, causes: readonly Cause[]): Remark[] {
  const proven = causes.filter(({ witness }) => witness !== undefined);
  let groups = groupBy(proven, ({ witness }) => JSON.stringify(witness!.cause.lines));
  groups = joinCrowds(groups, ({ conflicts }) => ruleKey(subject, conflicts[0]));
  groups = joinCrowds(groups, ({ conflicts }) => [...new Set(conflicts.map(({ terminal }) => terminal))].sort().join());
  return groups.map((group) => {
    const sorted = group.toSorted((a, b) => a.witness!.input.length - b.witness!.input.length);
    const conflicts = sorted.flatMap((cause) => cause.conflicts);
    return ambiguity(sorted[0].witness!, reducedAt(subject, conflicts[0])[0], waysOf(subject, conflicts));
  });
}

/** A few ambiguities that are alike each get their remark. A crowd, such as a rule full of operators, gets one. */
function joinCrowds(groups: readonly Cause[][], keyOf: (cause: Cause) => string): Cause[][] {
  return groupBy(groups, ([first]) => keyOf(first)).flatMap((alike) => (alike.length < CROWD ? alike : [alike.flat()]));
}

/** Searches until a witness is found, or too many searches have been in vain. */
function examine({ parser }: Subject, cause: Cause, steps: number, hasTime: () => boolean): void {
  let patience = steps === SEARCH_STEPS[0] ? 4 * SAMPLES : SAMPLES;
  cause.open = cause.open.filter((conflict) => {
    if (cause.witness !== undefined || patience === 0 || !hasTime()) return true;
    const result = classifyConflict(parser, conflict, steps);
    if (result.verdict === 'ambiguous') {
      cause.witness = result;
      cause.conflicts = [...new Set([conflict, ...cause.conflicts])];
    } else if (result.verdict === 'unknown') patience--;
    return result.verdict !== 'harmless';
  });
}

/** One conflict for each state that a shift leads to, and then the rest. */
function variedFirst({ automaton }: Subject, conflicts: readonly Conflict[]): Conflict[] {
  const kinds = groupBy(conflicts, ({ actions: [first] }) => first > 0 && automaton.states[first].kernel[0]);
  return [...kinds.map(([first]) => first), ...kinds.flatMap((kind) => kind.slice(1))];
}
