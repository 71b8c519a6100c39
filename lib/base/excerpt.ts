import { LineCursor } from './lines.js';

/** How much of a long line is shown on each side of the caret. */
const WINDOW = 60;

/** An offset in a text, with the line around it ready to print. */
export interface Place {
  readonly pos: number;
  readonly line: number;
  readonly column: number;
  /** Two lines: the text under its line number, and a caret. */
  readonly excerpt: string;
}

/** Many places in one text should share a `cursor`. */
export function placeAt(text: string, pos: number, cursor = new LineCursor(text)): Place {
  const column = cursor.moveTo(pos);
  const { line, lineStart, lineEnd } = cursor;
  const from = Math.max(lineStart, pos - WINDOW);
  const to = Math.min(lineEnd, pos + WINDOW);
  const before = (from > lineStart ? '…' : '') + printable(text.slice(from, pos));
  const after = printable(text.slice(pos, to).replace(/\r$/, '')) + (to < lineEnd ? '…' : '');
  const margin = ' '.repeat(String(line).length);
  const excerpt = `  ${line} | ${before}${after}`.trimEnd() + `\n  ${margin} | ${blankOut(before)}^`;
  return { pos, line, column, excerpt };
}

/** `file:line:column: reason`, and the excerpt below. */
export function messageAt(file: string | undefined, place: Place, reason: string): string {
  return `${file === undefined ? '' : `${file}:`}${place.line}:${place.column}: ${reason}\n${place.excerpt}`;
}

/** Control characters would move a terminal's cursor or reorder the line. */
export function printable(text: string): string {
  return text.replaceAll('\t', ' ').replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, '·');
}

/** Spaces as wide as `text` is on a terminal. */
function blankOut(text: string): string {
  return text
    .replace(/[\p{Mn}\p{Cf}]/gu, '')
    .replace(/[\p{Ideographic}\p{Emoji_Presentation}\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]/gu, '  ')
    .replace(/[^ ]/gu, ' ');
}
