import { DEFAULT_LIMITS, type Limits } from '../base/limits.js';
import { listOf, nearest } from '../base/words.js';
import type { ImportResolver } from '../base/import-resolver.js';
import type { LexerCallback } from '../lexer/callbacks.js';
import type { MatchFunction } from '../lexer/own-matcher.js';
import type { OwnLexer } from '../lexer/own.js';
import type { Postlex } from '../lexer/postlex.js';
import type { Handlers } from '../tree/handlers.js';

/** The options that take one of a few words, each with its default first. */
export const CHOICES = {
  parser: ['auto', 'earley', 'glr', 'lalr'],
  lexer: ['dynamic', 'dynamic_complete', 'basic', 'contextual'],
  ambiguity: ['resolve', 'explicit', 'forest'],
  priority: ['normal', 'invert', 'none'],
  tables: ['lalr', 'lr1'],
} as const;

type Choice<Name extends keyof typeof CHOICES> = (typeof CHOICES)[Name][number];

/** Every option, with its default filled in. */
export interface Settings {
  /** `auto` is deterministic wherever the grammar is, and GLR elsewhere. `lalr` refuses or settles conflicts. */
  readonly parser: Choice<'parser'>;
  /** By default `dynamic`; `basic` with `postlex`; `contextual` for `lalr`. Or the user's own. */
  readonly lexer: Choice<'lexer'> | OwnLexer;
  /** One tree, a tree with `_ambig` nodes, or a `Forest`. */
  readonly ambiguity: Choice<'ambiguity'>;
  readonly priority: Choice<'priority'>;
  /** `lr1` splits the states whose merging gives an LALR table a conflict. */
  readonly tables: Choice<'tables'>;
  /** The rules that a parse may start from. */
  readonly start: readonly string[];
  /** Keeps string literals and `_NAME` tokens in the tree. */
  readonly keepAllTokens: boolean;
  /** Gives each tree its `meta`. */
  readonly propagatePositions: boolean;
  /** Makes `lalr` refuse a shift/reduce conflict, and not shift. */
  readonly strict: boolean;
  /** Leaves `null` for an absent `[x]`. */
  readonly maybePlaceholders: boolean;
  /** Letters of `imsx`, for every terminal. */
  readonly regexFlags: string;
  /** Folders to look in for an `%import`, or functions that find its text. */
  readonly importPaths: readonly (string | ImportResolver)[];
  /** Handlers that turn the result into a value, as `transform` does. */
  readonly transformer: Handlers | undefined;
  readonly postlex: Postlex | undefined;
  /** By terminal name. */
  readonly lexerCallbacks: Readonly<Record<string, LexerCallback>>;
  /** Functions that match terminals, by name. */
  readonly matchers: Readonly<Record<string, MatchFunction>>;
  readonly limits: Limits;
}

export interface ParserOptions extends Partial<Omit<Settings, 'start' | 'limits'>> {
  readonly start?: string | readonly string[];
  readonly limits?: Partial<Limits>;
}

/** An option that is unknown, has a wrong value, or does not go with another. */
export class OptionError extends Error {
  override readonly name: string = 'OptionError';
}

const DEFAULTS: Settings = {
  parser: 'auto',
  lexer: 'dynamic',
  ambiguity: 'resolve',
  priority: 'normal',
  tables: 'lalr',
  start: ['start'],
  keepAllTokens: false,
  propagatePositions: false,
  strict: false,
  maybePlaceholders: true,
  regexFlags: '',
  importPaths: [],
  transformer: undefined,
  postlex: undefined,
  lexerCallbacks: {},
  matchers: {},
  limits: DEFAULT_LIMITS,
};

type Kind = readonly [description: string, test: (value: unknown) => boolean];

const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isString = (value: unknown): value is string => typeof value === 'string';
const isFunction = (value: unknown): boolean => typeof value === 'function';
const FUNCTIONS: Kind = [
  'an object of functions',
  (value) => isObject(value) && Object.values(value).every(isFunction),
];
const BOOLEAN: Kind = ['true or false', (value) => typeof value === 'boolean'];

