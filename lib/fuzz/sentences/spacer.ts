/** Joins words into a text that the lexer cuts back into the same words. */
import type { AnyParser } from '../../any-parser.js';
import { END } from '../../base/compiled.js';
import { isWordCharacterAt } from '../../lexer/matcher.js';
import type { Wanted } from '../../lexer/source.js';
import { unknownName } from '../../runtime/options.js';
import { Indentation } from './indentation.js';
import { finds, Lexing, type Word } from './lexing.js';
import { shortestText } from './texts.js';

/**
 * Where blanks go, besides where the lexer needs them: nowhere (`tight`); between words, and wherever a dynamic
 * lexer could also read across (`plain`); or between all tokens (`wide`).
 */
export type Spacing = 'tight' | 'plain' | 'wide';

export const SPACINGS: readonly Spacing[] = ['plain', 'tight', 'wide'];

export function checkedSpacing(spacing: Spacing = 'plain'): Spacing {
  if (SPACINGS.includes(spacing)) return spacing;
  throw unknownName('spacing', String(spacing), SPACINGS);
}

export interface Joining {
  readonly spacing: Spacing;
  /** From `Lexing.contexts`. */
  readonly contexts: readonly Wanted[];
  /** Another text for the word with this index, when no separator has helped. */
  readonly redraw?: (index: number) => string;
}

export interface Joined {
  readonly text: string;
  /** The index of the first word that the lexer would still misread. */
  readonly misread: number | undefined;
}

const MAX_SEPARATORS = 4;
/** How many times a gap may go through all the separators. */
const ROUNDS = 5;

export class Spacer {
  readonly lexing: Lexing;
  readonly indentation: Indentation;
  /** What can stand in a gap: nothing, then blanks, then other ignored text. */
  private readonly separators: readonly string[];

  constructor(parser: AnyParser) {
    this.lexing = new Lexing(parser);
    this.indentation = new Indentation(parser);
    const ignored = parser.grammar.terminals.flatMap((terminal) => (terminal.ignored && shortestText(terminal)) || []);
    const candidates = new Set([' ', '\n', '\t', ...ignored.flatMap((text) => [text, `${text}\n`])]);
    const skipped = [...candidates].filter((text) => this.lexing.skips(text));
    this.separators = ['', ...skipped.filter((text) => text !== '\t' || skipped[0] !== ' ').slice(0, MAX_SEPARATORS)];
  }

  /**
   * Each pass lexes the whole text, since a terminal may look any distance ahead or behind, and moves each gap that
   * is to blame on to its next separator. Gap `i` stands before word `i`, and the last one ends the text.
   */
  join(sentence: readonly Word[], { spacing, contexts, redraw }: Joining): Joined {
    const { separators, indentation } = this;
    const all = [...indentation.apply(sentence), { symbol: END, text: '' }];
    const indices = [...all.keys()].filter((index) => !indentation.makes(all[index].symbol));
    const words = indices.map((index) => all[index]);
    const wanted = indices.map((index) => contexts[index]);
    const tries = words.map((_, gap): number => (this.startsApart(words, gap, spacing) ? 1 : 0));
    const renew = (at: number): void => {
      const symbol = words[at]?.symbol ?? END;
      if (redraw && symbol !== END && symbol !== indentation.newline) words[at] = { symbol, text: redraw(indices[at]) };
    };

    for (let pass = ROUNDS * separators.length; ; pass--) {
      const gaps = tries.map((count) => separators[count % separators.length]);
      const text = words.map((word, at) => gaps[at] + word.text).join('');
      if (this.lexing.isOpaque) return { text, misread: undefined };
      const source = this.lexing.open(text);
      const blamed = new Set<number>();
      let misread: number | undefined;
      let position = 0;
      words.forEach((word, at) => {
        const start = position + gaps[at].length;
        if (!finds(source, position, wanted[at], word, start)) {
          misread ??= indices[at];
          const isCutRight = start > position && finds(source, start, wanted[at], word, start);
          if (!isCutRight) blamed.add(at + 1);
          // If nothing after the word helps, it may be looking behind.
          if (isCutRight || (tries[at + 1] + 1) % separators.length === 0) blamed.add(at);
        }
        position = start + word.text.length;
      });
      if (misread === undefined || pass === 0) return { text, misread };
      for (const gap of blamed) if (++tries[gap] % separators.length === 0) [gap - 1, gap].forEach(renew);
    }
  }

  private startsApart(words: readonly Word[], gap: number, spacing: Spacing): boolean {
    const isInner = gap > 0 && gap < words.length - 1;
    if (spacing === 'tight' || !isInner || this.separators[1]?.trim() !== '') return false;
    const [word, next] = [words[gap - 1], words[gap]];
    if (word.text === '' || /\s/.test(word.text.at(-1)! + next.text[0])) return false;
    if (spacing === 'wide') return true;
    const last = [...word.text.slice(-2)].at(-1)!;
    const areWords = isWordCharacterAt(last, 0) && isWordCharacterAt(next.text, 0);
    return areWords || this.lexing.straddles(words[gap - 2], word, next);
  }
}
