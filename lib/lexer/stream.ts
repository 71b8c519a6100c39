import { END } from '../base/compiled.js';
import { NONE } from '../base/ints.js';
import type { Span } from '../base/lines.js';
import { Token } from '../tree/token.js';
import type { BasicSource } from './basic.js';
import type { LexerCallbacks } from './callbacks.js';
import { EVERY_TERMINAL, Matches, type TokenSource, type Wanted } from './source.js';

/** Thrown through a stream of tokens, and any `postlex` around it, when no terminal matches. */
export class Stuck {
  constructor(
    readonly offset: number,
    /** What a lexer that is not contextual would have found. */
    readonly token: Token | undefined,
  ) {}
}

/** The basic lexer's tokens, one at a time, each after its callback. `tried` is asked anew for each. */
export function* lexTokens(lexer: BasicSource, tried: Wanted, callbacks: LexerCallbacks): Generator<Token, void> {
  for (let start = lexer.origin; start < lexer.text.length;) {
    const end = lexer.matchAt(start, tried);
    if (end === NONE) throw new Stuck(start, lexer.tokenAt(start));
    const { terminal, skipped } = lexer;
    const callback = callbacks[terminal];
    if (!skipped || callback !== undefined) {
      const token = lexer.token(terminal, start, end);
      const replaced = callback === undefined ? token : callback(token);
      if (!skipped) yield replaced;
    }
    start = end;
  }
}

/** A token made from a user's object. Its own fields are private, so it prints and compares as any other. */
export class ItemToken extends Token {
  readonly #item: unknown;
  readonly #classes: readonly string[];

  constructor(type: string, value: string, at: Span, item: unknown, classes: readonly string[]) {
    super(type, value, at.startPos, at.endPos, at.line, at.column, at.endLine, at.endColumn);
    this.#item = item;
    this.#classes = classes;
  }

  override get item(): unknown {
    return this.#item;
  }

  /** The terminals that it may stand for. */
  get classes(): readonly string[] {
    return this.#classes;
  }
}

/** Tokens that someone else makes. A position is a count of tokens. Each is pulled once, and kept. */
export class StreamSource implements TokenSource, Wanted {
  readonly origin = 0;
  readonly contextual = false;
  readonly matches = new Matches();
  reached = 0;
  private readonly tokens: (Token & Partial<ItemToken>)[] = [];
  private readonly stream: Iterator<Token>;
  private ending: Stuck | 'ended' | undefined = undefined;
  private wanted = EVERY_TERMINAL;

  /**
   * `open` gets the terminals that the parser wants at whatever time a token is pulled.
   * With `single`, a token of several classes takes the first that is wanted.
   */
  constructor(
    readonly text: string,
    private readonly terminals: ReadonlyMap<string, number>,
    open: (wanted: Wanted) => Iterable<Token>,
    private readonly single: boolean = false,
  ) {
    this.stream = open(this)[Symbol.iterator]();
  }

  has(terminal: number): boolean {
    return this.wanted.has(terminal);
  }

  scan(position: number, wanted: Wanted): number {
    const { matches, tokens } = this;
    if (position === tokens.length && this.ending === undefined) this.pull(wanted);
    matches.clear();
    if (position < tokens.length) {
      const { type, classes, startPos } = tokens[position];
      this.reached = startPos;
      if (classes === undefined) this.offer(type, position, wanted);
      else for (const name of classes) if (!this.single || matches.count === 0) this.offer(name, position, wanted);
    } else if (this.ending instanceof Stuck) this.reached = this.ending.offset;
    else {
      this.reached = this.text.length;
      if (wanted.has(END)) matches.add(END, position, position);
    }
    return matches.count;
  }

  obstacle(position: number): Token | undefined {
    return this.tokens[position] ?? (this.ending instanceof Stuck ? this.ending.token : undefined);
  }

  token(terminal: number, start: number): Token {
    const token = this.tokens[start];
    const type = token.classes?.find((name) => this.terminals.get(name) === terminal) ?? token.type;
    return type === token.type ? token : new ItemToken(type, token.value, token, token.item, [type]);
  }

  span(start: number, end: number): Span {
    const { startPos, line, column } = this.tokens[start];
    const { endPos, endLine, endColumn } = this.tokens[end - 1];
    return { startPos, endPos, line, column, endLine, endColumn };
  }

  private offer(name: string, position: number, wanted: Wanted): void {
    const terminal = this.terminals.get(name);
    if (terminal !== undefined && wanted.has(terminal)) this.matches.add(terminal, position, position + 1);
  }

  private pull(wanted: Wanted): void {
    this.wanted = wanted;
    try {
      const { done, value } = this.stream.next();
      if (done) this.ending = 'ended';
      else if (value instanceof Token) this.tokens.push(value);
      else throw new TypeError(`postlex must yield Token objects, but gave ${String(value)}`);
    } catch (error) {
      if (!(error instanceof Stuck)) throw error;
      this.ending = error;
    }
  }
}
