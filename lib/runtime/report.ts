import { END, ERROR_TERMINAL, type RuntimeGrammar } from '../base/compiled.js';
import { placeAt } from '../base/excerpt.js';
import { UnexpectedCharacters, UnexpectedEOF, type UnexpectedInput, UnexpectedToken } from '../base/input-errors.js';
import { listOf } from '../base/words.js';
import { isWordCharacterAt } from '../lexer/matcher.js';
import type { Failure, TokenSource } from '../lexer/source.js';
import type { Token } from '../tree/token.js';

/** The most UTF-16 units of the offending text that a message quotes. */
const QUOTED_LENGTH = 30;

/** The error for a rejected input. */
export function errorFor(grammar: RuntimeGrammar, source: TokenSource, failure: Failure): UnexpectedInput {
  const { text } = source;
  const { position, offset } = failure;
  // The end of the input reads best as the last of the list.
  const terminals = failure.expected
    .toSorted((a, b) => Number(a === END) - Number(b === END))
    .map((terminal) => grammar.terminals[terminal])
    .filter(({ name }) => name !== ERROR_TERMINAL);
  const names = terminals.map(({ name }) => name);
  const wish =
    terminals.length > 0 ? `; expected ${listOf([...new Set(terminals.map(({ display }) => display))])}` : '';

  if (offset >= text.length)
    return new UnexpectedEOF(`unexpected end of input${wish}`, placeAt(text, text.length), names);
  const token = source.obstacle(position, offset);
  if (token === undefined) return unexpectedCharacters(text, offset, wish, names);
  return new UnexpectedToken(`unexpected ${describe(token)}${wish}`, placeAt(text, offset), names, token);
}

export function unexpectedCharacters(text: string, offset: number, wish = '', names: string[] = []): UnexpectedInput {
  return new UnexpectedCharacters(`unexpected ${quote(wordAt(text, offset))}${wish}`, placeAt(text, offset), names);
}

/** A token that `postlex` made may have no text to show. */
function describe({ type, value }: Token): string {
  return value.trim() === '' ? type : quote(value);
}

/** The word that starts at `offset`, or else one character. */
function wordAt(text: string, offset: number): string {
  let end = offset;
  do end += text.codePointAt(end)! > 0xffff ? 2 : 1;
  while (end - offset <= QUOTED_LENGTH && isWordCharacterAt(text, offset) && isWordCharacterAt(text, end));
  return text.slice(offset, end);
}

function quote(text: string): string {
  return JSON.stringify(text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text);
}
