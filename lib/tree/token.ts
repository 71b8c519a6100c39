import type { Span } from '../base/lines.js';

/** A terminal's match. Offsets and columns count UTF-16 units, lines and columns start at 1, ends are exclusive. */
export class Token<Type extends string = string> implements Span {
  constructor(
    readonly type: Type,
    readonly value: string = '',
    readonly startPos: number = 0,
    readonly endPos: number = startPos + value.length,
    readonly line: number = 1,
    readonly column: number = startPos + 1,
    readonly endLine: number = line,
    readonly endColumn: number = column + endPos - startPos,
  ) {}

  /** The object that the user's own lexer, or the list of `parseTokens`, gave for it. */
  get item(): unknown {
    return undefined;
  }

  /** A token at the same place with another type or value. */
  with({ type = this.type, value = this.value }: { type?: string; value?: string }): Token {
    return new Token(type, value, this.startPos, this.endPos, this.line, this.column, this.endLine, this.endColumn);
  }

  toString(): string {
    return this.value;
  }
}
