/**
 * A regex as plain data, with Python's meaning. Flags are already applied, so trees can be joined and shared freely.
 */
import { withOtherCases } from './cases.js';

export type Pattern = CharSet | Sequence | Choice | Repeat | Look | Boundary | Atomic | Group | Backreference;

/** Code points, both ends included. */
export type Range = readonly [from: number, to: number];

/** The characters with one of these Unicode properties, named as in JavaScript's `\p{..}`; or all the others. */
export interface Category {
  readonly properties: readonly string[];
  readonly negated: boolean;
}

/** One character that is in a range or a category; or, if negated, in none of them. */
export interface CharSet {
  readonly kind: 'set';
  /** Ascending, and no two of them touch. */
  readonly ranges: readonly Range[];
  readonly categories: readonly Category[];
  readonly negated: boolean;
}

/** With no items, it matches the empty string. */
export interface Sequence {
  readonly kind: 'sequence';
  readonly items: readonly Pattern[];
}

/** The earliest option that leads to a match wins. */
export interface Choice {
  readonly kind: 'choice';
  readonly options: readonly Pattern[];
}

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: Pattern;
  readonly min: number;
  /** `null` for no bound. */
  readonly max: number | null;
  readonly lazy: boolean;
}

/** A lookahead or lookbehind. `^`, `$`, `\A` and `\Z` are read as these. */
export interface Look {
  readonly kind: 'look';
  readonly body: Pattern;
  readonly behind: boolean;
  readonly negated: boolean;
}

/** `\b`: a place with a `word` character on just one side. Negated, it is `\B`. */
export interface Boundary {
  readonly kind: 'boundary';
  readonly word: CharSet;
  readonly negated: boolean;
}

/** The body's first match, never given back. A possessive repeat is read as this. */
export interface Atomic {
  readonly kind: 'atomic';
  readonly body: Pattern;
}

/** Only a group that a backreference names has a node. */
export interface Group {
  readonly kind: 'group';
  readonly index: number;
  readonly body: Pattern;
}

/** The text of the nearest group to its left with this index, so joined pieces never see each other's groups. */
export interface Backreference {
  readonly kind: 'backreference';
  readonly index: number;
  readonly ignoreCase: boolean;
  /** Whether a match can come here without passing the group. It then fails. */
  readonly maybeUnset: boolean;
  /** The widths of the group. */
  readonly min: number;
  readonly max: number | null;
}

/** The set for each character, with and without its other cases. Keywords use the same few again and again. */
const characterSets = [new Map<string, CharSet>(), new Map<string, CharSet>()];

export function literal(text: string, ignoreCase: boolean = false): Pattern {
  const known = characterSets[Number(ignoreCase)];
  return sequence(
    [...text].map((character) => {
      const code = character.codePointAt(0)!;
      if (!known.has(character)) known.set(character, range(code, code, ignoreCase));
      return known.get(character)!;
    }),
  );
}

export function range(from: number, to: number, ignoreCase: boolean = false): CharSet {
  return charSet(ignoreCase ? withOtherCases([[from, to]]) : [[from, to]]);
}

/** The ranges may overlap and come in any order. */
export function charSet(
  ranges: readonly Range[],
  categories: readonly Category[] = [],
  negated: boolean = false,
): CharSet {
  return { kind: 'set', ranges: ranges.length > 1 ? merged(ranges) : ranges, categories, negated };
}

export function sequence(items: readonly Pattern[]): Pattern {
  return items.length === 1 ? items[0] : { kind: 'sequence', items };
}

export function choice(options: readonly Pattern[]): Pattern {
  return options.length === 1 ? options[0] : { kind: 'choice', options };
}

export function repeat(body: Pattern, min: number, max: number | null, lazy: boolean = false): Pattern {
  return { kind: 'repeat', body, min, max, lazy };
}

export function look(body: Pattern, behind: boolean, negated: boolean): Pattern {
  return { kind: 'look', body, behind, negated };
}

export function childrenOf(pattern: Pattern): readonly Pattern[] {
  if (pattern.kind === 'sequence') return pattern.items;
  if (pattern.kind === 'choice') return pattern.options;
  return 'body' in pattern ? [pattern.body] : [];
}

function merged(ranges: readonly Range[]): Range[] {
  const result: [number, number][] = [];
  for (const range of [...ranges].sort((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && range[0] <= last[1] + 1) last[1] = Math.max(last[1], range[1]);
    else result.push([range[0], range[1]]);
  }
  return result;
}
