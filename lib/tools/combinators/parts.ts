/** The parts that a grammar is built from in code. Each is EBNF, in the form that the reader of grammars gives. */
import { NOWHERE } from '../../grammar/context.js';
import { soleItem } from '../../grammar/expressions.js';
import { isLiteral } from '../../grammar/literals.js';
import type { Alternative, Associativity, Expression, Literal, Name } from '../../grammar/syntax.js';
import { checkedNames, shown } from '../../runtime/options.js';
import { alternativeOf, groupOf, oneOf, regexOf, repeatOf, stringOf } from '../written.js';
import { translateRegex } from './js-regex.js';

/** `Labelled` says whether an alternative has an alias or a precedence, which only a rule's own can. */
export interface Combinator<Labelled extends boolean = false> {
  readonly alternatives: readonly Alternative[];
  readonly labelled: Labelled;
}

/** A string is a literal, and a `RegExp` a regex. */
export type Part = string | RegExp | Combinator;

/** What a rule can be. */
export type Body = Part | Combinator<boolean>;

/** One `%left`, `%right` or `%nonassoc` line. */
export interface Level {
  readonly associativity: Associativity;
  readonly members: readonly (Name | Literal)[];
}

export function literal(text: string, options: { readonly ignoreCase?: boolean } = {}): Combinator {
  if (typeof text !== 'string') throw new TypeError(`literal needs a string, not ${shown(text)}`);
  const { ignoreCase } = checkedOptions('literal', options, ['ignoreCase']);
  return partOf([stringOf(text, ignoreCase ? 'i' : '', NOWHERE)]);
}

/** It keeps its meaning in JavaScript: `\d` and `\w`, for one, are ASCII. */
export function regex(pattern: RegExp): Combinator {
  if (!(pattern instanceof RegExp)) throw new TypeError(`regex needs a RegExp, not ${shown(pattern)}`);
  return partOf([regexOf(...translateRegex(pattern), NOWHERE)]);
}

export function sequence(...parts: readonly Part[]): Combinator {
  return partOf(parts.flatMap(itemsOf));
}

export function choice(...options: readonly [Part, ...Part[]]): Combinator;
export function choice(...options: readonly [Body, ...Body[]]): Combinator<boolean>;
export function choice(...options: readonly Body[]): Combinator<boolean> {
  if (options.length === 0) throw new TypeError('choice needs at least one option');
  const parts = options.map(combinatorOf);
  return { alternatives: parts.flatMap((part) => part.alternatives), labelled: parts.some((part) => part.labelled) };
}

/** `part?`, or with `placeholder` `[part]`, which leaves `null` when it is absent. */
export function optional(part: Part, options: { readonly placeholder?: boolean } = {}): Combinator {
  const { placeholder } = checkedOptions('optional', options, ['placeholder']);
  if (!placeholder) return partOf([repeatOf(oneOf(itemsOf(part), NOWHERE), '?', NOWHERE)]);
  return partOf([{ kind: 'maybe', alternatives: [alternativeOf(itemsOf(part), NOWHERE)], location: NOWHERE }]);
}

/** By default any number of times. */
export function repeat(part: Part, options: { readonly min?: number; readonly max?: number } = {}): Combinator {
  const { min = 0, max = Infinity } = checkedOptions('repeat', options, ['min', 'max']);
  if (!(Number.isInteger(min) && min >= 0 && min <= max && (Number.isInteger(max) || max === Infinity)))
    throw new TypeError(`cannot repeat from ${shown(min)} to ${shown(max)} times`);
  const open = repeatOf(oneOf(itemsOf(part), NOWHERE), min === 1 ? '+' : '*', NOWHERE);
  const counted = (most: number): Expression => ({ ...open, operator: '~', min, max: most });
  if (max !== Infinity) return partOf([counted(max)]);
  return partOf(min === 0 || min === 1 ? [open] : [counted(min), open]);
}

/** One or more items with a separator between them, and with `trailing` maybe after the last. */
export function separated(item: Part, separator: Part, options: { readonly trailing?: boolean } = {}): Combinator {
  const { trailing } = checkedOptions('separated', options, ['trailing']);
  return sequence(item, repeat(sequence(separator, item)), trailing ? optional(separator) : sequence());
}

/** Names the trees of an alternative: `-> name`. */
export function alias(name: string, body: Body): Combinator<true> {
  return labelled(body, { alias: checkedName(name) });
}

/** Gives an alternative the precedence of a literal, a terminal or a `level`: `%prec`. */
export function prec(marker: Part, body: Body): Combinator<true> {
  return labelled(body, { precedence: memberOf(marker) });
}

/** A made-up name, in upper case, for a precedence that no terminal has. */
export function level(name: string): Combinator {
  return reference(name);
}

export const left: (...members: readonly Part[]) => Level = levelMaker('left');
export const right: (...members: readonly Part[]) => Level = levelMaker('right');
export const nonassoc: (...members: readonly Part[]) => Level = levelMaker('nonassoc');

/** The rule or the terminal with this name. */
export function reference(name: string): Combinator {
  return partOf([{ kind: isTerminalName(name) ? 'terminal' : 'rule', name: checkedName(name), location: NOWHERE }]);
}

export function isTerminalName(name: string): boolean {
  return name === name.toUpperCase();
}

/** Only what would change the printed grammar's syntax is refused here. The reader judges the rest. */
export function checkedName(name: string): string {
  if (typeof name === 'string' && /^\w+$/.test(name)) return name;
  throw new TypeError(`${shown(name)} cannot be a name; use letters, digits and underscores`);
}

export function combinatorOf(body: Body): Combinator<boolean> {
  if (typeof body === 'string') return literal(body);
  if (body instanceof RegExp) return regex(body);
  if (Array.isArray(body?.alternatives)) return body;
  throw new TypeError(`expected a string, a RegExp or a combinator, not ${shown(body)}`);
}

export function itemsOf(part: Part): readonly Expression[] {
  const { alternatives, labelled } = combinatorOf(part);
  if (labelled) throw new TypeError('alias and prec can only mark a whole alternative of a rule');
  return alternatives.length === 1 ? alternatives[0].items : [groupOf(alternatives, NOWHERE)];
}

/** A further part in the place of the options would else be dropped without a word. */
function checkedOptions<Options extends object>(name: string, options: Options, known: readonly string[]): Options {
  if (typeof options !== 'object' || options instanceof RegExp || 'alternatives' in Object(options)) {
    throw new TypeError(`the last argument of ${name} must be { ${known.join(', ')} }; use sequence for several parts`);
  }
  return checkedNames(options, known, 'option');
}

function partOf(items: readonly Expression[]): Combinator {
  return { alternatives: [alternativeOf(items, NOWHERE)], labelled: false };
}

function labelled(body: Body, label: Partial<Alternative>): Combinator<true> {
  return { alternatives: combinatorOf(body).alternatives.map((one) => ({ ...one, ...label })), labelled: true };
}

function levelMaker(associativity: Associativity): (...members: readonly Part[]) => Level {
  return (...members) => ({ associativity, members: members.map(memberOf) });
}

function memberOf(part: Part): Name | Literal {
  const item = soleItem(combinatorOf(part).alternatives);
  if (item && (isLiteral(item) || item.kind === 'terminal' || item.kind === 'rule')) return item;
  throw new TypeError('only a literal, a terminal or a level can have a precedence');
}
