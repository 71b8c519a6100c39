import type { AnyParser } from '../../any-parser.js';
import { END } from '../../base/compiled.js';
import { NONE } from '../../base/ints.js';
import type { Grammar } from '../../grammar/model.js';
import { BasicSource } from '../../lexer/basic.js';
import { Keywords } from '../../lexer/keywords.js';
import { Lexicon } from '../../lexer/lexicon.js';
import { EVERY_TERMINAL } from '../../lexer/source.js';
import { Indentation } from '../sentences/indentation.js';
import type { Word } from '../sentences/lexing.js';
import { type Fits, matchesWhole, shortestText } from '../sentences/texts.js';

const VARIANTS = 6;

/** A terminal, or text that stands as it is. */
export type Piece = number | string;

/** What a search wants to have parsed. */
export interface Candidate {
  readonly start: number;
  readonly pieces: readonly Piece[];
}

/** Turns rows of terminals into text that the lexer is likely to cut into the same ones. */
export class Speller {
  /** Ignorable text to put between tokens, or none. */
  readonly gap: string;
  private readonly lexicon: Lexicon;
  private readonly keywords: Keywords;
  private readonly samples: (readonly string[] | undefined)[] = [];
  private readonly grammar: Grammar;
  private readonly indentation: Indentation;

  constructor(parser: AnyParser) {
    const grammar = (this.grammar = parser.grammar);
    this.lexicon = new Lexicon(grammar);
    this.keywords = new Keywords(this.lexicon);
    this.indentation = new Indentation(parser);
    const ignored = grammar.terminals.filter((terminal) => terminal.ignored);
    const isIgnored = (text: string): boolean =>
      ignored.some((terminal) => matchesWhole(terminal, { before: '', text, after: 'a' }));
    const others = (): string[] => ignored.flatMap((terminal) => shortestText(terminal) ?? []);
    this.gap = [' ', '\n', '\t'].find(isIgnored) ?? others().find(isIgnored) ?? '';
  }

  canWrite(terminal: number): boolean {
    return this.grammar.terminals[terminal].pattern !== null || this.indentation.makes(terminal);
  }

  /** With gaps between the tokens, and then without. */
  spellings(pieces: readonly Piece[]): string[] {
    return [...new Set([this.gap, ''])].map((gap) => this.spell(pieces, gap));
  }

  /** Texts for a terminal, a different one for each use if possible: `a + b` reads better than `a + a`. */
  private samplesOf(terminal: number): readonly string[] {
    return (this.samples[terminal] ??= this.findSamples(terminal));
  }

  private spell(pieces: readonly Piece[], gap: string): string {
    const { indentation } = this;
    const uses: number[] = [];
    const words = pieces.map((symbol): Word => {
      if (typeof symbol === 'string') return { symbol: END, text: symbol };
      if (symbol === indentation.newline) return { symbol, text: '\n' };
      const samples = this.samplesOf(symbol);
      uses[symbol] = (uses[symbol] ?? -1) + 1;
      return { symbol, text: samples[uses[symbol] % samples.length] };
    });
    const written = indentation.apply(words).filter(({ text }) => text !== '');
    const isBreak = (index: number): boolean => index < 0 || written[index].symbol === indentation.newline;
    return written.map(({ text }, index) => (isBreak(index - 1) || isBreak(index) ? text : gap + text)).join('');
  }

  private findSamples(terminal: number): string[] {
    const definition = this.grammar.terminals[terminal];
    if (definition.literal !== null) return [definition.literal];
    for (const fits of this.demandsOn(terminal)) {
      const text = shortestText(definition, fits);
      if (text === undefined) continue;
      const last = text.charCodeAt(text.length - 1);
      const variants = Array.from({ length: /[a-z\d]$/i.test(text) ? VARIANTS : 0 }, (_, step) => ({
        before: '',
        text: text.slice(0, -1) + String.fromCharCode(last + step + 1),
        after: '',
      }));
      return [text, ...variants.filter((each) => matchesWhole(definition, each) && fits(each)).map(({ text }) => text)];
    }
    return [''];
  }

  /** From a text that no other terminal has a claim on, down to any. */
  private demandsOn(terminal: number): Fits[] {
    const { lexicon, keywords } = this;
    const rivals = (text: string): (string | null)[] =>
      lexicon
        .candidates(text, 0)
        .filter((matcher) => matcher.terminal !== terminal && matcher.match(text, 0) !== NONE)
        .map(({ literal }) => literal);
    const winsAlone: Fits = ({ text }) => {
      const lexer = new BasicSource(lexicon, keywords, text, false);
      return lexer.matchAt(0, EVERY_TERMINAL) === text.length && lexer.terminal === terminal;
    };
    return [
      ({ text }) => rivals(text).length === 0,
      winsAlone,
      ({ text }) => rivals(text).every((literal) => literal === null),
      () => true,
    ];
  }
}
