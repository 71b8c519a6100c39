import type { Token } from '../tree/token.js';

/** A stage between the lexer and the parser that may drop, change and add tokens. */
export interface Postlex {
  /** Terminals that it needs to see even where the parser cannot take them, or no rule uses them. */
  readonly alwaysAccept?: readonly string[];
  /** Must read no further ahead than it has to: the contextual lexer depends on what the parser has taken. */
  process(tokens: Iterable<Token>): Iterable<Token>;
}

/** Thrown by a `Postlex` to reject the input at the start of `token`. The parser reports an `UnexpectedInput`. */
export class PostlexError extends Error {
  override readonly name: string = 'PostlexError';

  constructor(
    readonly reason: string,
    readonly token: Token,
  ) {
    super(`${token.line}:${token.column}: ${reason}`);
  }
}
