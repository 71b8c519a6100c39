/** Sets of characters in the syntax of JavaScript's `RegExp` with the `u` flag. */
import type { CharSet, Range } from './syntax.js';

/** One atom, so a quantifier can follow it. */
export function setSource({ ranges, categories, negated }: CharSet): string {
  if (categories.length === 0 && !negated && ranges.length === 1 && ranges[0][0] === ranges[0][1]) {
    return characterSource(ranges[0][0], '^$\\.*+?()[]{}|/');
  }
  let members = ranges.map(rangeSource).join('');
  // A class cannot hold `\W`, the complement of several properties, so each of those becomes a class of its own.
  const complements: string[] = [];
  for (const category of categories) {
    if (!category.negated) members += categorySource(category.properties);
    else if (category.properties.length === 1) members += `\\P{${category.properties[0]}}`;
    else complements.push(categorySource(category.properties));
  }
  if (complements.length === 0) return `[${negated ? '^' : ''}${members}]`;
  const others = complements.map((inside) => `[^${inside}]`);
  if (members !== '') others.push(`[${members}]`);
  if (negated) {
    const excluded = others.slice(1).join('|');
    return excluded === '' ? `[${complements[0]}]` : `(?:(?!${excluded})[${complements[0]}])`;
  }
  // As plain alternatives, classes that overlap would make a repeat backtrack exponentially.
  return others.length === 1 ? others[0] : `(?:(?=${others.join('|')})[^])`;
}

/** For the inside of a class. */
export function categorySource(properties: readonly string[]): string {
  return properties.map((property) => `\\p{${property}}`).join('');
}

function rangeSource(range: Range): string {
  const from = characterSource(range[0], '^\\[]-/');
  return range[0] === range[1] ? from : `${from}-${characterSource(range[1], '^\\[]-/')}`;
}

function characterSource(code: number, special: string): string {
  if (code < 0x20 || code > 0x7e) return `\\u{${code.toString(16)}}`;
  const character = String.fromCharCode(code);
  return special.includes(character) ? `\\${character}` : character;
}
