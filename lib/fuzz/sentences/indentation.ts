import type { AnyParser } from '../../any-parser.js';
import { Indenter } from '../../lexer/indenter.js';
import type { Word } from './lexing.js';
import { matchesWhole } from './texts.js';

/** Undoes an `Indenter`: the tokens that it makes become the indentation after each line break. */
export class Indentation {
  readonly newline: number;
  private readonly indent: number;
  private readonly dedent: number;
  private readonly unit: string;

  /** For a parser without an `Indenter`, no terminal is one of the three. */
  constructor({ grammar: { terminals }, options: { postlex } }: AnyParser) {
    const names = postlex instanceof Indenter ? postlex.options : undefined;
    const find = (wanted: string | undefined): number => terminals.findIndex(({ name }) => name === wanted);
    this.newline = find(names?.newline);
    this.indent = find(names?.indent);
    this.dedent = find(names?.dedent);
    const newline = terminals[this.newline];
    this.unit = newline && matchesWhole(newline, { before: '', text: '\n    ', after: '' }) ? '    ' : '\t';
  }

  /** Whether the `Indenter` makes this terminal, which has no text of its own. */
  makes(terminal: number): boolean {
    return terminal === this.indent || terminal === this.dedent;
  }

  /** Indents each line break that does not already end in blanks. */
  apply(words: readonly Word[]): Word[] {
    const result = words.slice();
    let level = 0;
    words.forEach(({ symbol, text }, index) => {
      if (symbol !== this.newline) return;
      for (let next = index + 1; this.makes(words[next]?.symbol); next++) {
        level = Math.max(0, level + (words[next].symbol === this.indent ? 1 : -1));
      }
      if (text.endsWith('\n')) result[index] = { symbol, text: text + this.unit.repeat(level) };
    });
    return result;
  }
}
