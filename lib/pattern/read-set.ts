/** Reads the parts of a regex that stand for one character: itself, an escape or a `[...]`. */
import { withAsciiCases, withOtherCases } from './cases.js';
import { LAST_CODE_POINT, namedClass, propertyCategory } from './classes.js';
import type { Cursor } from './cursor.js';
import type { Flags } from './flags.js';
import { PatternError } from './pattern-error.js';
import { charSet, type CharSet, type Range } from './syntax.js';

const CONTROLS: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
const HEX_DIGITS: Readonly<Record<string, number>> = { x: 2, u: 4, U: 8 };

export function readSet(cursor: Cursor, flags: Flags): CharSet {
  if (cursor.peek() === '[') return readBrackets(cursor, flags);
  const member = readMember(cursor, flags);
  return typeof member === 'number' ? charSet(applyCase([[member, member]], flags)) : member;
}

function applyCase(ranges: Range[], flags: Flags): Range[] {
  if (!flags.ignoreCase) return ranges;
  return flags.ascii ? withAsciiCases(ranges) : withOtherCases(ranges);
}

function readBrackets(cursor: Cursor, flags: Flags): CharSet {
  const open = cursor.offset++;
  const negated = cursor.eat('^');
  const ranges: Range[] = [];
  const classes: CharSet[] = [];
  // The first member is read before looking for the end, so a `]` in that place is an ordinary character.
  do {
    if (cursor.peek() === '') throw new PatternError('this "[" has no closing "]"', open);
    const start = cursor.offset;
    const from = readMember(cursor, flags);
    if (cursor.peek() === '-' && (cursor.source[cursor.offset + 1] ?? ']') !== ']') {
      cursor.offset++;
      const to = readMember(cursor, flags);
      if (typeof from !== 'number' || typeof to !== 'number') {
        throw new PatternError(
          `the range ${cursor.since(start)} has a class at one end; write \\- for a hyphen`,
          start,
        );
      }
      if (to < from) throw new PatternError(`the range ${cursor.since(start)} runs backwards`, start);
      ranges.push([from, to]);
    } else if (typeof from === 'number') ranges.push([from, from]);
    else classes.push(from);
  } while (!cursor.eat(']'));
  return charSet(
    applyCase(ranges, flags).concat(classes.flatMap((set) => set.ranges)),
    classes.flatMap((set) => set.categories),
    negated,
  );
}

/** A code point, or a named class. */
function readMember(cursor: Cursor, flags: Flags): number | CharSet {
  const start = cursor.offset;
  if (!cursor.eat('\\')) return cursor.takeCodePoint();
  const letter = cursor.peek();
  if (letter === '') throw new PatternError('the regex ends in a lone backslash', start);
  if (letter >= '0' && letter <= '7') return readOctal(cursor, start);
  if (!/[A-Za-z89]/.test(letter)) return cursor.takeCodePoint();
  cursor.offset++;
  if (letter in CONTROLS) return CONTROLS[letter];
  if (letter in HEX_DIGITS) return readHex(cursor, HEX_DIGITS[letter], start);
  if ('dswDSW'.includes(letter)) return namedClass(letter, flags.ascii);
  if ('pP'.includes(letter)) return readProperty(cursor, letter === 'P', flags, start);
  if (letter === 'N') {
    throw new PatternError('named characters (\\N{...}) are not supported; write the character or its \\u code', start);
  }
  throw new PatternError(`unknown escape \\${letter}`, start);
}

function readOctal(cursor: Cursor, start: number): number {
  const code = parseInt(cursor.match(/[0-7]{1,3}/y)![0], 8);
  if (code > 0o377) throw new PatternError(`the octal escape ${cursor.since(start)} is above \\377`, start);
  return code;
}

function readHex(cursor: Cursor, length: number, start: number): number {
  const digits = cursor.source.slice(cursor.offset, cursor.offset + length);
  if (digits.length < length || /[^0-9a-fA-F]/.test(digits)) {
    throw new PatternError(`${cursor.since(start)} needs ${length} hexadecimal digits`, start);
  }
  cursor.offset += length;
  const code = parseInt(digits, 16);
  if (code > LAST_CODE_POINT) throw new PatternError(`${cursor.since(start)} is beyond the end of Unicode`, start);
  return code;
}

function readProperty(cursor: Cursor, negated: boolean, flags: Flags, start: number): CharSet {
  const name = cursor.eat('{') ? cursor.takeUntil('}', 'the Unicode property', start) : cursor.match(/[A-Z]?/y)![0];
  const category = propertyCategory(name, negated, flags.ignoreCase);
  if (!category) throw new PatternError(`unknown Unicode property ${cursor.since(start)}`, start);
  return charSet([], [category]);
}