const KINDS: Record<Exclude<keyof Settings, keyof typeof CHOICES>, Kind> = {
  start: ['a rule name or a list of them', (value) => [value].flat().length > 0 && [value].flat().every(isString)],
  keepAllTokens: BOOLEAN,
  propagatePositions: BOOLEAN,
  strict: BOOLEAN,
  maybePlaceholders: BOOLEAN,
  regexFlags: ['a string of the letters i, m, s and x', (value) => isString(value) && /^[imsx]*$/.test(value)],
  importPaths: [
    'a list of folders and resolver functions',
    (value) => Array.isArray(value) && value.every((place) => isString(place) || isFunction(place)),
  ],
  transformer: ['an object or a class instance with handlers', isObject],
  postlex: [
    'an object with a method process(tokens)',
    (value) => isObject(value) && isFunction((value as Postlex).process),
  ],
  lexerCallbacks: FUNCTIONS,
  matchers: FUNCTIONS,
  limits: ['an object of numbers', isObject],
};

export function settingsOf(options: ParserOptions = {}): Settings {
  const given = checkedNames(options, Object.keys(DEFAULTS), 'option');
  for (const [name, value] of Object.entries(given)) checkValue(name, value);
  const limits = checkedNames(given.limits ?? {}, Object.keys(DEFAULT_LIMITS), 'limit');
  for (const [name, value] of Object.entries(limits)) {
    if (typeof value === 'number' && value >= 0) continue;
    throw new OptionError(`the limit ${name} must be a number from 0 to Infinity, not ${shown(value)}`);
  }
  const settings: Settings = {
    ...DEFAULTS,
    lexer: given.parser === 'lalr' ? 'contextual' : given.postlex ? 'basic' : 'dynamic',
    ...given,
    start: [...new Set([given.start ?? DEFAULTS.start].flat())],
    limits: { ...DEFAULT_LIMITS, ...limits },
  };
  const clash = clashIn(settings);
  if (clash !== undefined) throw new OptionError(clash);
  return settings;
}

/** `given` without its undefined values, if it has only known names. */
export function checkedNames<Given extends object>(given: Given, known: readonly string[], noun: string): Given {
  if (!isObject(given)) throw new OptionError(`the ${noun}s must be an object, not ${shown(given)}`);
  for (const name of Object.keys(given)) if (!known.includes(name)) throw unknownName(noun, name, known);
  return Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) as Given;
}

export function unknownName(noun: string, name: string, known: readonly string[]): OptionError {
  const near = nearest(name, known, Math.max(2, name.length >> 1));
  const advice = near === undefined ? `use ${listOf(known)}` : `did you mean ${near}?`;
  return new OptionError(`unknown ${noun} ${name}; ${advice}`);
}

function checkValue(name: string, value: unknown): void {
  if (Object.hasOwn(KINDS, name)) {
    const [description, test] = KINDS[name as keyof typeof KINDS];
    if (!test(value)) throw new OptionError(`the option ${name} must be ${description}, not ${shown(value)}`);
    return;
  }
  const known: readonly unknown[] = CHOICES[name as keyof typeof CHOICES];
  if (known.includes(value)) return;
  if (name === 'lexer' && (isFunction(value) || isFunction(Object(value).reset))) return;
  if (name === 'parser' && value === 'cyk')
    throw new OptionError("there is no parser 'cyk'; 'auto' takes the same grammars");
  throw unknownName(name, shown(value), known.map(shown));
}

export function isDynamicLexer(lexer: Settings['lexer']): boolean {
  return lexer === 'dynamic' || lexer === 'dynamic_complete';
}

function clashIn({ parser, lexer, ambiguity, postlex }: Settings): string | undefined {
  const isDynamic = isDynamicLexer(lexer);
  if (parser === 'lalr' && ambiguity !== 'resolve') {
    return `parser 'lalr' keeps one reading; for ambiguity '${ambiguity}' use parser 'auto'`;
  }
  if (parser === 'lalr' && isDynamic)
    return `parser 'lalr' takes one token at a time; for lexer '${lexer}' use parser 'auto'`;
  if (parser !== 'lalr' && lexer === 'contextual')
    return "lexer 'contextual' needs parser 'lalr'; use 'dynamic' or 'basic'";
  if (postlex && isDynamic) return `postlex needs one stream of tokens; use lexer 'basic', not '${lexer}'`;
  return undefined;
}

export function shown(value: unknown): string {
  if (isString(value)) return `'${value}'`;
  if (Array.isArray(value)) return 'a list';
  return isObject(value) ? 'an object' : isFunction(value) ? 'a function' : String(value);
}
