/** Tokens that come from the user: from a lexer of their own, or in a list. */
import type { RuntimeGrammar } from '../base/compiled.js';
import { LimitError, type Limits } from '../base/limits.js';
import { LineCursor } from '../base/lines.js';
import type { Token } from '../tree/token.js';
import type { LexerCallbacks } from './callbacks.js';
import { ItemToken, Stuck } from './stream.js';

/** The fields that are read from a user's token. Both a `Token` and a token of moo fit. */
export interface OwnToken {
  /** A terminal's name, in any case, with or without underscores. */
  readonly type?: string;
  readonly value?: unknown;
  /** What it was cut from, if that is not its `value`. */
  readonly text?: string;
  readonly offset?: number;
  readonly startPos?: number;
  readonly endPos?: number;
}

/** A function from a text to its tokens, or a lexer of moo. */
export type OwnLexer =
  ((text: string) => Iterable<OwnToken>) | { reset(text: string): unknown; next(): OwnToken | undefined };

/** An object's terminal or, for a word of several classes, terminals. */
export type TerminalOf<Item> = (item: Item) => string | readonly string[] | undefined;

/** The tokens that the parser is to see: each after its callback, and none that is only ignored. */
export function* sifted(
  tokens: Iterable<ItemToken>,
  { terminals }: RuntimeGrammar,
  callbacks?: ReadonlyMap<string, LexerCallbacks[number]>,
): Generator<Token, void> {
  const ignored = terminals.filter((terminal) => terminal.ignored).map(({ name }) => name);
  for (const token of tokens) {
    const replaced = callbacks?.get(token.type)?.(token) ?? token;
    if (token.classes.length === 0 || !token.classes.every((name) => ignored.includes(name))) yield replaced;
  }
}

/** Makes a `Token` of a user's object. `text` is what it stands for, from `start` on. */
export type Adopt = (
  item: unknown,
  types: readonly string[],
  text: string,
  start: number,
  lines: LineCursor,
) => ItemToken;

/** A token stands for the string of the grammar that equals its text, and for the terminals that its types name. */
export function adopter({ terminals }: RuntimeGrammar): Adopt {
  const [byType, byText, byFoldedType, byFoldedText] = [0, 0, 0, 0].map(() => new Map<string, string | undefined>());
  const folded = (type: string): string => type.replace(/[\W_]/g, '').toUpperCase();
  for (const { name, literal, regex } of terminals) {
    if (name.startsWith('$')) continue;
    byType.set(name, name);
    if (literal === null) byFoldedType.set(folded(name), name);
    else if (regex) byFoldedText.set(literal.toLowerCase(), name);
    else byText.set(literal, name);
  }
  return (item, types, text, start, lines) => {
    const spelt = byText.get(text) ?? byFoldedText.get(text.toLowerCase());
    const classes = spelt ? [spelt] : [];
    for (const type of types) {
      if (!byType.has(type)) byType.set(type, byFoldedType.get(folded(type)));
      const name = byType.get(type);
      if (name && !classes.includes(name)) classes.push(name);
    }
    const type = byType.get(types[0]) ?? classes[0] ?? types[0] ?? '';
    const value = String((item as OwnToken)?.value ?? text);
    return new ItemToken(type, value, lines.span(start, start + text.length), item, classes);
  };
}

/** The tokens of the text from `from` on. One that has no offset stands where its text comes next. */
export function* ownTokens(lexer: OwnLexer, adopt: Adopt, whole: string, from: number): Generator<ItemToken, void> {
  const text = whole.slice(from);
  const lines = new LineCursor(whole);
  let end = 0;
  try {
    for (const item of typeof lexer === 'function' ? checkedIterable(lexer(text)) : drain(lexer, text)) {
      const { type, startPos = item?.offset, endPos } = item ?? {};
      if (typeof type !== 'string')
        throw new TypeError(`the lexer gave a token without a type, after offset ${from + end}`);
      const spelling = endPos === undefined ? textOf(item, '') : text.slice(startPos, endPos);
      const start = startPos ?? Math.max(end, text.indexOf(spelling, end));
      end = start + spelling.length;
      yield adopt(item, [type], spelling, from + start, lines);
    }
  } catch (error) {
    // This is how moo says that nothing matches.
    throw /^Error: invalid syntax at/.test(String(error)) ? new Stuck(from + end, undefined) : error;
  }
}

function* drain(lexer: Extract<OwnLexer, { next: unknown }>, text: string): Generator<OwnToken, void> {
  lexer.reset(text);
  for (let item; (item = lexer.next());) yield item;
}

/**
 * Errors quote a text, so a list of tokens is laid out as one: each at its own offset, line and column if it has
 * them, and else a blank after the last.
 */
export function layOut<Item>(
  items: Iterable<Item>,
  terminalOf: TerminalOf<Item>,
  adopt: Adopt,
  { inputLength }: Limits,
): [string, ItemToken[]] {
  let text = '';
  let lastLine = 1;
  const placed = Array.from(checkedIterable(items), (item, count) => {
    const { offset, startPos = offset, line, col, column = col } = Object(item);
    if (Math.max(count, text.length, startPos || 0) > inputLength)
      throw new LimitError('inputLength', inputLength, 'the list of tokens');
    const types = [terminalOf(item) ?? []].flat().map(String);
    const spelling = textOf(item, types[0] ?? '?');
    const breaks = line > lastLine ? '\n'.repeat(line - lastLine) + ''.padEnd(column - 1) : '';
    text += breaks.padStart(startPos >= text.length ? startPos - text.length : text ? 1 : 0);
    lastLine = (breaks ? line : lastLine) + spelling.split('\n').length - 1;
    return [item, types, spelling, (text += spelling).length - spelling.length] as const;
  });
  const lines = new LineCursor(text);
  return [text, placed.map((one) => adopt(...one, lines))];
}

function checkedIterable<Item>(items: Iterable<Item>): Iterable<Item> {
  if (items?.[Symbol.iterator]) return items;
  throw new TypeError(`the tokens must be iterable, not ${items}`);
}

function textOf(item: unknown, otherwise: string): string {
  return String(typeof item === 'object' ? ((item as OwnToken)?.text ?? (item as OwnToken)?.value ?? otherwise) : item);
}
