import { ERROR_TERMINAL } from '../base/compiled.js';
import { placeAt } from '../base/excerpt.js';
import { type UnexpectedInput, UnexpectedToken } from '../base/input-errors.js';
import { listOf } from '../base/words.js';
import type { Stop } from '../lalr/diagnose.js';
import { merge, type Recognizer } from '../lalr/recognizer.js';
import type { TokenSource } from '../lexer/source.js';
import { checkedNames, OptionError, shown, unknownName } from '../runtime/options.js';
import { quote } from '../runtime/report.js';
import { Token } from '../tree/token.js';
import { offsetOf } from './complete.js';
import type { Junk } from './damage.js';
import type { Edit, Splice } from './edited.js';
import { HintingSource } from './hints.js';
import { CONFIRMING, offsetAfter, Repairer, walk, type Walk } from './repairer.js';

/** A token that a repair made up. It takes up no text, and its value is empty unless it is a keyword or a mark. */
export class InsertedToken extends Token {
  readonly inserted = true;
}

export interface RepairedError extends UnexpectedInput {
  /** What was done about it, in words. */
  repair: string;
  /** The same as tokens, in order: each is an `InsertedToken`, or skipped text of the type `$ERROR`. */
  edits: Token[];
}

/** `true` skips the token at the error, and nothing or `false` gives up. */
export type OnError = (error: UnexpectedInput) => boolean | void | Remedy;

export interface Remedy {
  /** How many UTF-16 units to skip, from the error's `pos`. */
  readonly skip?: number;
  /** A token to take after that. */
  readonly insert?: Token;
}

/** How many errors in one text `onError` may be asked about, beside one for each character. */
const PATIENCE = 1000;

/** Edits a source, error by error, until the grammar accepts it. */
export class Mender {
  readonly edited: HintingSource;
  readonly errors: RepairedError[] = [];
  private readonly repairer: Repairer;

  constructor(
    private readonly recognizer: Recognizer,
    private readonly source: TokenSource,
  ) {
    this.edited = new HintingSource(recognizer.actions.grammar, source);
    this.repairer = new Repairer(recognizer, source);
  }

  /** Says whether that worked. Without `onError`, it finds the repairs itself. */
  mend(start: number, onError?: OnError): boolean {
    for (let from: number | Stop | undefined = start; from !== undefined;) {
      const walked = walk(this.recognizer, this.edited, from);
      if (walked.done) return true;
      const error = this.errorAt(walked);
      from = onError ? this.ask(onError, error, walked.trail[0]) : this.repair(error, walked);
    }
    return false;
  }

  /** The text between two offsets. */
  skipped(start: number, end: number): Token {
    return this.tokenAt(Token, ERROR_TERMINAL, this.source.text.slice(start, end), start, end);
  }

  private errorAt({ farthest: { position, offset, stops } }: Walk): RepairedError {
    const { edited } = this;
    const expected = this.recognizer.expected(merge(stops.flatMap(({ stacks }) => stacks)));
    let error = edited.errorFor({ position, offset, expected });
    const junk: Junk | undefined = edited.obstacle(position, offset);
    if (junk?.reason) error = new UnexpectedToken(junk.reason, placeAt(edited.text, offset, edited.lines), [], junk);
    return error as RepairedError;
  }

  /** Repairs one error, and gives the stop to go on from. */
  private repair(error: RepairedError, { trail }: Walk): Stop | undefined {
    const { edited, repairer, errors } = this;
    // Edits are added in order, so a repair cannot start before the last one.
    const stops = trail.filter(({ position }, index) => index === 0 || position >= edited.settled);
    const seeds = stops.map((stop) => this.realOf(stop));
    const popped = repairer.popAndSkip(seeds[0]);
    // As in yacc, an error soon after `%error` belongs to the one before.
    const isEcho = popped && stops.length <= CONFIRMING && edited.splices.at(-1)?.terminal === repairer.error;
    if (!isEcho) errors.push(Object.assign(error, { repair: '', edits: [] }));
    if (popped) {
      const [top, to] = popped;
      const position = Math.max(top.end, edited.origin);
      edited.rewind(position);
      this.apply([{ from: edited.real(position), to, terminal: repairer.error }]);
      return { position, stacks: [top] };
    }
    const repair = repairer.search(seeds) ?? repairer.skipAhead(seeds[0]);
    if (!repair?.edits.length) return undefined;
    this.apply(repair.edits);
    return stops[seeds.indexOf(repair.seed)];
  }

