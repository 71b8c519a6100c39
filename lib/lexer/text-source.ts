import { LineCursor, originOf, type Span } from '../base/lines.js';
import { Token } from '../tree/token.js';
import type { Lexicon } from './lexicon.js';
import { Matches, type TokenSource, type Wanted } from './source.js';

/** A source whose positions are offsets. It makes a `Token` only when it is asked for one. */
export abstract class TextSource implements TokenSource {
  readonly matches = new Matches();
  readonly origin: number;
  reached = 0;
  private readonly lines: LineCursor;

  constructor(
    protected readonly lexicon: Lexicon,
    readonly text: string,
    readonly contextual: boolean,
  ) {
    this.origin = originOf(text);
    this.lines = new LineCursor(text);
  }

  abstract scan(position: number, wanted: Wanted): number;

  abstract obstacle(position: number, offset: number): Token | undefined;

  token(terminal: number, start: number, end: number): Token {
    const { lines } = this;
    const column = lines.moveTo(start);
    const line = lines.line;
    const endColumn = lines.moveTo(end);
    const value = this.text.slice(start, end);
    return new Token(this.lexicon.names[terminal], value, start, end, line, column, lines.line, endColumn);
  }

  span(start: number, end: number): Span {
    return this.lines.span(start, end);
  }
}
