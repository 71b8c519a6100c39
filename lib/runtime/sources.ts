import { BasicSource } from '../lexer/basic.js';
import { bindCallbacks, ObservedSource } from '../lexer/callbacks.js';
import { DynamicSource } from '../lexer/dynamic.js';
import { Keywords } from '../lexer/keywords.js';
import type { Lexicon } from '../lexer/lexicon.js';
import { EVERY_TERMINAL, type TokenSource, type Wanted } from '../lexer/source.js';
import { lexTokens, StreamSource } from '../lexer/stream.js';
import type { Token } from '../tree/token.js';
import { type Settings, unknownName } from './options.js';

/** Makes the source that an engine reads a text from. */
export type OpenSource = (text: string) => TokenSource;

/** The lexer that the settings ask for. */
export function sourcesFor(lexicon: Lexicon, settings: Settings): OpenSource {
  const { lexer, postlex, lexerCallbacks } = settings;
  for (const name of Object.keys(lexerCallbacks)) {
    if (!lexicon.names.includes(name)) throw unknownName('terminal in lexerCallbacks:', name, lexicon.names.slice(1));
  }
  const hasCallbacks = Object.keys(lexerCallbacks).length > 0;
  if (lexer === 'dynamic' || lexer === 'dynamic_complete') {
    const complete = lexer === 'dynamic_complete';
    if (!hasCallbacks) return (text) => new DynamicSource(lexicon, text, complete);
    const callbacks = bindCallbacks(lexicon, lexerCallbacks);
    return (text) => new ObservedSource(lexicon, text, complete, callbacks);
  }

  const contextual = lexer === 'contextual';
  if (!hasCallbacks && postlex === undefined) {
    const keywords = new Keywords(lexicon);
    return (text) => new BasicSource(lexicon, keywords, text, contextual);
  }
  const stream = streamsFor(lexicon, settings);
  const terminals = new Map(lexicon.names.map((name, terminal) => [name, terminal] as const).slice(1));
  const always = lexicon.names.map((name) => postlex?.alwaysAccept?.includes(name) ?? false);
  const tried = (wanted: Wanted): Wanted => ({ has: (terminal) => always[terminal] || wanted.has(terminal) });
  return (text) =>
    new StreamSource(text, terminals, (wanted) => stream(text, contextual ? tried(wanted) : EVERY_TERMINAL));
}

/** The basic lexer's tokens among the `tried` terminals, after the callbacks and `postlex`. */
export function streamsFor(lexicon: Lexicon, settings: Settings): (text: string, tried: Wanted) => Iterable<Token> {
  const keywords = new Keywords(lexicon);
  const callbacks = bindCallbacks(lexicon, settings.lexerCallbacks);
  return (text, tried) => {
    const tokens = lexTokens(new BasicSource(lexicon, keywords, text, false), tried, callbacks);
    return settings.postlex?.process(tokens) ?? tokens;
  };
}
