import type { Context } from './context.js';
import type { Located } from './syntax.js';

/** A word of the grammar language. The `type` of a punctuation mark is the mark itself. */
export interface Lexeme extends Located {
  readonly type: string;
  readonly text: string;
}

const TYPES = ['blank', 'newline', 'name', 'directive', 'number'];

/** One group for each of `TYPES`, and then the marks. */
const LEXEME = /([^\S\n]+|(?:\/\/|#)[^\n]*|\\[ \t\r]*\n)|(\n)|([a-zA-Z_]\w*)|(%[a-z_]+)|([+-]?\d+)|->|\.\.|::?=|[^]/y;
const STRING_FLAGS = /(?:i(?![a-z\d_]))?/y;
const REGEX_FLAGS = /[imslux]*/y;

/** Cuts a text into lexemes, the last a `newline`. Line breaks before a `|` continue the line, and are left out. */
export function scan(source: number, context: Context): Lexeme[] {
  const { text } = context.sources[source];
  const lexemes: Lexeme[] = [];
  for (let start = 0, end; start < text.length; start = end) {
    LEXEME.lastIndex = start;
    const match = LEXEME.exec(text)!;
    let group = 0;
    while (group < TYPES.length && match[group + 1] === undefined) group++;
    let type = TYPES[group] ?? match[0];
    end = LEXEME.lastIndex;
    if (type === 'blank') continue;
    if (type === '"' || type === '/') {
      const closed = endOfLiteral(text, start);
      if (closed !== undefined) type = type === '"' ? 'string' : 'regex';
      // The reader stops at one that is not closed, so nothing after it matters.
      end = closed ?? text.length;
    }
    if (lexemes.at(-1)?.type === 'newline') {
      if (type === 'newline') continue;
      if (type === '|') lexemes.pop();
    }
    lexemes.push({ type, text: text.slice(start, end), location: { source, start, end } });
  }
  lexemes.push({ type: 'newline', text: '', location: { source, start: text.length, end: text.length } });
  return lexemes;
}

/** The offset after the string or regex that opens at `start`, and after its flags. */
function endOfLiteral(text: string, start: number): number | undefined {
  const isString = text[start] === '"';
  for (let at = start + 1; at < text.length && !(isString && text[at] === '\n'); at++) {
    if (text[at] === '\\' && text[at + 1] !== '\n') at++;
    else if (text[at] === text[start]) {
      const flags = isString ? STRING_FLAGS : REGEX_FLAGS;
      flags.lastIndex = at + 1;
      flags.test(text);
      return flags.lastIndex;
    }
  }
  return undefined;
}

const MARK_SLIPS = new Map([
  ['"', 'this string is never closed; a string ends on the line where it starts'],
  ['/', 'this regex is never closed'],
  ["'", 'strings take double quotes, not single ones'],
  [';', 'unexpected ";"; a definition ends with its line'],
  [':', 'unexpected ":"; each definition starts on a line of its own'],
]);

/** Reads lexemes one by one. */
export class Cursor {
  private index = 0;

  constructor(
    private readonly lexemes: readonly Lexeme[],
    readonly context: Context,
  ) {}

  get done(): boolean {
    return this.index === this.lexemes.length;
  }

  get next(): Lexeme {
    return this.lexemes[this.index];
  }

  accept(type: string): Lexeme | undefined {
    return this.next.type === type ? this.lexemes[this.index++] : undefined;
  }

  expect(type: string, expected: string): Lexeme {
    return this.accept(type) ?? this.unexpected(expected);
  }

  /** From the start of `first` to the end of what was read last. */
  since({ location: { source, start } }: Located): Located['location'] {
    return { source, start, end: Math.max(start, this.lexemes[this.index - 1].location.end) };
  }

  unexpected(expected: string): never {
    const { type, text, location } = this.next;
    const code = this.context.sources[location.source].text
      .codePointAt(location.start)
      ?.toString(16)
      .toUpperCase()
      .padStart(4, '0');
    let found = type === 'string' || type === 'regex' ? type : `"${text}"`;
    if (type === 'newline') found = 'end of line';
    else if (/^[^!-~]/.test(text)) found = `character U+${code}`;
    return this.context.fail(this.next, MARK_SLIPS.get(type) ?? `unexpected ${found}; expected ${expected}`);
  }
}
