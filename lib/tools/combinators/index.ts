export { grammar, type GrammarSettings, type References } from './grammar.js';
export { alias, choice, literal, optional, regex, repeat, separated, sequence } from './parts.js';
export { left, level, nonassoc, prec, right } from './parts.js';
export type { Body, Combinator, Level, Part } from './parts.js';