  /** Does what `onError` says about one error, or throws it. */
  private ask(onError: OnError, error: RepairedError, stop: Stop): Stop {
    const { source, recognizer, edited } = this;
    const answer = this.errors.push(error) <= PATIENCE + source.text.length && onError(error);
    const { skip = 0, insert }: Remedy = checkedNames(Object(answer), ['skip', 'insert'], 'answer');
    const from = this.realOf(stop).position;
    let to = (answer === true && this.repairer.skips(from)[0]) || from;
    if (!(Number.isInteger(skip) && skip >= 0))
      throw new OptionError(`skip must be a whole number, not ${shown(skip)}`);
    const end = Math.min(error.pos + skip, source.text.length);
    if (end > error.pos) to = this.repairer.skipTo(from, end);

    if (to > from) edited.add(this.spliceOf({ from, to }));
    else if (!insert) throw error;
    if (insert) {
      const terminal = terminalOf(recognizer, insert);
      if (recognizer.advance(stop.stacks, terminal).length === 0) throw error;
      edited.add({ from: to, to, terminal, token: insert, source });
    }
    return stop;
  }

  /** Text that is left out just after a stop lies between it and its real position. */
  private realOf({ position, stacks }: Stop): Stop {
    return { position: this.edited.real(Math.max(position, this.edited.settled)), stacks };
  }

  /** Makes the edits, and tells the last error of them. */
  private apply(edits: readonly Edit[]): void {
    const { terminals } = this.recognizer.actions.grammar;
    const error = this.errors.at(-1)!;
    const steps: string[] = [];
    let from: number | undefined;
    edits.forEach((edit, index) => {
      from ??= edit.from;
      const next = edits[index + 1];
      // Deletions in a row become one.
      if (edit.terminal === undefined && next?.terminal === undefined && next?.from === edit.to) return;
      const splice = this.spliceOf({ ...edit, from });
      const { token } = splice;
      const { terminal } = edit;
      let what = token.value ? `skipped ${quote(token.value)}` : 'went on';
      if (terminal !== undefined && (token instanceof InsertedToken || !token.value))
        what = `inserted ${terminals[terminal].display}`;
      steps.push(`${what} at ${token.line}:${token.column}`);
      error.edits.push(token);
      this.edited.add(splice);
      from = undefined;
    });
    error.repair = listOf(steps.length > 6 ? [...steps.slice(0, 5), `${steps.length - 5} more`] : steps, 'and');
  }

  private spliceOf(edit: Edit): Splice {
    const { source } = this;
    const { from, to, terminal = this.repairer.error } = edit;
    const end = offsetOf(source, to);
    if (terminal === this.repairer.error) {
      return { ...edit, source, token: this.skipped(Math.min(offsetAfter(source, from), end), end) };
    }
    const { name, literal } = this.recognizer.actions.grammar.terminals[terminal];
    return { ...edit, source, token: this.tokenAt(InsertedToken, name, edit.keyword ?? literal ?? '', end, end) };
  }

  private tokenAt(Kind: typeof Token<string>, type: string, value: string, start: number, end: number): Token {
    const { line, column, endLine, endColumn } = this.edited.lines.span(start, end);
    return new Kind(type, value, start, end, line, column, endLine, endColumn);
  }
}

/** The terminal of a token that the user supplies. */
export function terminalOf({ actions }: Recognizer, token: Token): number {
  if (!(token instanceof Token)) throw new TypeError(`a Token is needed, not ${shown(token)}`);
  const names = actions.grammar.terminals.map(({ name }) => name);
  const terminal = names.indexOf(token.type);
  if (terminal > 0) return terminal;
  throw unknownName('terminal', token.type, names.slice(1));
}
