/** Which characters Python takes for equal when it ignores case. */
import type { Range } from './syntax.js';

const CASE_DISTANCE = 0x20;

/** The only letters beyond ASCII that equal one inside it: İ, ı, the Kelvin sign and the long s. */
const ASCII_RELATIVES: readonly (readonly [letter: number, relative: number])[] = [
  [0x69, 0x130],
  [0x69, 0x131],
  [0x6b, 0x212a],
  [0x73, 0x17f],
];

/** Stretches of Unicode that hold every character with another case. Leaving out the rest saves a slow search. */
const CASED_BLOCKS: readonly Range[] = [
  [0x41, 0x58f],
  [0x10a0, 0x10ff],
  [0x13a0, 0x13ff],
  [0x1c80, 0x1fff],
  [0x2100, 0x218f],
  [0x24b6, 0x24e9],
  [0x2c00, 0x2d2f],
  [0xa640, 0xa7ff],
  [0xab50, 0xabbf],
  [0xfb00, 0xfb06],
  [0xff21, 0xff5a],
  [0x10400, 0x105bf],
  [0x10c80, 0x10d8f],
  [0x118a0, 0x118df],
  [0x16e40, 0x16edf],
  [0x1e900, 0x1e943],
];

/** For each character that has another case, all its cases. Built on first use, which most grammars never come to. */
let families: ReadonlyMap<number, readonly number[]> | undefined;

/** The ranges, and every character that equals one of theirs but for case. The result is not sorted. */
export function withOtherCases(ranges: readonly Range[]): Range[] {
  const has = (code: number): boolean => ranges.some((range) => range[0] <= code && code <= range[1]);
  if (ranges.every((range) => range[1] < 0x80)) {
    const result = withAsciiCases(ranges);
    for (const pair of ASCII_RELATIVES) {
      if (has(pair[0]) || has(pair[0] - CASE_DISTANCE)) result.push([pair[1], pair[1]]);
    }
    return result;
  }
  if (ranges.length > 1 || ranges[0][0] !== ranges[0][1]) return [...ranges, ...otherCases(has)];
  families ??= findFamilies();
  return families.get(ranges[0][0])?.map((code) => [code, code]) ?? [...ranges];
}

/** As `withOtherCases`, under `(?a)`. */
export function withAsciiCases(ranges: readonly Range[]): Range[] {
  const result = [...ranges];
  const addShifted = (from: number, to: number, shift: number): void => {
    if (from <= to) result.push([from + shift, to + shift]);
  };
  for (const range of ranges) {
    addShifted(Math.max(range[0], 0x41), Math.min(range[1], 0x5a), CASE_DISTANCE);
    addShifted(Math.max(range[0], 0x61), Math.min(range[1], 0x7a), -CASE_DISTANCE);
  }
  return result;
}

/** The characters that a set lacks although it has another case of theirs. */
export function otherCases(has: (code: number) => boolean): Range[] {
  families ??= findFamilies();
  const others: Range[] = [];
  families.forEach((family, code) => {
    if (family.some(has) && !has(code)) others.push([code, code]);
  });
  return others;
}

/** Two characters are one family if their lower cases have the same upper case. */
function findFamilies(): Map<number, number[]> {
  const byCode = new Map<number, number[]>();
  const byUpperCase = new Map<string, number[]>();
  for (const [from, to] of CASED_BLOCKS) {
    for (let code = from; code <= to; code++) {
      // The lower case of İ is i and a combining dot; Python drops the dot.
      const key = code === 0x130 ? 'I' : String.fromCodePoint(code).toLowerCase().toUpperCase();
      const family = byUpperCase.get(key);
      if (family) {
        family.push(code);
        byCode.set(family[0], family).set(code, family);
      } else byUpperCase.set(key, [code]);
    }
  }
  return byCode;
}

export function isAsciiRelative(code: number): boolean {
  return ASCII_RELATIVES.some((pair) => pair[1] === code);
}
