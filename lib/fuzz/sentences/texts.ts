/** Readable texts for a terminal. They are drawn from its pattern, and then shown to its matcher. */
import { memoized } from '../../base/memoized.js';
import type { GrammarTerminal } from '../../grammar/model.js';
import { Matcher } from '../../lexer/matcher.js';
import type { Pattern, Repeat } from '../../pattern/syntax.js';
import { widthOf } from '../../pattern/width.js';
import { readableIn } from './characters.js';
import { pick, type Random, seededRandom } from './random.js';

const DRAWS = 40;
const SEARCH_DRAWS = 300;
/** Once a text is this long, repeats take no more rounds than they must. */
const LONG_TEXT = 16;
const MAX_LENGTH = 100_000;

/** A text for a terminal, and what its lookarounds would like to see on each side. */
export interface Sample {
  readonly before: string;
  readonly text: string;
  readonly after: string;
}

/** A further demand on a text, such as that it be no keyword. */
export type Fits = (sample: Sample) => boolean;

const matcherOf = memoized((terminal: GrammarTerminal): Matcher => new Matcher(0, terminal));

/** Whether the terminal's own match, in the sample's surroundings, is all of its text. */
export function matchesWhole(terminal: GrammarTerminal, { before, text, after }: Sample): boolean {
  if (terminal.pattern === null) return false;
  return matcherOf(terminal).match(before + text + after, before.length) === before.length + text.length;
}

/**
 * A random text that the terminal matches whole: on its own, or if it looks around, between what it looks for.
 * `undefined` if none was found.
 */
export function randomText(terminal: GrammarTerminal, random: Random, fits?: Fits): string | undefined {
  if (terminal.literal !== null) return shortestText(terminal, fits);
  for (let draw = 0; draw < DRAWS; draw++) {
    const text = drawText(terminal, random, fits);
    if (text !== undefined) return text;
  }
  return undefined;
}

/** As `randomText`, but always the same one: the shortest and plainest that a search finds. */
export function shortestText(terminal: GrammarTerminal, fits?: Fits): string | undefined {
  if (terminal.literal !== null) {
    return (fits?.({ before: '', text: terminal.literal, after: '' }) ?? true) ? terminal.literal : undefined;
  }
  let best = drawText(terminal, null, fits);
  const random = seededRandom(0);
  for (let draw = 0; draw < SEARCH_DRAWS && (draw > 0 || best === undefined); draw++) {
    const text = drawText(terminal, random, fits);
    if (text !== undefined && text.length < (best?.length ?? Infinity)) best = text;
  }
  return best;
}

function drawText(terminal: GrammarTerminal, random: Random | null, fits: Fits | undefined): string | undefined {
  if (terminal.pattern === null || widthOf(terminal.pattern).min > MAX_LENGTH) return undefined;
  const sample = new Drawing(random);
  sample.add(terminal.pattern);
  return matchesWhole(terminal, sample) && (fits?.(sample) ?? true) ? sample.text : undefined;
}

/** One walk through a pattern. Without `random` it takes the shortest way and the plainest characters. */
class Drawing implements Sample {
  before: string = '';
  text: string = '';
  /** What a lookahead has asked for, and is not yet written. */
  after: string = '';

  constructor(
    private readonly random: Random | null,
    private readonly groups = new Map<number, string>(),
  ) {}

  add(pattern: Pattern): void {
    if (this.text.length > MAX_LENGTH) return;
    switch (pattern.kind) {
      case 'set':
        return this.write(this.character(readableIn(pattern)));
      case 'sequence':
        return pattern.items.forEach((item) => this.add(item));
      case 'choice':
        if (pattern.options.length > 0) this.add(this.option(pattern.options));
        return;
      case 'repeat': {
        const least = widthOf(pattern.body).min === 0 ? Math.min(pattern.min, LONG_TEXT) : pattern.min;
        for (let round = 0; round < (pattern.max ?? Infinity) && (round < least || this.goesOn(pattern)); round++) {
          this.add(pattern.body);
        }
        return;
      }
      case 'group': {
        const start = this.text.length;
        this.add(pattern.body);
        this.groups.set(pattern.index, this.text.slice(start));
        return;
      }
      case 'backreference':
        return this.write(this.groups.get(pattern.index) ?? '');
      case 'atomic':
        return this.add(pattern.body);
      case 'look': {
        if (pattern.negated) return;
        const seen = new Drawing(this.random, this.groups);
        seen.add(pattern.body);
        if (!pattern.behind) this.after = seen.text;
        else if (this.text === '') this.before = seen.text;
      }
    }
  }

  private write(text: string): void {
    this.text += text;
    this.after = this.after.slice(text.length);
  }

  private character(groups: readonly (readonly string[])[]): string {
    const { random, after } = this;
    if (groups.length === 0) return '';
    if (after !== '' && groups.some((group) => group.includes(after[0]))) return after[0];
    if (random === null) return groups[0][0];
    return pick(random(8) === 0 ? pick(groups, random) : groups[0], random);
  }

  private option(options: readonly Pattern[]): Pattern {
    if (this.random !== null) return pick(options, this.random);
    return options.reduce((a, b) => (this.plainness(b) < this.plainness(a) ? b : a));
  }

  /** Lower for a shorter option, and among single characters for the more readable. */
  private plainness(option: Pattern): number {
    const first = option.kind === 'set' ? (readableIn(option)[0]?.[0] ?? '') : 'a';
    return widthOf(option).min + (/[a-z\d ]/.test(first) ? 0 : 0.5);
  }

  /** A lazy repeat of several characters, such as a string's pairs of backslashes, is mostly for rare cases. */
  private goesOn({ lazy, body }: Repeat): boolean {
    const inFive = lazy && widthOf(body).min > 1 ? 1 : 3;
    return this.random !== null && this.text.length < LONG_TEXT && this.random(5) < inFive;
  }
}
