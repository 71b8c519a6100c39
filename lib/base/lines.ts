/** Where something stands in a text. Offsets and columns count UTF-16 units, and the end is exclusive. */
export interface Span {
  readonly startPos: number;
  readonly endPos: number;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** Where a text begins: after its byte-order mark, if it has one. */
export function originOf(text: string): number {
  return text.startsWith('\ufeff') ? 1 : 0;
}

/**
 * Turns offsets into lines and columns. Moving forward needs no memory; the first move to an earlier line
 * makes an index of the line starts.
 */
export class LineCursor {
  line = 1;
  lineStart: number;
  /** The offset of this line's `\n`, or of the end of the text. */
  lineEnd: number;
  private lineStarts: number[] | undefined = undefined;

  constructor(private readonly text: string) {
    this.lineStart = originOf(text);
    this.lineEnd = this.endOfLine(0);
  }

  /** Moves to the line that holds `offset`, and gives its column there. */
  moveTo(offset: number): number {
    if (offset < this.lineStart || offset > this.lineEnd) this.changeLine(offset);
    return offset - this.lineStart + 1;
  }

  span(startPos: number, endPos: number): Span {
    const column = this.moveTo(startPos);
    const line = this.line;
    const endColumn = this.moveTo(endPos);
    return { startPos, endPos, line, column, endLine: this.line, endColumn };
  }

  private changeLine(offset: number): void {
    if (offset < this.lineStart || this.lineStarts !== undefined) return this.search(offset);
    while (offset > this.lineEnd && this.lineEnd < this.text.length) {
      this.line++;
      this.lineStart = this.lineEnd + 1;
      this.lineEnd = this.endOfLine(this.lineStart);
    }
  }

  private search(offset: number): void {
    const starts = (this.lineStarts ??= this.indexLines());
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    this.line = low + 1;
    this.lineStart = starts[low];
    this.lineEnd = low + 1 < starts.length ? starts[low + 1] - 1 : this.text.length;
  }

  private indexLines(): number[] {
    const starts = [originOf(this.text)];
    for (let end = this.endOfLine(0); end < this.text.length; end = this.endOfLine(end + 1)) starts.push(end + 1);
    return starts;
  }

  private endOfLine(from: number): number {
    const newline = this.text.indexOf('\n', from);
    return newline < 0 ? this.text.length : newline;
  }
}
