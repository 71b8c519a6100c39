import type { CompiledGrammar } from '../base/compiled.js';
import type { Recognizer } from '../lalr/recognizer.js';
import type { LexerCallback } from '../lexer/callbacks.js';
import type { Lexicon } from '../lexer/lexicon.js';
import { PostlexError } from '../lexer/postlex.js';
import type { TokenSource } from '../lexer/source.js';
import { StreamSource } from '../lexer/stream.js';
import { type Engine, REJECTED } from '../runtime/engine.js';
import { engineFor } from '../runtime/engines.js';
import { OptionError, type Settings, shown } from '../runtime/options.js';
import { type OpenSource, sourcesFor } from '../runtime/sources.js';
import { Forest } from '../sppf/forest.js';
import { transform } from '../tree/transform.js';
import { type Child, Tree } from '../tree/tree.js';
import { damageIn } from './damage.js';
import { Mender, type OnError, type RepairedError } from './mender.js';
import { ERROR_NODE, errorNode, placeErrors } from './place.js';
import { walk } from './repairer.js';

export interface Recovered<Value> {
  readonly tree: Value;
  readonly errors: readonly RepairedError[];
}

/** What `parse` gives, but one tree in place of a forest. Its `_error` nodes fit no generated types. */
export type Resolved<Result> = Loosened<Result extends Forest<infer Value, unknown> ? Value : Result>;
type Loosened<Value> = [Value] extends [Child] ? Tree : Value;

/** The parts of a parser that recovery works with. */
export interface Parts {
  readonly compiled: CompiledGrammar;
  readonly settings: Settings;
  readonly lexicon: Lexicon;
  readonly engine: Engine;
  recognizer(): Recognizer;
}

const plainEngines = new WeakMap<Engine, Engine>();

export function recover(parts: Parts, text: string, start: number): Recovered<unknown> {
  const [result, source] = attempt(parts, text, start);
  if (result !== REJECTED) return { tree: result instanceof Forest ? result.resolve() : result, errors: [] };

  const { transformer, propagatePositions, ambiguity } = parts.settings;
  const mender = new Mender(parts.recognizer(), source);
  const { edited, errors } = mender;
  const parsed = mender.mend(start) ? plainEngine(parts).parse(edited, start) : REJECTED;
  const positions = propagatePositions || transformer !== undefined;
  const { name } = parts.compiled.grammar.starts[start];
  let tree = parsed instanceof Tree ? parsed : new Tree(name, [parsed as Child]);
  if (parsed === REJECTED) {
    const all = mender.skipped(0, text.length);
    tree = new Tree(name, [errorNode(all, positions)]);
    Object.assign(errors.at(-1)!, { repair: 'skipped the whole text', edits: [all] });
  } else {
    // Handlers count on the children that the grammar gives a rule, unless they are written for errors.
    const keeps = transformer === undefined || ERROR_NODE in transformer;
    const deletions = edited.splices.filter(({ terminal, token }) => keeps && terminal === undefined && token.value);
    const skipped = deletions.map(({ token }) => token);
    placeErrors(tree, skipped, positions, ambiguity === 'explicit');
  }
  return { tree: transformer ? transform(tree, transformer) : tree, errors };
}

/** The parser's engine, but for an untransformed tree with positions, which placing errors needs. */
function plainEngine({ compiled, settings, engine }: Parts): Engine {
  if (!plainEngines.has(engine)) {
    const ambiguity = settings.ambiguity === 'explicit' ? 'explicit' : 'resolve';
    const plain = engineFor(compiled, { ...settings, ambiguity, transformer: undefined, propagatePositions: true });
    plainEngines.set(engine, plain);
  }
  return plainEngines.get(engine)!;
}

/** `parse`, with each error handed to `onError`. The result is that of the text as `onError` has edited it. */
export function parseAsking(parts: Parts, text: string, start: number, onError: OnError, from?: number): unknown {
  if (typeof onError !== 'function') throw new OptionError(`onError must be a function, not ${shown(onError)}`);
  const [result, source] = attempt(parts, text, start, from);
  if (result !== REJECTED) return result;
  const mender = new Mender(parts.recognizer(), source);
  mender.mend(start, onError);
  const mended = parts.engine.parse(mender.edited, start);
  if (mended === REJECTED) throw mender.errors.at(-1);
  return mended;
}

/** The parser's lexer, but with callbacks that see no token twice, however often a text is read. */
export function rememberingSources({ lexicon, settings }: Parts): OpenSource {
  const results = new Map<string, ReturnType<LexerCallback>>();
  const remembering = Object.entries(settings.lexerCallbacks).map(([name, callback]): [string, LexerCallback] => [
    name,
    (token) => {
      const key = `${name} ${token.startPos} ${token.value}`;
      if (!results.has(key)) results.set(key, callback(token));
      return results.get(key);
    },
  ]);
  return sourcesFor(lexicon, { ...settings, lexerCallbacks: Object.fromEntries(remembering) });
}

/** The result if the text is correct, and else a source for it that does not stop at errors. */
function attempt(parts: Parts, text: string, start: number, from?: number): [unknown, TokenSource] {
  const open = rememberingSources(parts);
  const source = open(text, from);
  let result: unknown = REJECTED;
  try {
    // Handlers run while the engine parses, so they would see the first part of a wrong text twice.
    if (!parts.settings.transformer || walk(parts.recognizer(), source, start).done)
      result = parts.engine.parse(source, start);
  } catch (error) {
    if (!(error instanceof PostlexError)) throw error;
  }
  return [result, result === REJECTED && source instanceof StreamSource ? open(text, from, damageIn(text)) : source];
}
