import { LineCursor } from '../base/lines.js';
import { type Damage, PostlexError } from '../lexer/postlex.js';
import { Stuck } from '../lexer/stream.js';
import { UNREADABLE, wordAt } from '../runtime/report.js';
import { Token } from '../tree/token.js';
import { staysOpen } from './hints.js';

/** A token that no parser takes. It has a `reason` if a `postlex` objected to it. */
export interface Junk extends Token {
  readonly reason?: string;
}

/** Keeps the stream of a text's tokens going past what is wrong in it. */
export function damageIn(text: string): Damage {
  const lines = new LineCursor(text);
  const junk = (start: number, end: number): Token => {
    const { line, column, endLine, endColumn } = lines.span(start, end);
    return new Token(UNREADABLE, text.slice(start, end), start, end, line, column, endLine, endColumn);
  };
  const reject = ({ reason, token }: PostlexError, end = token.endPos): Junk =>
    Object.assign(junk(token.startPos, end), { reason });

  return {
    reject,
    isUnclosed: (opener, last) => !/[,([{]$/.test(last.value) && staysOpen(text, opener.value, last.endPos),
    *survive(open, from) {
      for (;;) {
        try {
          return yield* open(from);
        } catch (error) {
          if (error instanceof PostlexError) return yield reject(error, text.length);
          if (!(error instanceof Stuck)) throw error;
          const token = error.token ?? junk(error.offset, error.offset + wordAt(text, error.offset).length);
          yield token;
          if ((from = token.endPos) >= text.length) return;
        }
      }
    },
  };
}
