/** The texts that sentences use for each terminal: the user's, or else drawn from its pattern. */
import type { GrammarTerminal } from '../../grammar/model.js';
import type { Wanted } from '../../lexer/source.js';
import { bottomUp } from '../../pattern/width.js';
import { OptionError, shown, unknownName } from '../../runtime/options.js';
import { pick, type Random, seededRandom } from './random.js';
import type { Spacer } from './spacer.js';
import { type Fits, matchesWhole, randomText, shortestText } from './texts.js';

/** One text, some to choose from, or a function that makes one. */
export type TerminalTexts = string | readonly string[] | ((random: Random) => string);

const DRAWS = 40;

export class Vocabulary {
  private readonly given = new Map<number, TerminalTexts>();
  private readonly shortestTexts = new Map<number, string | undefined>();

  constructor(
    private readonly terminals: readonly GrammarTerminal[],
    private readonly spacer: Spacer,
    given: Readonly<Record<string, TerminalTexts>>,
  ) {
    const names = terminals.map(({ name }) => name);
    for (const [name, texts] of Object.entries(given)) {
      if (names.indexOf(name) < 1) throw unknownName('terminal', name, names.slice(1));
      this.given.set(names.indexOf(name), texts);
    }
    for (const symbol of this.given.keys()) this.shortest(symbol);
  }

  /** `undefined` if the lexer never gives this terminal. */
  shortest(symbol: number): string | undefined {
    if (!this.shortestTexts.has(symbol)) this.shortestTexts.set(symbol, this.findShortest(symbol));
    return this.shortestTexts.get(symbol);
  }

  /** Whether any text of its pattern may stand for the terminal. */
  isFree(symbol: number): boolean {
    return !this.given.has(symbol) && !this.isFixed(symbol);
  }

  /** A text that the lexer reads as this terminal, when it tries those that are `wanted`. */
  draw(symbol: number, random: Random, wanted: Wanted): string {
    const fits = this.fits(symbol, wanted);
    if (this.isFree(symbol)) return randomText(this.terminals[symbol], random, fits) ?? this.shortest(symbol)!;
    return (this.given.has(symbol) ? this.drawGiven(symbol, random, fits) : undefined) ?? this.shortest(symbol)!;
  }

  private isFixed(symbol: number): boolean {
    const { indentation } = this.spacer;
    return this.terminals[symbol].literal !== null || indentation.makes(symbol) || symbol === indentation.newline;
  }

  private findShortest(symbol: number): string | undefined {
    const { indentation } = this.spacer;
    if (indentation.makes(symbol)) return '';
    if (this.given.has(symbol)) return this.shortestGiven(symbol);
    return symbol === indentation.newline ? '\n' : shortestText(this.terminals[symbol], this.fits(symbol));
  }

  /** Also checks what the user gave. */
  private shortestGiven(symbol: number): string {
    const terminal = this.terminals[symbol];
    const given = this.given.get(symbol)!;
    const random = seededRandom(0);
    const isDrawn = typeof given === 'function';
    const texts: unknown[] = isDrawn ? Array.from({ length: DRAWS }, () => given(random)) : [given].flat();
    const isRight = (text: unknown): text is string => typeof text === 'string' && isTextOf(terminal, text);
    const right = texts.filter(isRight);
    if (right.length > 0 && (isDrawn || right.length === texts.length)) {
      return right.reduce((a, b) => (b.length < a.length ? b : a));
    }
    if (texts.length === 0) throw new OptionError(`the list of texts for ${terminal.name} is empty`);
    throw new OptionError(`${terminal.name} does not match ${shown(texts.find((text) => !isRight(text)))}`);
  }

  private drawGiven(symbol: number, random: Random, fits: Fits): string | undefined {
    const given = this.given.get(symbol)!;
    for (let draw = 0; draw < DRAWS; draw++) {
      const text = typeof given === 'function' ? given(random) : pick([given].flat(), random);
      if (fits({ before: '', text, after: '' }) || looksAround(this.terminals[symbol])) return text;
    }
    return undefined;
  }

  private fits(symbol: number, wanted?: Wanted): Fits {
    return (sample) => this.spacer.lexing.readsAlone(symbol, sample, wanted);
  }
}

/** False only if the terminal cannot match `text` in any surroundings. */
export function isTextOf(terminal: GrammarTerminal, text: string): boolean {
  // One without a pattern is left to the user's lexer or matcher.
  if (terminal.pattern === null) return text !== '';
  return matchesWhole(terminal, { before: '', text, after: '' }) || (text !== '' && looksAround(terminal));
}

function looksAround({ pattern }: GrammarTerminal): boolean {
  return pattern !== null && needsSurroundings(pattern);
}

const needsSurroundings = bottomUp<boolean>((pattern, children) =>
  pattern.kind === 'look' ? !pattern.negated : children.includes(true),
);
