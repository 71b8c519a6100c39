import { placeAt } from '../base/excerpt.js';
import { UnexpectedToken } from '../base/input-errors.js';
import { diagnose, type Stop } from '../lalr/diagnose.js';
import type { Recognizer, Stacks } from '../lalr/recognizer.js';
import type { TokenSource } from '../lexer/source.js';
import { describe, errorFor, wishFor } from '../runtime/report.js';
import { checkText, placed, run } from '../runtime/run.js';
import type { OpenSource } from '../runtime/sources.js';
import type { Token } from '../tree/token.js';
import { expectedAt, finalStops } from './complete.js';
import { EditedSource } from './edited.js';
import { explain } from './hints.js';
import { terminalOf } from './mender.js';
import { type Parts, rememberingSources } from './recover.js';

/**
 * A token that was fed. Forks share these, and they never change. None keeps the source that was read up to it,
 * since each of those has a copy of all the text so far.
 */
interface Fed {
  readonly before: Fed | undefined;
  /** Where the token stands in the source of the text before it. */
  readonly position: number;
  readonly terminal: number;
  readonly token: Token;
  readonly stacks: Stacks;
  /** The length of the text before the token's value, and with it. The token is the user's, and may change. */
  readonly offset: number;
  readonly length: number;
}

/**
 * A parse that is fed piece by piece. A regex may look any way ahead, so text is only settled by a token or by
 * the end; until then it is read anew for each question.
 */
export class Interactive<Result> {
  #text = '';
  #fed: Fed | undefined;
  readonly #parts: Parts;
  readonly #start: number;
  readonly #open: OpenSource;

  /** Made by `parser.interactive()`. */
  constructor(parts: Parts, start: number, open: OpenSource = rememberingSources(parts)) {
    this.#parts = parts;
    this.#start = start;
    this.#open = open;
  }

  /** Adds text. It may end inside a token. */
  feed(chunk: string): this {
    checkText(typeof chunk === 'string' ? this.#text + chunk : chunk, this.#parts.settings.limits);
    this.#text += chunk;
    return this;
  }

  /** Adds a token after the text so far. If either does not fit, it throws and changes nothing. */
  feedToken(token: Token): this {
    const recognizer = this.#parts.recognizer();
    const { grammar } = recognizer.actions;
    const terminal = terminalOf(recognizer, token);
    const [source, from, stops] = this.#read(recognizer);
    for (const { position, stacks: before } of stops.toReversed()) {
      const stacks = recognizer.advance(before, terminal);
      if (stacks.length === 0) continue;
      const offset = this.#text.length;
      const { length } = this.feed(token.value).#text;
      this.#fed = { before: this.#fed, position, terminal, token, stacks, offset, length };
      return this;
    }
    try {
      const again = this.#after(this.#fed, this.#text);
      if (stops.length === 0) throw errorFor(grammar, again, diagnose(recognizer, again, from));
    } catch (error) {
      throw placed(error, this.#text);
    }
    const [wish, names] = wishFor(grammar, expectedAt(recognizer, source, stops));
    const place = placeAt(this.#text + token.value, this.#text.length);
    throw new UnexpectedToken(`unexpected ${describe(token)}${wish}`, place, names, token);
  }

  /** The terminals that can come next if the text so far ends at a token, with `$END` if it can end here. */
  accepts(): string[] {
    const recognizer = this.#parts.recognizer();
    const [source, , stops] = this.#read(recognizer);
    return expectedAt(recognizer, source, stops).map((terminal) => this.#parts.lexicon.names[terminal]);
  }

  /** A copy that goes its own way. */
  fork(): Interactive<Result> {
    const copy = new Interactive<Result>(this.#parts, this.#start, this.#open);
    copy.#text = this.#text;
    copy.#fed = this.#fed;
    return copy;
  }

  /** What `parse` gives or throws for all that was fed. More can be fed afterwards. */
  end(): Result {
    let source = this.#open(this.#text, this.#fed?.length);
    const splices = [];
    for (let fed = this.#fed; fed; fed = fed.before) {
      splices.push({ ...fed, from: fed.position, to: source.origin, source });
      source = this.#after(fed.before, this.#text.slice(0, fed.offset));
    }
    if (splices.length > 0) {
      const edited = (source = new EditedSource(source, this.#text));
      for (const splice of splices.reverse()) edited.add(splice);
    }
    return run(this.#parts.compiled.grammar, this.#parts.engine, source, this.#start, explain) as Result;
  }

  /** What a text has after a token. Between two tokens that is nothing, and then the whole is not touched. */
  #after(fed: Fed | undefined, text: string): TokenSource {
    return fed?.length === text.length ? this.#open('') : this.#open(text, fed?.length);
  }

  #read(recognizer: Recognizer): [TokenSource, Stop, Stop[]] {
    const source = this.#after(this.#fed, this.#text);
    const from = { position: source.origin, stacks: this.#fed?.stacks ?? recognizer.begin(this.#start) };
    return [source, from, finalStops(recognizer, source, from)];
  }
}
