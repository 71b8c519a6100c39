import { NONE } from '../../base/ints.js';
import { equalTrees } from '../../tree/walk.js';
import type { Subject } from '../subject.js';
import type { Ambiguous } from '../verdict.js';
import { bracketAll } from './brackets.js';
import { causeOf, stepsOnlyIn } from './cause.js';
import type { Judge, Reading } from './judge.js';

const MAX_READINGS = 4;
/** How many derivations are looked at. The second number is for when the first all give one tree. */
const DERIVATIONS = [32, 2000];

/**
 * All that there is to say about an input, if it has two distinct trees. With `sameTokens` only those count that cut
 * the text alike, which shows a fault of the rules behind one of the terminals.
 */
export function witnessOf(
  subject: Subject,
  judge: Judge,
  input: string,
  start: number,
  sameTokens: boolean = false,
): Ambiguous | undefined {
  const { grammar, settings } = subject;
  for (const count of sameTokens ? DERIVATIONS.slice(0, 1) : DERIVATIONS) {
    const all = judge.readings(input, start, count);
    if (all.length < 2) break;
    const chosen = settings.parser === 'lalr' ? judge.chosenTree(input, start) : all[0]?.tree;
    const isChosen = ({ tree }: Reading): boolean => equalTrees(tree, chosen);
    const readings = (sameTokens ? byTokens(all) : [all])
      .map((group) => distinctReadings(group.find(isChosen) ?? group[0], group))
      .find(({ length }) => length > 1);
    if (readings === undefined) continue;
    return {
      verdict: 'ambiguous',
      input,
      start: grammar.starts[start].name,
      readings: readings.map(({ tree }) => tree),
      bracketed: bracketAll(grammar, input, readings),
      cause: causeOf(subject, input, readings[0], readings[1], isChosen(readings[0])),
    };
  }
  return undefined;
}

function byTokens(readings: readonly Reading[]): Reading[][] {
  const groups = new Map<string, Reading[]>();
  for (const reading of readings) {
    const tokens = reading.steps.flatMap(({ production, key }) => (production === NONE ? key : [])).join();
    groups.set(tokens, [...(groups.get(tokens) ?? []), reading]);
  }
  return [...groups.values()];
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
