/** Readings on one line each: the input, with brackets around what they do not share. */
import { NONE } from '../../base/ints.js';
import type { Grammar } from '../../grammar/model.js';
import { quoted } from '../../tree/pretty.js';
import type { Reading } from './judge.js';

/**
 * Each detail adds to those before it, and is shown only if the readings look alike without.
 * - `brief`: of a chain of rules with one child each, only the innermost gets brackets.
 * - `chains`: all of them do.
 * - `helpers`: so do repetitions, groups, and a `?rule` around one child.
 * - `placeholders`: an absent `[x]` is written as `null`.
 */
const DETAILS = ['brief', 'chains', 'helpers', 'placeholders'] as const;

type Detail = (typeof DETAILS)[number];

/** The text of a token or a rule. */
interface Part {
  readonly text: string;
  /** Whether all of it is in one pair of a rule's brackets. */
  readonly isBracketed: boolean;
}

export function bracketAll(grammar: Grammar, input: string, readings: readonly Reading[]): string[] {
  const keys = readings.map(({ steps }) => new Set(steps.map(({ key }) => key)));
  const isShared = (key: string): boolean => keys.every((each) => each.has(key));
  let lines: string[] = [];
  for (const detail of DETAILS) {
    lines = readings.map((reading) => bracket(grammar, input, reading, isShared, detail));
    if (new Set(lines).size === lines.length) break;
  }
  return lines;
}

function bracket(
  { terminals, rules, productions }: Grammar,
  input: string,
  { steps }: Reading,
  isShared: (key: string) => boolean,
  detail: Detail,
): string {
  const shows = (wanted: Detail): boolean => DETAILS.indexOf(wanted) <= DETAILS.indexOf(detail);
  const open: Part[] = [];
  for (const { symbol, production, start, end, key } of steps) {
    if (production === NONE) {
      const { literal, display, pattern } = terminals[symbol];
      const written = input.slice(start, end);
      const shown = /^[^\s\p{C}]+$/u.test(written) ? written : quoted(written);
      const named = display === quoted(literal ?? '') ? display : `[${display}: ${shown}]`;
      open.push({ text: pattern === null ? display : isShared(key) ? shown : named, isBracketed: false });
      continue;
    }
    const { rhs, alias, shape, placeholders } = productions[production];
    const { origin, display } = rules[symbol - terminals.length];
    const children = open.splice(open.length - rhs.length);
    const nullsAt = (at: number): string[] =>
      shows('placeholders') && !isShared(key) ? new Array(placeholders[at] ?? 0).fill('null') : [];
    const inside = [...children.flatMap(({ text }, at) => [...nullsAt(at), text]), ...nullsAt(rhs.length)].filter(
      (text) => text !== '',
    );
    const isLink = inside.length === 1 && children.some(({ isBracketed }) => isBracketed);
    const isHelper = origin !== 'written' || (shape === 'inline' && rhs.length === 1);
    const isShown = !isShared(key) && (!isLink || shows('chains')) && (!isHelper || shows('helpers'));
    const text = isShown ? `[${[`${alias ?? display}:`, ...inside].join(' ')}]` : inside.join(' ');
    open.push({ text, isBracketed: isShown || isLink });
  }
  return open.map(({ text }) => text).join(' ');
}
