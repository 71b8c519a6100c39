import type { Token } from '../tree/token.js';

/** A stage between the lexer and the parser that may drop, change and add tokens. */
export interface Postlex {
  /** Terminals that it needs to see even where the parser cannot take them, or no rule uses them. */
  readonly alwaysAccept?: readonly string[];
  /** Must read no further ahead than it has to: the contextual lexer depends on what the parser has taken. */
  process(tokens: Iterable<Token>, damage?: Damage): Iterable<Token>;
}

/** Given with a text that is known to be wrong and is being recovered, so that its tokens can go on past errors. */
export interface Damage {
  /** A token to yield in place of throwing `error`. */
  reject(error: PostlexError): Token;
  /** Whether a bracket seems to lack its closing one, on the line that ends with `last`. */
  isUnclosed(opener: Token, last: Token): boolean;
  /** The tokens of `open`, which is called anew after each character that no terminal matches. */
  survive(open: (from?: number) => Iterable<Token>, from?: number): Iterable<Token>;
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
