/** Sentences of a parser's language: derived from the grammar, written out for its lexer, and confirmed by parsing. */
import type { AnyParser } from '../../any-parser.js';
import { END } from '../../base/compiled.js';
import { NONE } from '../../base/ints.js';
import { listOf } from '../../base/words.js';
import type { Wanted } from '../../lexer/source.js';
import { checkedNames, OptionError, shown } from '../../runtime/options.js';
import { startIndex } from '../../runtime/run.js';
import { Deriver, type Step } from './deriver.js';
import type { Word } from './lexing.js';
import { pick, type Random, seededRandom, takeAny } from './random.js';
import { type Reader, readerFor } from './reader.js';
import { checkedSpacing, Spacer, type Spacing } from './spacer.js';
import { type TerminalTexts, Vocabulary } from './vocabulary.js';

export interface GeneratorOptions {
  /** Which of the parser's start rules to use. */
  readonly start?: string;
  /** The most tokens that a sentence gets beyond those that it needs. By default 20. */
  readonly size?: number;
  readonly spacing?: Spacing;
  /** Texts to use for some terminals, by name. */
  readonly terminals?: Readonly<Record<string, TerminalTexts>>;
}

/** A derivation in preorder, with a text for each terminal. */
export type Derivation = readonly (Step & Word)[];

export interface Sentence {
  readonly text: string;
  readonly derivation: Derivation;
}

/** No sentence of the grammar could be found. */
export class SentenceError extends Error {
  override readonly name: string = 'SentenceError';
}

const MAX_SIZE = 1_000_000;
/** A rejected sentence is followed by a smaller one. Only the first half of the attempts aim at the target. */
const ATTEMPTS = 24;
const SHRINKAGE = 0.75;
const FIRST_ATTEMPTS = 1000;

export class SentenceGenerator {
  readonly deriver: Deriver;
  readonly vocabulary: Vocabulary;
  /** A short sentence, which also stands in when all attempts at another fail. */
  readonly first: Sentence;
  private readonly start: number;
  private readonly size: number;
  private readonly spacing: Spacing;
  private readonly spacer: Spacer;
  private readonly read: Reader;

  /** Throws a `SentenceError` if it finds no sentence at all. */
  constructor(
    readonly parser: AnyParser,
    options: GeneratorOptions = {},
  ) {
    const { start, size = 20, spacing, terminals = {} } = checked(options);
    const { grammar } = parser;
    this.start = startIndex(grammar, start);
    this.size = size;
    this.spacing = checkedSpacing(spacing);
    this.spacer = new Spacer(parser);
    this.read = readerFor(parser, this.start);
    this.vocabulary = new Vocabulary(grammar.terminals, this.spacer, terminals);
    const [rule] = grammar.productions[grammar.starts[this.start].production].rhs;
    this.deriver = new Deriver(grammar, rule, (terminal) => this.vocabulary.shortest(terminal) !== undefined);
    this.first = this.findFirst();
  }

  /** A sentence that the parser accepts. If it can, it uses the production `target`. */
  draw(random: Random, target: number = pick(this.deriver.targets, random), size: number = this.size): Sentence {
    for (let attempt = 0, slack = random(size + 1); attempt < ATTEMPTS; attempt++) {
      const aims = attempt < ATTEMPTS / 2;
      const sentence = this.attempt(random, slack * SHRINKAGE ** (attempt % (ATTEMPTS / 2)), aims ? target : undefined);
      if (sentence !== undefined) return sentence;
    }
    return this.first;
  }

  /** Sentences without end. They aim at every production in turn, in a random order. */
  *stream(seed: number): Generator<Sentence, never> {
    const random = seededRandom(seed);
    for (;;) {
      for (const waiting = this.deriver.targets.slice(); waiting.length > 0;) {
        yield this.draw(random, takeAny(waiting, random));
      }
    }
  }

  /** The sentence with exactly these words, if the parser accepts it. */
  write(derivation: Derivation): Sentence | undefined {
    const words = derivation.filter(isWord);
    const { text } = this.spacer.join(words, { spacing: this.spacing, contexts: this.contextsOf(words) });
    return this.read(text) === undefined ? undefined : { text, derivation };
  }

  private attempt(random: Random, slack: number, target: number | undefined): Sentence | undefined {
    const derivation = this.deriver.random(random, slack, target).map((step) => ({ ...step, text: '' }));
    const words = derivation.filter(isWord);
    const contexts = this.contextsOf(words);
    const redraw = (index: number): string =>
      (words[index].text = this.vocabulary.draw(words[index].symbol, random, contexts[index]));
    words.forEach((_, index) => redraw(index));
    const { text } = this.spacer.join(words, { spacing: this.spacing, contexts, redraw });
    return this.read(text) === undefined ? undefined : { text, derivation };
  }

  private contextsOf(words: readonly Word[]): Wanted[] {
    const terminals = words.map(({ symbol }) => symbol);
    return this.spacer.lexing.contexts(terminals, this.start);
  }

  private findFirst(): Sentence {
    const { targets } = this.deriver;
    const random = seededRandom(0);
    for (let attempt = 0; targets.length > 0 && attempt < FIRST_ATTEMPTS; attempt++) {
      const sentence = this.attempt(random, attempt % 10, attempt % 2 === 0 ? undefined : pick(targets, random));
      if (sentence !== undefined) return sentence;
    }
    throw new SentenceError(`found no sentence of ${this.parser.grammar.starts[this.start].name}: ${this.whyNone()}`);
  }

  private whyNone(): string {
    const { grammar, options } = this.parser;
    if (this.deriver.targets.length > 0) {
      const suspect = options.postlex ? 'its postlex' : 'tokens that cannot be kept apart, or precedence';
      return `the parser rejected all ${FIRST_ATTEMPTS} that were derived; the cause may be ${suspect}`;
    }
    const lacking = grammar.terminals
      .filter(({ ignored }, symbol) => symbol !== END && !ignored && this.vocabulary.shortest(symbol) === undefined)
      .map(({ display }) => display);
    if (lacking.length === 0) return 'each of its derivations is endless, or far too long';
    if (typeof options.lexer !== 'string') return `the option terminals must give texts for ${listOf(lacking, 'and')}`;
    return `no text was found that the ${options.lexer} lexer reads as ${listOf(lacking)}`;
  }
}

function isWord({ production }: Step): boolean {
  return production === NONE;
}

function checked(options: GeneratorOptions): GeneratorOptions {
  const { size } = checkedNames(options, ['start', 'size', 'spacing', 'terminals'], 'option');
  if (size !== undefined && !(Number.isInteger(size) && size >= 0 && size <= MAX_SIZE)) {
    throw new OptionError(`size must be a whole number from 0 to ${MAX_SIZE}, not ${shown(size)}`);
  }
  return options;
}
