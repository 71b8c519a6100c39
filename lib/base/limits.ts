/** Bounds on what a grammar or an input may cost. Each may be `Infinity`. */
export interface Limits {
  /** UTF-16 units in one input. */
  readonly inputLength: number;
  /** Steps of a general engine, or of a walk over a forest, in one call. */
  readonly work: number;
  /** Nodes and packed nodes in one forest. */
  readonly forestSize: number;
  /** Children that multiplying readings out may add to a tree with `_ambig` nodes. */
  readonly explicitSize: number;
  /** Symbols in all productions after expansion, and nodes in one terminal's pattern. */
  readonly grammarSize: number;
  /** Brackets inside brackets, in a rule or a regex. */
  readonly grammarNesting: number;
  /** Templates instantiated by templates. */
  readonly templateDepth: number;
  /** States of the LR automaton. */
  readonly tableStates: number;
  /** UTF-16 units in one printed tree. */
  readonly outputLength: number;
}

export const DEFAULT_LIMITS: Limits = {
  inputLength: 250_000_000,
  work: 200_000_000,
  forestSize: 40_000_000,
  explicitSize: 10_000_000,
  grammarSize: 2_000_000,
  grammarNesting: 200,
  templateDepth: 100,
  tableStates: 50_000,
  outputLength: 250_000_000,
};

/** A limit was passed. The parser stays usable. */
export class LimitError extends Error {
  override readonly name: string = 'LimitError';

  /** `what` says what grew too large; `advice` is a cure other than raising the limit. */
  constructor(
    readonly limit: keyof Limits,
    readonly value: number,
    what: string,
    advice?: string,
  ) {
    const raise = `raise it with the option limits: { ${limit}: ... }`;
    super(`${what} passes the limit ${limit} (${value}); ${advice ? `${advice}, or ${raise}` : raise}`);
  }
}
