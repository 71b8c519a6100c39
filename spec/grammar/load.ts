import { DEFAULT_LIMITS } from '../../lib/base/limits.js';
import { loadGrammar } from '../../lib/grammar/load.js';

/** `files` maps paths to the texts that `%import` finds. */
export function load(text, { files = {}, limits = {}, ...options } = {}) {
  return loadGrammar(
    { text, file: 'main.lark' },
    {
      start: ['start'],
      keepAllTokens: false,
      maybePlaceholders: true,
      priority: 'normal',
      regexFlags: '',
      keepTerminals: [],
      resolver: ({ path }) => (path in files ? { text: files[path], file: path } : undefined),
      limits: { ...DEFAULT_LIMITS, ...limits },
      ...options,
    },
  );
}

/** The words of a production: `null` for a placeholder, and a dropped terminal in angle brackets. */
export function wordsOf({ terminals, rules }, { rhs, kept, placeholders }) {
  const nulls = (i) => Array(placeholders[i] ?? 0).fill('null');
  const name = (symbol) => terminals[symbol]?.name ?? rules[symbol - terminals.length].display;
  const words = rhs.flatMap((symbol, i) => [...nulls(i), kept[i] ? name(symbol) : `<${name(symbol)}>`]);
  return [...words, ...nulls(rhs.length)];
}

/** Each rule but the roots, as one line. */
export function bnf(text, options?) {
  const grammar = load(text, options);
  const row = (number) => {
    const production = grammar.productions[number];
    return (wordsOf(grammar, production).join(' ') || 'ε') + (production.alias ? ` -> ${production.alias}` : '');
  };
  return grammar.rules
    .filter(({ origin }) => origin !== 'root')
    .map(({ display, productions }) => `${display}: ${productions.map(row).join(' | ')}`);
}

export const terminal = (grammar, name) => grammar.terminals.find((each) => each.name === name);

/** What a terminal matches at the start of a text. */
export function matchOf(grammar, name, text) {
  const { regex, literal } = terminal(grammar, name);
  if (regex === null) return text.startsWith(literal) ? literal : undefined;
  return new RegExp(regex.source, `${regex.flags}y`).exec(text)?.[0];
}

export const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');
