import type { CompiledPattern, Dfa, Terminal } from '../base/compiled.js';
import { placeAt } from '../base/excerpt.js';
import { UnexpectedCharacters } from '../base/input-errors.js';
import { NONE } from '../base/ints.js';

export const ASCII = 128;

/** The result of a quick match that met a character which only the regex can judge. */
const UNDECIDED = -2;

let wordCharacter: RegExp | undefined;

export function isWordCharacterAt(text: string, offset: number): boolean {
  if (offset >= text.length) return false;
  const code = text.charCodeAt(offset);
  if (code < ASCII) return isLetter(code) || (code >= 48 && code <= 57) || code === 95;
  wordCharacter ??= new RegExp(String.raw`[\p{L}\p{N}\p{M}\p{Pc}]`, 'uy');
  wordCharacter.lastIndex = offset;
  return wordCharacter.test(text);
}

function isLetter(code: number): boolean {
  return (code | 32) >= 97 && (code | 32) <= 122;
}

/** Matches one terminal at an offset, by the cheapest means that gives the terminal's own match. */
export class Matcher {
  readonly ignored: boolean;
  readonly literal: string | null;
  private readonly pattern: CompiledPattern | null;
  private readonly wholeWord: boolean;
  private regex: RegExp | undefined = undefined;
  private transitions: Uint8Array | undefined = undefined;

  constructor(
    readonly terminal: number,
    readonly definition: Terminal,
  ) {
    this.ignored = definition.ignored;
    this.literal = definition.literal;
    this.pattern = definition.regex;
    this.wholeWord = definition.wholeWord;
  }

  /** Whether a match can begin with the character `code`. `ASCII` stands for all beyond. */
  canBegin(code: number): boolean {
    if (this.pattern === null) return Math.min(this.literal!.charCodeAt(0), ASCII) === code;
    return code === ASCII ? this.pattern.firstBeyondAscii : this.pattern.first.includes(String.fromCharCode(code));
  }

  /** The end of the match at `offset`, or `NONE`. */
  match(text: string, offset: number): number {
    const { literal, pattern } = this;
    let end = UNDECIDED;
    if (pattern === null) end = compare(literal!, text, offset);
    else if (pattern.dfa !== null) end = run((this.transitions ??= transitionsOf(pattern.dfa)), text, offset);
    else if (literal !== null) end = compareIgnoringCase(literal, text, offset);
    if (end === UNDECIDED) end = this.runRegex(pattern!, text, offset);
    return this.wholeWord && end !== NONE && isWordCharacterAt(text, end) ? NONE : end;
  }

  private runRegex({ source, flags }: CompiledPattern, text: string, offset: number): number {
    const regex = (this.regex ??= new RegExp(source, `${flags}y`));
    regex.lastIndex = offset;
    try {
      return regex.test(text) && regex.lastIndex > offset ? regex.lastIndex : NONE;
    } catch {
      // The regex engine's own stack ran out, which takes a token of millions of characters.
      const reason = `the text from here on is too long for the regex of ${this.definition.display}`;
      throw new UnexpectedCharacters(reason, placeAt(text, offset), [this.definition.name]);
    }
  }
}

function compare(literal: string, text: string, offset: number): number {
  if (offset + literal.length > text.length) return NONE;
  for (let i = 0; i < literal.length; i++) if (text.charCodeAt(offset + i) !== literal.charCodeAt(i)) return NONE;
  return offset + literal.length;
}

function compareIgnoringCase(literal: string, text: string, offset: number): number {
  if (offset + literal.length > text.length) return NONE;
  for (let i = 0; i < literal.length; i++) {
    const wanted = literal.charCodeAt(i);
    const found = text.charCodeAt(offset + i);
    if (wanted >= ASCII || found >= ASCII) return UNDECIDED;
    if (found !== wanted && !(isLetter(wanted) && (found ^ 32) === wanted)) return NONE;
  }
  return offset + literal.length;
}

/** A row of 256 bytes for each state: the next state for each ASCII character, then whether it accepts. */
function transitionsOf({ classes, next, accepting }: Dfa): Uint8Array {
  const transitions = new Uint8Array(next.length << 8);
  next.forEach((row, state) => {
    for (let code = 0; code < ASCII; code++) transitions[(state << 8) | code] = row[classes[code]];
  });
  for (const state of accepting) transitions[(state << 8) | ASCII] = 1;
  return transitions;
}

function run(transitions: Uint8Array, text: string, offset: number): number {
  let end = NONE;
  for (let at = offset, row = 1 << 8; at < text.length;) {
    const code = text.charCodeAt(at++);
    if (code >= ASCII) return UNDECIDED;
    row = transitions[row | code] << 8;
    if (row === 0) break;
    if (transitions[row | ASCII] === 1) end = at;
  }
  return end;
}
