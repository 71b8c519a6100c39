/** Writes a pattern for JavaScript's `RegExp`. */
import { isAsciiRelative, otherCases } from './cases.js';
import { ASCII_SIZE, maskOf } from './mask.js';
import { PatternError } from './pattern-error.js';
import { setSource } from './set-source.js';
import { childrenOf, type Backreference, type Boundary, type CharSet } from './syntax.js';
import type { Look, Pattern, Repeat } from './syntax.js';
import { bottomUp, widthOf } from './width.js';

/** Whether it is written with a capturing group or a backreference. */
export const usesCaptures: (pattern: Pattern) => boolean = bottomUp<boolean>(
  ({ kind }, children) => kind === 'group' || kind === 'atomic' || kind === 'backreference' || children.includes(true),
);

/** Its repeats must mean the same in both languages: see `empty-rounds.ts`. */
export function regexOf(pattern: Pattern): { source: string; flags: string } {
  const writer = new Writer();
  const source = writer.write(pattern);
  if (!writer.references.some((reference) => reference.ignoreCase)) return { source, flags: 'u' };
  // Only the `i` flag makes a backreference ignore case, and it holds for the whole regex.
  if (!ignoresCase(pattern)) {
    throw new PatternError('a backreference that ignores case is supported only if the whole terminal ignores case');
  }
  return { source, flags: 'iu' };
}

const ignoresCase = bottomUp<boolean>((pattern, children) => {
  if (pattern.kind === 'backreference') return pattern.ignoreCase;
  const set = pattern.kind === 'boundary' ? pattern.word : pattern;
  if (set.kind !== 'set') return !children.includes(false);
  const regex = new RegExp(setSource(set), 'u');
  return otherCases((code) => regex.test(String.fromCodePoint(code))).length === 0;
});

class Writer {
  readonly references: Backreference[] = [];
  private captures: number = 0;
  /** For the index of a group, the number that its latest occurrence has in the source. */
  private readonly numbers = new Map<number, number>();

  write(pattern: Pattern): string {
    switch (pattern.kind) {
      case 'set':
        return setSource(pattern);
      case 'sequence':
        return this.sequence(pattern.items);
      case 'choice':
        return pattern.options.length === 0 ? '[]' : pattern.options.map((option) => this.write(option)).join('|');
      case 'repeat':
        return (
          (pattern.body.kind === 'set' ? setSource(pattern.body) : this.grouped(pattern.body)) + quantifier(pattern)
        );
      case 'look':
        return this.look(pattern);
      case 'boundary':
        return boundarySource(pattern);
      case 'atomic': {
        // A lookahead is never entered again, and the backreference consumes what it saw.
        const number = ++this.captures;
        return `(?=(${this.write(pattern.body)}))(?:\\${number})`;
      }
      case 'group':
        this.numbers.set(pattern.index, ++this.captures);
        return `(${this.write(pattern.body)})`;
      case 'backreference':
        return this.backreference(pattern);
    }
  }

  private grouped(pattern: Pattern): string {
    return `(?:${this.write(pattern)})`;
  }

  private sequence(items: readonly Pattern[]): string {
    let source = '';
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      if (item.kind === 'boundary') source += boundarySource(item, items[i - 1], items[i + 1]);
      else source += item.kind === 'choice' ? this.grouped(item) : this.write(item);
    }
    return source;
  }

  private look({ body, behind, negated }: Look): string {
    const opening = `(?${behind ? '<' : ''}${negated ? '!' : '='}`;
    if (!behind || !usesCaptures(body)) return `${opening}${this.write(body)})`;
    // JavaScript matches a lookbehind from right to left, which captures notice. Python steps back and goes forward.
    const { min, max } = widthOf(body);
    if (min === max) return `${opening}(?=${this.write(body)})[^]{${min}})`;
    throw new PatternError('a lookbehind that has a backreference, its group or an atomic part needs a fixed width');
  }

  private backreference(reference: Backreference): string {
    this.references.push(reference);
    const text = `\\${this.numbers.get(reference.index)}`;
    // An unset group must fail. Here it is empty, and only an empty text still follows after all its repetitions.
    return reference.maybeUnset ? `(?=${text}*(?!${text}))(?:${text})` : `(?:${text})`;
  }
}

function quantifier({ min, max, lazy }: Repeat): string {
  const counts = `{${min},${max ?? ''}}`;
  return (SHORT_QUANTIFIERS[counts] ?? (min === max ? `{${min}}` : counts)) + (lazy ? '?' : '');
}

const SHORT_QUANTIFIERS: Readonly<Record<string, string>> = { '{0,}': '*', '{1,}': '+', '{0,1}': '?' };

/** Unicode's word class is slow to compile, so it is written once rather than four times where a neighbour allows. */
function boundarySource({ word, negated }: Boundary, before?: Pattern, after?: Pattern): string {
  if (word.categories.length === 0) return negated ? '\\B' : '\\b';
  const set = setSource(word);
  const [besideWord, besideOther] = negated ? '=!' : '!=';
  if (before && hasWordAt(-1, before, word)) return `(?${besideWord}${set})`;
  if (after && hasWordAt(0, after, word)) return `(?<${besideWord}${set})`;
  return `(?:(?<=${set})(?${besideWord}${set})|(?<!${set})(?${besideOther}${set}))`;
}

/** True only if every match has a word character at that end. */
function hasWordAt(end: 0 | -1, pattern: Pattern, word: CharSet): boolean {
  const holds = (child: Pattern | undefined): boolean => child !== undefined && hasWordAt(end, child, word);
  switch (pattern.kind) {
    case 'set':
      return isWithinWord(pattern, word);
    case 'sequence':
      return holds(pattern.items.at(end));
    case 'repeat':
      return pattern.min > 0 && holds(pattern.body);
    case 'choice':
    case 'atomic':
    case 'group':
      return childrenOf(pattern).every(holds);
    default:
      return false;
  }
}

function isWithinWord(set: CharSet, word: CharSet): boolean {
  const isWordProperty = (property: string): boolean =>
    property === 'Nd' || word.categories[0].properties.includes(property);
  return (
    !set.negated &&
    (maskOf(set) & ~maskOf(word)) === 0n &&
    set.ranges.every((range) => range[1] < ASCII_SIZE || (range[1] - range[0] <= 1 && range.every(isAsciiRelative))) &&
    set.categories.every((category) => !category.negated && category.properties.every(isWordProperty))
  );
}
