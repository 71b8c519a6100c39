import { InvalidArgumentError } from 'commander';
import { listOf, nearest } from '../base/words.js';
import { kebabCase } from './errors.js';

const UNITS = { ms: 1, s: 1000, m: 60_000 } as const;

/** Reads the value of a flag that counts something. */
export function wholeNumber(text: string): number {
  const value = Number(text.replaceAll('_', ''));
  if (text.trim() !== '' && value >= 0 && (Number.isInteger(value) || value === Infinity)) return value;
  throw new InvalidArgumentError(`Expected a whole number or Infinity, not "${text}".`);
}

/** Reads a time. A bare number is milliseconds. */
export function milliseconds(text: string): number {
  const [, amount, unit = 'ms'] = /^(\d+(?:\.\d+)?|Infinity)(ms|s|m)?$/.exec(text) ?? [];
  if (amount === undefined) throw new InvalidArgumentError(`Expected a time such as 500ms, 10s or 2m, not "${text}".`);
  return Number(amount) * UNITS[unit as keyof typeof UNITS];
}

/** Gathers the values of a flag that may be repeated. */
export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

/** Reads `some-name=value,other-name=value`, and gives the names as they stand in `known`. */
export function settings(text: string, known: readonly string[]): [name: string, value: string][] {
  return text.split(',').map((setting) => {
    const [given, value] = setting.split(/=(.*)/s).map((part) => part.trim());
    const name = nearest(given, known, 0);
    if (name === undefined) {
      const names = known.map(kebabCase);
      throw new InvalidArgumentError(`There is no "${given}"; use ${nearest(given, names) ?? listOf(names)}.`);
    }
    if (value === undefined) throw new InvalidArgumentError(`Expected ${given}=VALUE.`);
    return [name, value];
  });
}
