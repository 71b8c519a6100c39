/** Everything that can be said about a grammar without an input. */
import { type AnyParser, checkedParser } from '../../any-parser.js';
import { LimitError } from '../../base/limits.js';
import { findAmbiguity } from '../../fuzz/find.js';
import { type Subject, subjectOf } from '../../fuzz/subject.js';
import type { Ambiguous, Verdict } from '../../fuzz/verdict.js';
import { NOWHERE } from '../../grammar/context.js';
import type { Grammar, Location } from '../../grammar/model.js';
import { engineName, type EngineName } from '../../runtime/engines.js';
import { checkedNames, OptionError, shown } from '../../runtime/options.js';
import { backtrackingRegexes } from './backtracking.js';
import { conflictRemarks, mergedConflicts } from './conflicts.js';
import { ambiguity } from './describe.js';
import { type Finding, Places, type Remark } from './finding.js';
import { keywordPrefixes } from './keywords.js';
import { overlappingTerminals } from './overlaps.js';
import { rejectingPrecedence, unusedPrecedence } from './precedence.js';
import { Rivalry } from './rivalry.js';
import { cyclicRules, unproductiveRules, unusedDefinitions } from './rules.js';

export interface CheckOptions {
  /** How long the searches for examples may take. What they leave is reported as undecided. The default is 4000. */
  readonly timeoutMs?: number;
}

/** Plain data, which can be posted from a worker. */
export interface CheckReport {
  /** In the order of the grammar's text. */
  readonly findings: readonly Finding[];
  /** `unknown` if the table passes the limit `tableStates`. */
  readonly grammarClass: 'LALR(1)' | 'LR(1)' | 'not LR(1)' | 'unknown';
  /** Whether it is in that class only after precedence has settled conflicts. */
  readonly byPrecedence: boolean;
  /** For rules and lexer together. */
  readonly verdict: Verdict['verdict'];
  /** What `parser: 'auto'` runs, or `null` if it cannot build its table. */
  readonly engine: EngineName | null;
  /** The last four in one sentence. */
  readonly summary: string;
}

type Conclusion = Omit<CheckReport, 'findings' | 'summary'>;

/** The search for an ambiguity that no conflict shows may never end by itself. */
const LAST_SEARCH_MS = 30_000;

export async function check(parser: AnyParser, options: CheckOptions = {}): Promise<CheckReport> {
  const { timeoutMs = 4000 } = checkedNames(options, ['timeoutMs'], 'option');
  if (!(typeof timeoutMs === 'number' && timeoutMs >= 0)) {
    throw new OptionError(`the option timeoutMs must be a number from 0 to Infinity, not ${shown(timeoutMs)}`);
  }
  const { grammar, options: settings } = checkedParser(parser);
  const subject = subjectUnlessTooLarge(parser);
  const remarks: Remark[] = [
    ...unusedDefinitions(grammar, settings),
    ...unproductiveRules(grammar),
    ...cyclicRules(grammar),
    ...terminalRemarks(parser, subject),
  ];
  const conclusion: Conclusion = subject
    ? await examineTable(subject, timeoutMs, remarks)
    : { grammarClass: 'unknown', byPrecedence: false, verdict: 'unknown', engine: null };
  const places = new Places(grammar);
  const findings = remarks
    .map((remark) => places.finding(remark))
    .sort((a, b) => a.source - b.source || a.start - b.start);
  return { findings, ...conclusion, summary: summaryOf(conclusion) };
}

/** A lexer of the user's own runs none of the grammar's patterns. */
function terminalRemarks({ grammar, options }: AnyParser, subject: Subject | undefined): Remark[] {
  if (typeof options.lexer !== 'string') return [];
  const rivalry = new Rivalry(grammar, options, subject?.actions);
  return [...overlappingTerminals(rivalry), ...keywordPrefixes(rivalry), ...backtrackingRegexes(grammar)];
}

function subjectUnlessTooLarge(parser: AnyParser): Subject | undefined {
  try {
    return subjectOf(parser);
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

/** Adds to `remarks`. */
async function examineTable(subject: Subject, timeoutMs: number, remarks: Remark[]): Promise<Conclusion> {
  const { parser, grammar, settings, conflicts, actions } = subject;
  const began = performance.now();
  const within = (share: number) => (): boolean => performance.now() - began < share * timeoutMs;
  const merged = mergedConflicts(subject);
  remarks.push(...unusedPrecedence(subject), ...rejectingPrecedence(subject, within(0.25)));
  remarks.push(...conflictRemarks(subject, merged, within(0.75)));

  let verdict: Verdict['verdict'] = 'ambiguous';
  if (!remarks.some(({ code }) => code === 'ambiguous')) {
    const result = await findAmbiguity(parser, { timeoutMs: Math.min(timeoutMs / 4, LAST_SEARCH_MS) });
    if (result.verdict === 'ambiguous') remarks.push(ambiguityAtItsLines(grammar, result));
    verdict = result.verdict;
  }
  const isLalr = conflicts.length === 0 && (settings.tables === 'lalr' || lalrTakes(parser));
  const isLr1 = conflicts.length === merged.size;
  return {
    grammarClass: isLalr ? 'LALR(1)' : isLr1 ? 'LR(1)' : 'not LR(1)',
    byPrecedence: isLr1 && actions.table.overruled.length > 0,
    verdict,
    engine: engineName({ grammar, table: actions.table }, { ...settings, parser: 'auto' }),
  };
}

function lalrTakes({ grammar, compiled, options }: AnyParser): boolean {
  return subjectOf({ grammar, compiled, options: { ...options, tables: 'lalr' } }).conflicts.length === 0;
}

function ambiguityAtItsLines(grammar: Grammar, witness: Ambiguous): Remark {
  const { lines } = witness.cause;
  const source = grammar.sources.findIndex(({ file }) => file === lines[0]?.file);
  let location: Location = NOWHERE;
  if (lines.length > 0 && source >= 0) {
    const { text } = grammar.sources[source];
    const start = text.indexOf(lines[0].text, text.split('\n', lines[0].line - 1).join('\n').length);
    if (start >= 0) location = { source, start, end: start + lines[0].text.length };
  }
  return ambiguity(
    witness,
    location,
    lines.map(({ line, text }) => `${text}  (line ${line})`),
  );
}

function summaryOf({ grammarClass, byPrecedence, verdict, engine }: Conclusion): string {
  if (engine === null)
    return "the LR table passes the limit tableStates, so conflicts were not checked; use parser: 'earley'";
  const ambiguous = verdict === 'unknown' ? 'not known to be ambiguous' : verdict;
  const cure = grammarClass === 'LR(1)' && engine === 'glr' ? ", or lalr with tables: 'lr1'" : '';
  return `the grammar is ${grammarClass}${byPrecedence ? ' after precedence' : ''} and ${ambiguous}; auto will use ${engine}${cure}`;
}
