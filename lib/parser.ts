import { Actions } from './base/actions.js';
import { Budget } from './base/budget.js';
import type { CompiledGrammar } from './base/compiled.js';
import { checkCallbacks, compile, type GrammarText, printable, tableFor } from './compile.js';
import { type ReadOptions, readSource } from './files.js';
import { Recognizer } from './lalr/recognizer.js';
import { withoutProse } from './grammar/markdown.js';
import type { Grammar, WrittenGrammar } from './grammar/model.js';
import type { Lexicon } from './lexer/lexicon.js';
import type { TerminalOf } from './lexer/own.js';
import { EVERY_TERMINAL, type TokenSource } from './lexer/source.js';
import { Stuck } from './lexer/stream.js';
import { complete, type Completion } from './recovery/complete.js';
import { explain } from './recovery/hints.js';
import { Interactive } from './recovery/interactive.js';
import type { OnError } from './recovery/mender.js';
import { parseAsking, type Parts, recover, type Recovered, type Resolved } from './recovery/recover.js';
import type { Engine } from './runtime/engine.js';
import { engineFor, engineName, type EngineName } from './runtime/engines.js';
import { checkedNames, type ParserOptions, type Settings, settingsOf, shown } from './runtime/options.js';
import { unexpectedCharacters } from './runtime/report.js';
import { checkText, placed, run, startIndex, textOf, upTo } from './runtime/run.js';
import { stretchesOf } from './runtime/scan.js';
import { lexiconFor, listsFor, type OpenList, type OpenSource, sourcesFor, streamsFor } from './runtime/sources.js';
import { restore, save } from './saved/saved.js';
import type { GrammarInput, ParserConstructor, RootOf } from './signatures.js';
import type { Token } from './tree/token.js';
import type { PlainTypes } from './tree/typed.js';

export interface ParseOptions {
  /** Which of the parser's start rules to use. */
  readonly start?: string;
  /** Parses only the text from this offset on. Positions stay those of the whole. */
  readonly from?: number;
  /** Parses only the text before this offset. */
  readonly to?: number;
  /** Is asked what to do about each error. */
  readonly onError?: OnError;
}

export interface TokensOptions<Item> extends StartOptions {
  /** By default an object's `type`. */
  readonly terminal?: TerminalOf<Item>;
}

/** A stretch of a text that the grammar accepts. */
export interface Match<Result> {
  readonly from: number;
  readonly to: number;
  readonly tree: Result;
}

type StartOptions = Pick<ParseOptions, 'start'>;

/** Under this key, `load` hands the constructor a grammar that is compiled already. */
const COMPILED = Symbol();

/** A grammar, ready to parse any number of texts. */
class Parser<Result> {
  /** What runs. For `auto` that is `lalr` if the table has no conflict, and else `glr`. */
  readonly engine: EngineName;
  /** The options, with their defaults filled in. */
  readonly options: Settings;
  /** The grammar model and its table, for tools. */
  readonly compiled: CompiledGrammar<Grammar>;
  readonly #lexicon: Lexicon;
  readonly #open: OpenSource;
  readonly #engine: Engine;
  #actions: Actions | undefined;
  #openList: OpenList | undefined;

  constructor(grammar: GrammarInput | { [COMPILED]: CompiledGrammar<Grammar> }, options?: ParserOptions) {
    this.options = settingsOf(options);
    this.compiled = Object(grammar)[COMPILED] ?? compile(sourceOf(grammar as GrammarInput), this.options);
    printable(this.compiled.grammar);
    checkCallbacks(this.compiled.grammar, this.options);
    this.engine = engineName(this.compiled, this.options);
    this.#lexicon = lexiconFor(this.compiled.grammar, this.options);
    this.#open = sourcesFor(this.#lexicon, this.options);
    this.#engine = engineFor(this.compiled, this.options);
  }

  static open(path: string | URL, options?: ParserOptions & ReadOptions): Parser<unknown> {
    const { encoding, keepCr, ...rest }: ParserOptions & ReadOptions = options ?? {};
    const reading = { encoding, keepCr };
    return new Parser({ ...withoutProse(readSource(path, reading)), reading }, rest);
  }

  static load(saved: string | object, options?: ParserOptions): Parser<unknown> {
    const [compiled, settings] = restore(saved, options);
    return new Parser({ [COMPILED]: compiled }, settings);
  }

