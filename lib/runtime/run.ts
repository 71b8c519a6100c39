import type { RuntimeGrammar } from '../base/compiled.js';
import { placeAt } from '../base/excerpt.js';
import { UnexpectedToken } from '../base/input-errors.js';
import { LimitError, type Limits } from '../base/limits.js';
import { listOf } from '../base/words.js';
import { PostlexError } from '../lexer/postlex.js';
import type { TokenSource } from '../lexer/source.js';
import { type Engine, REJECTED } from './engine.js';
import { OptionError, shown, unknownName } from './options.js';
import { errorFor } from './report.js';

/** Each is an argument of one call. */
const BYTES_AT_ONCE = 8192;

export function checkText(text: unknown, { inputLength }: Limits): void {
  if (typeof text !== 'string') throw new TypeError(`the input must be a string, not ${shown(text)}`);
  if (text.length > inputLength) throw new LimitError('inputLength', inputLength, `an input of length ${text.length}`);
}

/** The text of an input, where each byte is one character. */
export function textOf(input: string | Uint8Array, limits: Limits): string {
  if (!(input instanceof Uint8Array)) return (checkText(input, limits), input);
  let text = '';
  for (let at = 0; at < input.length; at += BYTES_AT_ONCE) {
    checkText((text += String.fromCharCode(...input.subarray(at, at + BYTES_AT_ONCE))), limits);
  }
  return text;
}

/** The text up to the end of a slice. What stands before the slice stays, so that positions are true. */
export function upTo(text: string, from = 0, to = text.length): string {
  if (Number.isInteger(from) && Number.isInteger(to) && from >= 0 && from <= to && to <= text.length)
    return text.slice(0, to);
  throw new OptionError(`there is no slice from ${shown(from)} to ${shown(to)} in an input of length ${text.length}`);
}

/** The index of the start rule with this name. A grammar with one start needs no name. */
export function startIndex({ starts }: RuntimeGrammar, name: string | undefined): number {
  if (name === undefined && starts.length === 1) return 0;
  const names = starts.map((start) => start.name);
  if (name === undefined)
    throw new OptionError(`this parser has several start rules; pass { start } with ${listOf(names)}`);
  if (!names.includes(name)) throw unknownName('start rule', String(name), names);
  return names.indexOf(name);
}

/** Makes the error for a source that `engine` rejected. */
export type Explain = (grammar: RuntimeGrammar, engine: Engine, source: TokenSource, start: number) => Error;

/** The engine's result, or else throws the error that says where the input is wrong. */
export function run(
  grammar: RuntimeGrammar,
  engine: Engine,
  source: TokenSource,
  start: number,
  explain?: Explain,
): unknown {
  try {
    const result = engine.parse(source, start);
    if (result !== REJECTED) return result;
    throw explain?.(grammar, engine, source, start) ?? errorFor(grammar, source, engine.diagnose(source, start));
  } catch (error) {
    throw placed(error, source.text);
  }
}

/** A `postlex` sees only tokens, so its errors get their line of text here. */
export function placed(error: unknown, text: string): unknown {
  if (!(error instanceof PostlexError)) return error;
  return new UnexpectedToken(error.reason, placeAt(text, error.token.startPos), [], error.token);
}
