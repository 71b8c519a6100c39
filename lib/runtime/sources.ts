import type { RuntimeGrammar } from '../base/compiled.js';
import { originOf } from '../base/lines.js';
import { BasicSource } from '../lexer/basic.js';
import { bindCallbacks, ObservedSource } from '../lexer/callbacks.js';
import { DynamicSource } from '../lexer/dynamic.js';
import { Keywords } from '../lexer/keywords.js';
import { Lexicon } from '../lexer/lexicon.js';
import { OwnMatcher } from '../lexer/own-matcher.js';
import { adopter, layOut, type OwnToken, ownTokens, sifted, type TerminalOf } from '../lexer/own.js';
import type { Damage } from '../lexer/postlex.js';
import { EVERY_TERMINAL, type TokenSource, type Wanted } from '../lexer/source.js';
import { lexTokens, StreamSource } from '../lexer/stream.js';
import type { Token } from '../tree/token.js';
import { isDynamicLexer, OptionError, type Settings, shown, unknownName } from './options.js';

/** Makes the source that an engine reads a text from, maybe only `from` an offset on. */
export type OpenSource = (text: string, from?: number, damage?: Damage) => TokenSource;

/** The same for a list of the user's objects. */
export type OpenList = <Item>(items: Iterable<Item>, terminalOf?: TerminalOf<Item>) => TokenSource;

type OpenStream = (text: string, tried: Wanted, from?: number, damage?: Damage) => Iterable<Token>;

/** The grammar's terminals, with the user's functions for those in `matchers`. */
export function lexiconFor(grammar: RuntimeGrammar, { matchers }: Settings): Lexicon {
  const names = grammar.terminals.map(({ name }) => name);
  const own = Object.entries(matchers).map(([name, find]) => {
    const terminal = names.indexOf(name);
    if (terminal < 1) throw unknownName('terminal in matchers:', name, names.slice(1));
    return new OwnMatcher(terminal, grammar.terminals[terminal], find);
  });
  return new Lexicon(grammar, own);
}

/** The lexer that the settings ask for. */
export function sourcesFor(lexicon: Lexicon, settings: Settings): OpenSource {
  const { lexer, postlex, lexerCallbacks } = settings;
  const hasCallbacks = Object.keys(lexerCallbacks).length > 0;
  if (isDynamicLexer(lexer)) {
    const complete = lexer === 'dynamic_complete';
    if (!hasCallbacks) return (text, from) => startAt(from, new DynamicSource(lexicon, text, complete));
    const callbacks = bindCallbacks(lexicon, lexerCallbacks);
    return (text, from) => startAt(from, new ObservedSource(lexicon, text, complete, callbacks));
  }

  const contextual = lexer === 'contextual';
  if (!hasCallbacks && postlex === undefined && typeof lexer === 'string') {
    const keywords = new Keywords(lexicon);
    return (text, from) => startAt(from, new BasicSource(lexicon, keywords, text, contextual));
  }
  const stream = streamsFor(lexicon, settings);
  const sourceOf = streamSourcesFor(lexicon, settings);
  const always = lexicon.names.map((name) => postlex?.alwaysAccept?.includes(name) ?? false);
  const tried = (wanted: Wanted): Wanted => ({ has: (terminal) => always[terminal] || wanted.has(terminal) });
  return (text, from, damage) =>
    sourceOf(text, (wanted) => stream(text, contextual ? tried(wanted) : EVERY_TERMINAL, from, damage));
}

/** The tokens of the user's lexer, or of the basic one among the `tried` terminals, after callbacks and `postlex`. */
export function streamsFor(lexicon: Lexicon, { lexer, lexerCallbacks, postlex }: Settings): OpenStream {
  const callbacks = bindCallbacks(lexicon, lexerCallbacks);
  const finished =
    (lex: OpenStream): OpenStream =>
    (text, tried, from, damage) => {
      const tokens = damage?.survive((at) => lex(text, tried, at), from) ?? lex(text, tried, from);
      const processed = postlex?.process(tokens, damage) ?? tokens;
      return damage?.survive(() => processed) ?? processed;
    };
  if (typeof lexer === 'string') {
    const keywords = new Keywords(lexicon);
    return finished((text, tried, from) =>
      lexTokens(startAt(from, new BasicSource(lexicon, keywords, text, false)), tried, callbacks),
    );
  }
  const adopt = adopter(lexicon.grammar);
  const byName = new Map(lexicon.names.map((name, terminal) => [name, callbacks[terminal]]));
  return finished((text, _, from) =>
    sifted(ownTokens(lexer, adopt, text, from || originOf(text)), lexicon.grammar, byName),
  );
}

export function listsFor(lexicon: Lexicon, settings: Settings): OpenList {
  const adopt = adopter(lexicon.grammar);
  const sourceOf = streamSourcesFor(lexicon, settings);
  return (items, terminalOf = (item) => (item as OwnToken)?.type) => {
    if (typeof terminalOf !== 'function') {
      throw new OptionError(`the option terminal must be a function, not ${shown(terminalOf)}`);
    }
    const [text, tokens] = layOut(items, terminalOf, adopt, settings.limits);
    return sourceOf(text, () => sifted(tokens, lexicon.grammar));
  };
}

function streamSourcesFor(
  { names }: Lexicon,
  { parser }: Settings,
): (text: string, open: (wanted: Wanted) => Iterable<Token>) => TokenSource {
  const terminals = new Map(names.map((name, terminal) => [name, terminal] as const).slice(1));
  return (text, open) => new StreamSource(text, terminals, open, parser === 'lalr');
}

function startAt<Source extends TokenSource>(origin: number | undefined, source: Source): Source {
  return origin ? Object.assign(source, { origin }) : source;
}
