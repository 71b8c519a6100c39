import { END } from '../base/compiled.js';
import { NONE } from '../base/ints.js';
import type { Span } from '../base/lines.js';
import { recognize, type Stop } from '../lalr/diagnose.js';
import type { Recognizer } from '../lalr/recognizer.js';
import { ObservedSource } from '../lexer/callbacks.js';
import type { Lexicon } from '../lexer/lexicon.js';
import type { Matches, TokenSource, Wanted } from '../lexer/source.js';
import { StreamSource } from '../lexer/stream.js';
import type { Token } from '../tree/token.js';
import { OptionError } from './options.js';

/**
 * A stretch of a source, as an input of its own. Terminals still see the text around it, and all stretches share
 * the source's count of lines, so that each costs only its length.
 */
export class Stretch implements TokenSource {
  readonly text: string;
  readonly contextual: boolean;
  readonly matches: Matches;
  /** Only errors need it, and a stretch is parsed only once it is known to be accepted. */
  readonly reached = 0;
  /** Where the input ends, once that is known. */
  end = NONE;

  constructor(
    private readonly source: TokenSource,
    readonly origin: number,
  ) {
    ({ text: this.text, contextual: this.contextual, matches: this.matches } = source);
  }

  scan(position: number, wanted: Wanted): number {
    const { matches } = this;
    if (position !== this.end) return this.source.scan(position, { has: (next) => next !== END && wanted.has(next) });
    matches.clear();
    if (wanted.has(END)) matches.add(END, position, position);
    return matches.count;
  }

  obstacle(): undefined {}

  token(terminal: number, start: number, end: number): Token {
    return this.source.token(terminal, start, end);
  }

  span(start: number, end: number): Span {
    return this.source.span(start, end);
  }
}

/** Each longest stretch that the grammar accepts, from left to right. None is empty, and none overlaps another. */
export function* stretchesOf(
  source: TokenSource,
  lexicon: Lexicon,
  newRecognizer: () => Recognizer,
  start: number,
): Generator<Stretch, void> {
  if (source instanceof StreamSource || source instanceof ObservedSource) {
    throw new OptionError("scan takes no postlex, lexerCallbacks or lexer of the user's");
  }
  const { text } = source;
  const first = newRecognizer().wanted(newRecognizer().begin(start));
  for (let from = source.origin; from < text.length;) {
    let to = from;
    // Most offsets fail here, before any ignored text is skipped and any stack is made.
    if (lexicon.candidates(text, from).some((one) => first.has(one.terminal) && one.match(text, from) !== NONE)) {
      const stretch = new Stretch(source, from);
      to = stretch.end = longestEnd(newRecognizer(), stretch, start);
      if (to > from) yield stretch;
    }
    from = Math.max(to, from + (text.codePointAt(from)! > 0xffff ? 2 : 1));
  }
}

/** The last position at which a sentence ends, or else the origin. */
function longestEnd(recognizer: Recognizer, stretch: Stretch, start: number): number {
  let end = stretch.origin;
  let stops: Stop[] = [];
  let batch = 0;
  // Ending a right-recursive list takes a step for each of its items, so as many stops then wait to be tried together.
  const tryStops = (): void => {
    const { spent } = recognizer.budget;
    end = stops.findLast(({ stacks }) => recognizer.advance(stacks, END).length > 0)?.position ?? end;
    batch = recognizer.budget.spent - spent;
    stops = [];
  };
  recognize(recognizer, stretch, start, (position, stacks) => {
    if (recognizer.wanted(stacks).has(END) && stops.push({ position, stacks }) > batch) tryStops();
  });
  tryStops();
  return end;
}
