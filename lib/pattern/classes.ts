/** The sets of characters that have a name: `\d`, `\s`, `\w` and `\p{..}`. */
import { charSet, type Category, type CharSet, type Range } from './syntax.js';

export const LAST_CODE_POINT = 0x10ffff;

const DIGIT_PROPERTIES = ['Nd'];
const WORD_PROPERTIES = ['L', 'N', 'M', 'Pc'];

/** Each pair of characters is the two ends of a range. */
function spans(ends: string): Range[] {
  return Array.from({ length: ends.length / 2 }, (_, i) => [ends.charCodeAt(2 * i), ends.charCodeAt(2 * i + 1)]);
}

export const ANY: CharSet = charSet([], [], true);
export const NEWLINE: CharSet = charSet(spans('\n\n'));
export const NOT_NEWLINE: CharSet = charSet(NEWLINE.ranges, [], true);

export const ASCII_CLASSES: Readonly<Record<string, CharSet>> = {
  d: charSet(spans('09')),
  s: charSet(spans('\t\r  ')),
  w: charSet(spans('09AZ__az')),
};

export const UNICODE_CLASSES: Readonly<Record<string, CharSet>> = {
  d: charSet([], [{ properties: DIGIT_PROPERTIES, negated: false }]),
  s: charSet(
    spans('\t\r\x1c \x85\x85\xa0\xa0\u1680\u1680\u2000\u200a\u2028\u2029\u202f\u202f\u205f\u205f\u3000\u3000'),
  ),
  w: charSet([], [{ properties: WORD_PROPERTIES, negated: false }]),
};

/** The class of a letter of `dswDSW`. It is never `negated` itself, so that it can be poured into a `[...]`. */
export function namedClass(letter: string, ascii: boolean): CharSet {
  const lower = letter.toLowerCase();
  const set = (ascii ? ASCII_CLASSES : UNICODE_CLASSES)[lower];
  if (letter === lower) return set;
  return set.categories.length > 0 ? charSet([], [{ ...set.categories[0], negated: true }]) : charSet(gaps(set.ranges));
}

function gaps(ranges: readonly Range[]): Range[] {
  const starts = [0, ...ranges.map((range) => range[1] + 1)];
  return starts.map((start, i) => [start, i < ranges.length ? ranges[i][0] - 1 : LAST_CODE_POINT]);
}

/** The category of `\p{name}`, or `null` if Unicode has no such property. */
export function propertyCategory(name: string, negated: boolean, ignoreCase: boolean): Category | null {
  if (name.startsWith('^')) [name, negated] = [name.slice(1), !negated];
  const property = spellings(name).find(isProperty);
  if (property === undefined) return null;
  return { properties: [ignoreCase ? caseless(property) : property], negated };
}

/** JavaScript takes one spelling of each name, and wants `Script=` before a script. */
function spellings(name: string): string[] {
  const [, key = '', value] = /^(?:([^=:]*)[=:])?(.*)$/s.exec(name)!;
  const exact = (words: string): string => words.trim().replace(/[ -]/g, '_');
  const titled = (words: string): string =>
    exact(words)
      .toLowerCase()
      .replace(/(?<![a-z])[a-z]/g, (initial) => initial.toUpperCase());
  const keys = key === '' ? ['', 'Script='] : [exact(key), titled(key), exact(key).toLowerCase()].map((k) => `${k}=`);
  const values = [exact(value), titled(value), titled(value.replace(/^is/i, ''))];
  return keys.flatMap((prefix) => values.map((suffix) => prefix + suffix));
}

function isProperty(name: string): boolean {
  if (!/^[\w=]+$/.test(name)) return false;
  try {
    new RegExp(`\\p{${name}}`, 'u');
    return true;
  } catch {
    return false;
  }
}

function caseless(property: string): string {
  if (/^(gc=|General_Category=)?(L[ult]|(Upper|Lower|Title)case_Letter)$/.test(property)) return 'LC';
  return /^(Upper|Lower)(case)?$/.test(property) ? 'Cased' : property;
}
