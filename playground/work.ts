/** What a user edits, and all that a link or the browser's storage holds. */
import { CHOICES } from '../lib/runtime/options.js';

export const DEFAULT_OPTIONS = {
  parser: 'auto',
  /** Empty for the parser's own default. */
  lexer: '',
  start: 'start',
  priority: 'normal',
  tables: 'lalr',
  keepAllTokens: false,
  maybePlaceholders: true,
  indenter: false,
};

export type Options = Readonly<typeof DEFAULT_OPTIONS>;

export const OPTION_CHOICES: Partial<Record<keyof Options, readonly string[]>> = {
  parser: CHOICES.parser,
  lexer: ['', ...CHOICES.lexer],
  priority: CHOICES.priority,
  tables: CHOICES.tables,
};

export interface Work {
  readonly grammar: string;
  readonly input: string;
  readonly options: Options;
}

/** Checks what came from outside. An option that is left out has its default. */
export function workFrom(json: unknown): Work {
  const { grammar, input, options } = Object(json) as Partial<Record<keyof Work, unknown>>;
  if (typeof grammar !== 'string' || typeof input !== 'string') throw new Error('it lacks a grammar or an input');
  for (const [name, value] of Object.entries(Object(options))) {
    const known = name as keyof Options;
    const hasType = Object.hasOwn(DEFAULT_OPTIONS, name) && typeof value === typeof DEFAULT_OPTIONS[known];
    if (!hasType || OPTION_CHOICES[known]?.includes(value as string) === false) {
      throw new Error(`it sets the option ${name} to ${JSON.stringify(value)}, which this playground does not know`);
    }
  }
  return { grammar, input, options: { ...DEFAULT_OPTIONS, ...Object(options) } };
}

export function changedOptions(options: Options): Partial<Options> {
  return Object.fromEntries(
    Object.entries(options).filter(([name, value]) => value !== DEFAULT_OPTIONS[name as keyof Options]),
  );
}

export function sameWork(a: Work, b: Work): boolean {
  const names = Object.keys(DEFAULT_OPTIONS) as (keyof Options)[];
  return a.grammar === b.grammar && a.input === b.input && names.every((name) => a.options[name] === b.options[name]);
}
