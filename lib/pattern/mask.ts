import { ASCII_CLASSES, UNICODE_CLASSES } from './classes.js';
import { categorySource } from './set-source.js';
import type { Category, CharSet, Range } from './syntax.js';

/** A set of ASCII characters: bit `n` stands for code `n`. */
export type Mask = bigint;

export const ASCII_SIZE = 128;
export const ALL_ASCII: Mask = (1n << 128n) - 1n;

/** By the properties of a category. The two common ones are filled in, since asking Unicode takes a while. */
const categoryMasks = new Map<string, Mask>(
  ['d', 'w'].map((letter) => [UNICODE_CLASSES[letter].categories[0].properties.join(), maskOf(ASCII_CLASSES[letter])]),
);

/** The ASCII characters of a set. */
export function maskOf(set: CharSet): Mask {
  let mask = 0n;
  for (let i = 0; i < set.ranges.length && set.ranges[i][0] < ASCII_SIZE; i++) mask |= rangeMask(set.ranges[i]);
  for (let i = 0; i < set.categories.length; i++) mask |= categoryMask(set.categories[i]);
  return set.negated ? mask ^ ALL_ASCII : mask;
}

/** The members, ascending. */
export function codesOf(mask: Mask): number[] {
  const bits = mask.toString(2);
  const codes: number[] = [];
  for (let at = bits.indexOf('1'); at >= 0; at = bits.indexOf('1', at + 1)) codes.push(bits.length - 1 - at);
  return codes.reverse();
}

function rangeMask(range: Range): Mask {
  return (2n << BigInt(Math.min(range[1], ASCII_SIZE - 1))) - (1n << BigInt(range[0]));
}

function categoryMask({ properties, negated }: Category): Mask {
  const key = properties.join();
  let mask = categoryMasks.get(key);
  if (mask === undefined) {
    const regex = new RegExp(`[${categorySource(properties)}]`, 'u');
    mask = 0n;
    for (let code = 0; code < ASCII_SIZE; code++) if (regex.test(String.fromCharCode(code))) mask |= 1n << BigInt(code);
    categoryMasks.set(key, mask);
  }
  return negated ? mask ^ ALL_ASCII : mask;
}
