import { END, ERROR_TERMINAL } from '../../base/compiled.js';
import type { Grammar } from '../../grammar/model.js';
import type { TokenSource } from '../../lexer/source.js';
import { StreamSource } from '../../lexer/stream.js';
import { Token } from '../../tree/token.js';
import type { Piece } from './speller.js';

/**
 * Writes and reads sentences as rows of terminals, such as `NUM "+" NUM`. It stands in for both speller and lexer
 * where terminals of `%declare` have no text.
 */
export class TokenRows {
  /** For each terminal, a word without blanks that no other has. */
  private readonly words: readonly string[];
  private readonly terminals: ReadonlyMap<string, number>;

  constructor(private readonly grammar: Grammar) {
    const displays = grammar.terminals.map(({ display }) => display);
    const isOwnWord = (word: string): boolean =>
      !/\s/.test(word) && displays.indexOf(word) === displays.lastIndexOf(word);
    this.words = grammar.terminals.map(({ name, display }) => (isOwnWord(display) ? display : name));
    this.terminals = new Map(grammar.terminals.map(({ name }, terminal) => [name, terminal]));
  }

  canWrite(terminal: number): boolean {
    return terminal !== END && this.grammar.terminals[terminal].name !== ERROR_TERMINAL;
  }

  spellings(pieces: readonly Piece[]): string[] {
    return [pieces.map((piece) => (typeof piece === 'string' ? piece : this.words[piece])).join(' ')];
  }

  open(row: string): TokenSource {
    const tokens = Array.from(
      row.matchAll(/\S+/g),
      ({ 0: word, index }) => new Token(this.grammar.terminals[this.words.indexOf(word)].name, word, index),
    );
    return new StreamSource(row, this.terminals, () => tokens);
  }
}
