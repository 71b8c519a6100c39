import { PatternError } from './pattern-error.js';

/** A place in the text of a regex. */
export class Cursor {
  offset: number = 0;

  constructor(readonly source: string) {}

  /** The next UTF-16 unit, or `''` at the end. */
  peek(): string {
    return this.source.charAt(this.offset);
  }

  /** Moves past `text` if it comes next. */
  eat(text: string): boolean {
    const found = this.source.startsWith(text, this.offset);
    if (found) this.offset += text.length;
    return found;
  }

  /** Moves past the match of a sticky regex, if there is one. */
  match(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.offset;
    const match = sticky.exec(this.source);
    if (match) this.offset = sticky.lastIndex;
    return match;
  }

  takeCodePoint(): number {
    const code = this.source.codePointAt(this.offset)!;
    this.offset += code > 0xffff ? 2 : 1;
    return code;
  }

  /** The text up to `closer`, which is passed too. */
  takeUntil(closer: string, what: string, start: number): string {
    const end = this.source.indexOf(closer, this.offset);
    if (end < 0) throw new PatternError(`${what} has no closing "${closer}"`, start);
    const text = this.source.slice(this.offset, end);
    this.offset = end + closer.length;
    return text;
  }

  since(start: number): string {
    return this.source.slice(start, this.offset);
  }
}
