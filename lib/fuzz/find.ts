import { type AnyParser, checkedParser } from '../any-parser.js';
import { LimitError } from '../base/limits.js';
import { checkedNames, OptionError, shown } from '../runtime/options.js';
import { Inquiry } from './inquiry.js';
import { describeVerdict } from './report/describe.js';
import { type Subject, subjectOf } from './subject.js';
import { runUntil } from './tasks.js';
import type { Ambiguous, Searched, SearchOptions, Unambiguous, Unknown, Verdict } from './verdict.js';

const OPTIONS = ['seed', 'timeoutMs', 'signal', 'onProgress'];

export interface AssertOptions extends SearchOptions {
  /** Fails on `unknown` too. */
  readonly prove?: boolean;
}

/** What `assertUnambiguous` throws. Its message is the report. */
export class AmbiguityError extends Error {
  override readonly name: string = 'AmbiguityError';
  declare readonly result: Ambiguous | Unknown;

  constructor(result: Ambiguous | Unknown) {
    super(describeVerdict(result));
    // Not enumerable, or a test runner would print the trees once more below the report.
    Object.defineProperty(this, 'result', { value: result });
  }
}

/** Looks for an input with two distinct trees, and for a proof that there is none. */
export async function findAmbiguity(parser: AnyParser, options: SearchOptions = {}): Promise<Verdict> {
  const [verdict] = await investigate(parser, options, false);
  return verdict;
}

/** As `findAmbiguity`, but it uses all its time to find a witness of each distinct cause. Any other verdict comes alone. */
export function findAmbiguities(parser: AnyParser, options: SearchOptions = {}): Promise<Verdict[]> {
  return investigate(parser, options, true);
}

/** Rejects with an `AmbiguityError` if an ambiguous input is found. */
export async function assertUnambiguous(
  parser: AnyParser,
  options: AssertOptions = {},
): Promise<Unambiguous | Unknown> {
  const { prove = false, ...rest } = checkedNames(options, [...OPTIONS, 'prove'], 'option');
  check('prove', prove, typeof prove === 'boolean', 'true or false');
  const result = await findAmbiguity(parser, rest);
  if (result.verdict === 'ambiguous' || (result.verdict === 'unknown' && prove)) throw new AmbiguityError(result);
  return result;
}

async function investigate(parser: AnyParser, options: SearchOptions, all: boolean): Promise<Verdict[]> {
  const began = performance.now();
  const { seed = 1, timeoutMs = 1500, signal, onProgress } = checkedNames(options, OPTIONS, 'option');
  checkedParser(parser);
  check('seed', seed, Number.isSafeInteger(seed), 'an integer');
  check('timeoutMs', timeoutMs, typeof timeoutMs === 'number' && timeoutMs >= 0, 'a number from 0 to Infinity');
  check('signal', signal, signal === undefined || typeof signal?.throwIfAborted === 'function', 'an AbortSignal');
  check('onProgress', onProgress, onProgress === undefined || typeof onProgress === 'function', 'a function');
  signal?.throwIfAborted();

  const searched = (inquiry?: Inquiry): Searched => ({
    seed,
    elapsedMs: Math.round(performance.now() - began),
    inputs: inquiry?.trials.inputs ?? 0,
    allUpToTokens: inquiry?.allUpToTokens ?? 0,
    conflicts: inquiry?.subject.conflicts.length ?? 0,
  });
  let subject: Subject;
  try {
    subject = subjectOf(parser);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const obstacle = `The search needs an LR table, which passes the limit ${error.limit} (${error.value}).`;
    return [{ verdict: 'unknown', searched: searched(), obstacles: [obstacle] }];
  }

  const inquiry = new Inquiry(subject, seed, all);
  await runUntil(inquiry.run(), began + timeoutMs, () => {
    onProgress?.(searched(inquiry));
    signal?.throwIfAborted();
  });
  const { witnesses, proof } = inquiry;
  if (witnesses.length > 0) return witnesses;
  if (proof !== undefined) return [{ verdict: 'unambiguous', proof }];
  return [{ verdict: 'unknown', searched: searched(inquiry), obstacles: inquiry.obstacles() }];
}

function check(name: string, value: unknown, isValid: boolean, wanted: string): void {
  if (!isValid) throw new OptionError(`the option ${name} must be ${wanted}, not ${shown(value)}`);
}