  /** JSON text with the grammar, its table and the options that are not functions, for `Parser.load`. */
  save(): string {
    return save(this.compiled, this.options);
  }

  get grammar(): Grammar {
    return this.compiled.grammar;
  }

  /** Throws `UnexpectedInput` if the grammar does not accept the text. */
  parse(input: string | Uint8Array, options?: ParseOptions): Result {
    const text = textOf(input, this.options.limits);
    if (options === undefined) return this.#run(this.#open(text), startIndex(this.grammar, undefined));
    const { start, from, to, onError } = checkedNames(options, ['start', 'from', 'to', 'onError'], 'option');
    const [slice, index] = [upTo(text, from, to), startIndex(this.grammar, start)];
    if (onError) return parseAsking(this.#parts(), slice, index, onError, from) as Result;
    return this.#run(this.#open(slice, from), index);
  }

  /** Parses any objects as tokens. Each `Token` of the result has its object as `item`. */
  parseTokens<Item>(items: Iterable<Item>, options: TokensOptions<Item> = {}): Result {
    const { start, terminal } = checkedNames(options, ['start', 'terminal'], 'option');
    this.#openList ??= listsFor(this.#lexicon, this.options);
    return this.#run(this.#openList(items, terminal), startIndex(this.grammar, start));
  }

  /** Finds each longest match of the grammar in a larger text, from left to right. */
  *scan(input: string | Uint8Array, options?: StartOptions): Generator<Match<Result>, void> {
    const source = this.#open(textOf(input, this.options.limits));
    const start = this.#start(options);
    for (const stretch of stretchesOf(source, this.#lexicon, () => this.#recognizer(), start)) {
      yield { from: stretch.origin, to: stretch.end, tree: this.#run(stretch, start) };
    }
  }

  /** A tree for any text, and its errors, each with the repair that was made. */
  recover(input: string | Uint8Array, options?: StartOptions): Recovered<Resolved<Result>> {
    return recover(this.#parts(), textOf(input, this.options.limits), this.#start(options)) as Recovered<
      Resolved<Result>
    >;
  }

  /** A parse that is fed text and tokens piece by piece. */
  interactive(options?: StartOptions): Interactive<Result> {
    return new Interactive(this.#parts(), this.#start(options));
  }

  /** What can stand at the end of `text`. There are no suggestions if it is wrong before its end. */
  complete(text: string, options?: StartOptions): Completion {
    checkText(text, this.options.limits);
    return complete(this.#recognizer(), this.#open(text), this.#start(options));
  }

  /** The tokens of the basic lexer or the user's own, after `lexerCallbacks` and `postlex`. */
  lex(text: string): Token[] {
    checkText(text, this.options.limits);
    try {
      return [...streamsFor(this.#lexicon, this.options)(text, EVERY_TERMINAL)];
    } catch (error) {
      throw error instanceof Stuck ? unexpectedCharacters(text, error.offset) : placed(error, text);
    }
  }

  #run(source: TokenSource, start: number): Result {
    return run(this.grammar, this.#engine, source, start, explain) as Result;
  }

  #start(options: StartOptions = {}): number {
    return startIndex(this.grammar, checkedNames(options, ['start'], 'option').start);
  }

  #parts(): Parts {
    const { compiled, options: settings } = this;
    return { compiled, settings, lexicon: this.#lexicon, engine: this.#engine, recognizer: () => this.#recognizer() };
  }

  /** An Earley parser gets its table only now. */
  #recognizer(): Recognizer {
    this.#actions ??= new Actions(this.grammar, this.compiled.table ?? tableFor(this.grammar, this.options));
    return new Recognizer(this.#actions, new Budget(this.options.limits));
  }
}

/**
 * `Types` is what `thicket types` writes, and `Result` what `parse` gives. `Parser<unknown>` is any parser.
 */
type TypedParser<Types = PlainTypes, Result = RootOf<Types>> = Parser<Result>;
const TypedParser = Parser as ParserConstructor;
export { TypedParser as Parser };

function sourceOf(grammar: GrammarInput): GrammarText | WrittenGrammar {
  if (typeof grammar === 'string') return { text: grammar };
  if (typeof (grammar as GrammarText)?.text === 'string' || (grammar as WrittenGrammar)?.definitions) return grammar;
  throw new TypeError(`the grammar must be a string, not ${shown(grammar)}; Parser.open reads one from a file`);
}
