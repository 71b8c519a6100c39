import { listOf, nearest } from '../base/words.js';
import { Token } from '../tree/token.js';
import { type Damage, PostlexError, type Postlex } from './postlex.js';

export interface IndenterOptions {
  /** The terminal that matches a line break together with the next line's indentation. */
  readonly newline?: string;
  /** Terminals of brackets, between which line breaks are dropped. */
  readonly open?: readonly string[];
  readonly close?: readonly string[];
  /** The `%declare`d terminals to put where a block starts and ends. */
  readonly indent?: string;
  readonly dedent?: string;
  /** How many spaces a tab counts for. */
  readonly tabLength?: number;
}

const DEFAULTS: Required<IndenterOptions> = {
  newline: '_NEWLINE',
  open: ['LPAR', 'LSQB', 'LBRACE'],
  close: ['RPAR', 'RSQB', 'RBRACE'],
  indent: '_INDENT',
  dedent: '_DEDENT',
  tabLength: 8,
};

/** Turns changes of indentation into tokens, so that a context-free grammar can describe blocks. */
export class Indenter implements Postlex {
  readonly alwaysAccept: readonly string[];
  readonly options: Required<IndenterOptions>;

  constructor(options: IndenterOptions = {}) {
    this.options = withDefaults(options);
    this.alwaysAccept = [this.options.newline];
  }

  *process(tokens: Iterable<Token>, damage?: Damage): Generator<Token, void> {
    const { newline, open, close, dedent } = this.options;
    const levels = [0];
    const brackets: Token[] = [];
    let last: Token | undefined;
    for (const token of tokens) {
      while (token.type === newline && brackets.length > 0 && damage?.isUnclosed(brackets.at(-1)!, last!))
        brackets.pop();
      last = token;
      if (token.type !== newline) {
        yield token;
        if (open.includes(token.type)) brackets.push(token);
        else if (close.includes(token.type)) brackets.pop();
      } else if (brackets.length === 0) {
        yield token;
        yield* this.changeLevel(token, levels, damage);
      }
    }
    for (; last && levels.length > 1; levels.pop()) yield emptyTokenAfter(last, dedent);
  }

  private *changeLevel(newline: Token, levels: number[], damage?: Damage): Generator<Token, void> {
    const { indent, dedent, tabLength } = this.options;
    const lineStart = newline.value.lastIndexOf('\n') + 1;
    const value = newline.value.slice(lineStart);
    // A newline terminal often takes comments too. One that ends the text starts no line of code.
    if (lineStart === 0 || /\S/.test(value)) return;

    let width = 0;
    for (const blank of value) width += blank === '\t' ? tabLength : blank === ' ' ? 1 : 0;
    if (width > levels[levels.length - 1]) {
      levels.push(width);
      yield newline.with({ type: indent, value });
    } else if (!levels.includes(width)) {
      const reason = `an indentation of ${width} matches no open block; expected ${listOf(levels.map(String))}`;
      const error = new PostlexError(reason, emptyTokenAfter(newline, dedent));
      if (damage === undefined) throw error;
      return yield damage.reject(error);
    }
    for (; width < levels[levels.length - 1]; levels.pop()) yield newline.with({ type: dedent, value });
  }
}

function emptyTokenAfter({ endPos, endLine, endColumn }: Token, type: string): Token {
  return new Token(type, '', endPos, endPos, endLine, endColumn);
}

function withDefaults(options: IndenterOptions): Required<IndenterOptions> {
  const names = Object.keys(DEFAULTS);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!names.includes(name)) {
      throw new TypeError(`Indenter has no option ${name}; use ${nearest(name, names, 3) ?? listOf(names)}`);
    }
    const [valid, wanted] =
      name === 'tabLength'
        ? [Number.isInteger(value) && value > 0, 'a positive integer']
        : name === 'open' || name === 'close'
          ? [Array.isArray(value), 'a list of terminal names']
          : [typeof value === 'string', 'a terminal name'];
    if (!valid) throw new TypeError(`the Indenter option ${name} must be ${wanted}`);
  }
  return { ...DEFAULTS, ...Object.fromEntries(given) };
}
