/**
 * Of an LR engine: `shift`, `reduce`, `fork`, `merge` (a reduction that gives a node one more derivation) and
 * `hand-over` (from GLR back to the loop). Of Earley: `predict`, `scan`, `advance`, `complete`, `merge` and `leo`
 * (a completion that skips to the top of a chain). The last step is `accept` or `reject`.
 */
export type TraceAction =
  | 'shift'
  | 'reduce'
  | 'fork'
  | 'merge'
  | 'hand-over'
  | 'predict'
  | 'scan'
  | 'advance'
  | 'complete'
  | 'leo'
  | 'accept'
  | 'reject';

export interface TraceStep {
  /** What took the step. `lalr` is the deterministic loop. */
  readonly engine: 'lalr' | 'glr' | 'earley';
  readonly action: TraceAction;
  /** The token, production or item, in the grammar's words. */
  readonly detail: string;
  /** The stretch of input that the step is about, as offsets. */
  readonly start: number;
  readonly end: number;
  /** Where the engine stands: at the next token. */
  readonly line: number;
  readonly column: number;
  /** For the loop: the symbols at the top of its stack after the step. */
  readonly stack?: string;
}

const DETAIL_WIDTH = 36;

/** One line, without its line break. */
export function stepText({ engine, action, detail, line, column, stack }: TraceStep): string {
  const what = stack === undefined ? detail : `${detail.padEnd(DETAIL_WIDTH)}  [${stack}]`;
  return `${`${line}:${column}`.padEnd(6)} ${engine.padEnd(6)} ${action.padEnd(9)} ${what}`.trimEnd();
}
