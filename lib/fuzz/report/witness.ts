import { NONE } from '../../base/ints.js';
import type { Grammar } from '../../grammar/model.js';
import { quoted } from '../../tree/pretty.js';
import { equalTrees } from '../../tree/walk.js';
import type { Subject } from '../subject.js';
import type { Ambiguous } from '../verdict.js';
import { causeOf, stepsOnlyIn } from './cause.js';
import type { Judge, Reading } from './judge.js';

const MAX_READINGS = 4;
/** How many derivations are looked at. The second number is for when the first all give one tree. */
const DERIVATIONS = [24, 2000];

/** All that there is to say about an input, if it has two distinct trees. */
export function witnessOf(subject: Subject, judge: Judge, input: string, start: number): Ambiguous | undefined {
  const { grammar, settings } = subject;
  for (const count of DERIVATIONS) {
    const all = judge.readings(input, start, count);
    const chosen = settings.parser === 'lalr' ? judge.chosenTree(input, start) : all[0]?.tree;
    const taken = all.find(({ tree }) => equalTrees(tree, chosen));
    const readings = distinctReadings(taken ?? all[0], all);
    if (readings.length < 2) continue;
    return {
      verdict: 'ambiguous',
      input,
      start: grammar.starts[start].name,
      readings: readings.map(({ tree }) => tree),
      bracketed: bracketAll(grammar, input, readings),
      cause: causeOf(subject, input, readings[0], readings[1], taken !== undefined),
    };
  }
  return undefined;
}

/** `first`, and then the others that are most like it, since they show one cause at a time. */
function distinctReadings(first: Reading, all: readonly Reading[]): Reading[] {
  const ranked = all.map((reading) => ({ reading, distance: stepsOnlyIn(reading, first).length }));
  const readings = all.length > 0 ? [first] : [];
  for (const { reading } of ranked.sort((a, b) => a.distance - b.distance)) {
    if (readings.some(({ tree }) => equalTrees(tree, reading.tree))) continue;
    if (readings.push(reading) === MAX_READINGS) break;
  }
  return readings;
}

/** Repetitions and groups get brackets only if the readings look alike without. */
function bracketAll(grammar: Grammar, input: string, readings: readonly Reading[]): string[] {
  const keys = readings.map(({ steps }) => new Set(steps.map(({ key }) => key)));
  const isShared = (key: string): boolean => keys.every((each) => each.has(key));
  const plain = readings.map((reading) => bracket(grammar, input, reading, isShared, false));
  if (new Set(plain).size === plain.length) return plain;
  return readings.map((reading) => bracket(grammar, input, reading, isShared, true));
}

function bracket(
  { terminals, rules, productions }: Grammar,
  input: string,
  { steps }: Reading,
  isShared: (key: string) => boolean,
  showsHelpers: boolean,
): string {
  const open: string[] = [];
  for (const { symbol, production, start, end, key } of steps) {
    if (production === NONE) {
      const { literal, display, pattern } = terminals[symbol];
      const text = input.slice(start, end);
      const shown = /^[^\s\p{C}]+$/u.test(text) ? text : quoted(text);
      if (pattern === null) open.push(display);
      else open.push(isShared(key) ? shown : display === quoted(literal ?? '') ? display : `[${display}: ${shown}]`);
      continue;
    }
    const { rhs, alias } = productions[production];
    const { origin, display } = rules[symbol - terminals.length];
    const inside = open.splice(open.length - rhs.length).filter((text) => text !== '');
    const isShown = !isShared(key) && (origin === 'written' || showsHelpers);
    open.push(isShown ? `[${[`${alias ?? display}:`, ...inside].join(' ')}]` : inside.join(' '));
  }
  return open.join(' ');
}
