/** A regex is broken, or uses a construct that is refused. */
export class PatternError extends Error {
  override readonly name: string = 'PatternError';

  /** `offset` counts UTF-16 units of the regex's text. It is 0 for a fault of the pattern as a whole. */
  constructor(
    readonly reason: string,
    readonly offset: number = 0,
  ) {
    super(reason);
  }
}
