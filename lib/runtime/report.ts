import { END, ERROR_TERMINAL, type RuntimeGrammar } from '../base/compiled.js';
import { placeAt, printable } from '../base/excerpt.js';
import { UnexpectedCharacters, UnexpectedEOF, type UnexpectedInput, UnexpectedToken } from '../base/input-errors.js';
import type { LineCursor } from '../base/lines.js';
import { listOf } from '../base/words.js';
import { isWordCharacterAt } from '../lexer/matcher.js';
import type { Failure, TokenSource } from '../lexer/source.js';
import type { Token } from '../tree/token.js';

/** The most UTF-16 units of the offending text that a message quotes. */
const QUOTED_LENGTH = 30;

/** The type of a token that stands for text which no terminal matches. */
export const UNREADABLE = '$UNREADABLE';

/** The error for a rejected input. `hint` ends its reason. */
export function errorFor(
  grammar: RuntimeGrammar,
  source: TokenSource,
  { position, offset, expected }: Failure,
  hint = '',
  lines?: LineCursor,
): UnexpectedInput {
  const { text } = source;
  const [wish, names] = wishFor(grammar, expected);
  const place = placeAt(text, Math.min(offset, text.length), lines);
  if (offset >= text.length) return new UnexpectedEOF(`unexpected end of input${wish}${hint}`, place, names);
  const token = source.obstacle(position, offset);
  if (token === undefined || token.type === UNREADABLE)
    return unexpectedCharacters(text, offset, wish + hint, names, place);
  // A look-alike letter ends a token in the middle of a word, and is the thing to show.
  const word = wordAt(text, offset);
  const what =
    /[^ -~]/.test(word.slice(token.endPos - offset)) && token.endPos > offset ? quote(word) : describe(token);
  return new UnexpectedToken(`unexpected ${what}${wish}${hint}`, place, names, token);
}

/** The part of a message that lists what would do, and the names of those terminals. */
export function wishFor(grammar: RuntimeGrammar, expected: readonly number[]): [string, string[]] {
  // The end of the input reads best as the last of the list.
  const terminals = expected
    .toSorted((a, b) => Number(a === END) - Number(b === END))
    .map((terminal) => grammar.terminals[terminal])
    .filter(({ name }) => name !== ERROR_TERMINAL);
  const list = listOf([...new Set(terminals.map(({ display }) => display))]);
  return [list && `; expected ${list}`, terminals.map(({ name }) => name)];
}

export function unexpectedCharacters(
  text: string,
  offset: number,
  wish = '',
  names: string[] = [],
  place = placeAt(text, offset),
): UnexpectedInput {
  const word = wordAt(text, offset);
  return new UnexpectedCharacters(`unexpected ${quote(word)}${wish}`, place, names, word);
}

/** A token that `postlex` made may have no text to show. */
export function describe({ type, value }: Token): string {
  return /^[ \t\r\n]*$/.test(value) ? type : quote(value);
}

/** The word that starts at `offset`, or else one character. */
export function wordAt(text: string, offset: number): string {
  let end = offset;
  do end += text.codePointAt(end)! > 0xffff ? 2 : 1;
  while (end - offset <= QUOTED_LENGTH && isWordCharacterAt(text, offset) && isWordCharacterAt(text, end));
  return text.slice(offset, end);
}

/** A character outside ASCII may be invisible or look like another, so the first is also given by code point. */
export function quote(text: string): string {
  const cut = text.length > QUOTED_LENGTH ? text.slice(0, QUOTED_LENGTH) : text;
  const code = /[^ -~\t\r\n]/u.exec(cut)?.[0].codePointAt(0);
  const note = code === undefined ? '' : ` (U+${code.toString(16).toUpperCase().padStart(4, '0')})`;
  return printable(JSON.stringify(cut === text ? text : `${cut}…`)) + note;
}
