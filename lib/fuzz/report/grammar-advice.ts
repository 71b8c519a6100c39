/** Names the usual ways in which rules group the same tokens twice, and the usual cure for each. */
import { NONE } from '../../base/ints.js';
import { listOf } from '../../base/words.js';
import type { Grammar, Location } from '../../grammar/model.js';
import { describeProduction, describeSymbol } from '../../table/describe.js';
import type { Reading, Step } from './judge.js';

export interface Advice {
  readonly summary: string;
  readonly cure: string;
  /** Of what competes. */
  readonly locations: readonly Location[];
}

/** `own` holds the steps that only one reading has, and `parting` the first step in which they differ. */
export function adviseOnRules(
  grammar: Grammar,
  readings: readonly Reading[],
  own: readonly (readonly Step[])[],
  parting: readonly (Step | undefined)[],
): Advice {
  const locations = own.flat().map(({ production }) => grammar.productions[production].location);
  const shifting = parting.findIndex((step) => step?.production === NONE);
  const reduction = parting[1 - shifting];
  if (shifting < 0 || reduction === undefined) return { ...adviseOnOverlap(grammar, own), locations };

  const token = parting[shifting]!;
  const taker = parentOf(grammar, readings[shifting], token);
  const advice = adviseOnShift(grammar, reduction.production, taker.production, token.symbol);
  const parties = [reduction, taker].map(({ production }) => grammar.productions[production].location);
  return { ...advice, locations: advice.isOperator ? parties : [...parties, ...locations] };
}

/** The step that has `child` among its children. */
export function parentOf({ productions }: Grammar, { steps }: Reading, child: Step): Step {
  let above = 0;
  for (const step of steps.slice(steps.indexOf(child) + 1)) {
    const length = step.production === NONE ? 0 : productions[step.production].rhs.length;
    if (length > above) return step;
    above += 1 - length;
  }
  return child;
}

/** One reading ends the production `ended` where the other goes on with `terminal`, in the production `taker`. */
function adviseOnShift(
  grammar: Grammar,
  ended: number,
  taker: number,
  terminal: number,
): Omit<Advice, 'locations'> & { readonly isOperator?: boolean } {
  const { terminals, productions, rules } = grammar;
  const { lhs, rhs } = productions[ended];
  const taken = productions[taker].rhs;
  const isRule = (symbol: number | undefined): boolean => symbol !== undefined && symbol >= terminals.length;
  const next = describeSymbol(grammar, terminal);
  const last = rhs.findLast((symbol) => !isRule(symbol));
  const previous = last === undefined ? undefined : describeSymbol(grammar, last);
  const summary = `Before ${next}, ${nameOf(grammar, ended)} can end, or ${nameOf(grammar, taker)} can go on.`;

  if (isRule(rhs.at(-1)) && isRule(taken[0]) && taken[1] === terminal && previous !== undefined) {
    if (last === terminal) {
      const cure = `Add the line %left ${next} to group from the left, or %right ${next} to group from the right.`;
      return { summary: `Nothing says how a chain of ${next} groups.`, cure, isOperator: true };
    }
    // Most grammars list their operators loosest first.
    const both = ended < taker ? [last!, terminal] : [terminal, last!];
    const missing = both.filter((each) => terminals[each].level === null);
    const lines = missing.map((each) => `%left ${terminals[each].display}`);
    const cure =
      missing.length === 0
        ? 'Give the two alternatives a level with %prec.'
        : `Add the line${lines.length > 1 ? 's' : ''} ${listOf(lines, 'and')}; a later line binds tighter.`;
    return {
      summary: `Nothing says whether ${listOf(both.map((each) => terminals[each].display))} binds tighter.`,
      cure,
      isOperator: true,
    };
  }
  const extendsEnded = taken[rhs.length] === terminal && rhs.every((symbol, i) => symbol === taken[i]);
  if (extendsEnded && isRule(rhs.at(-1)) && previous !== undefined) {
    const line = `%right ${[...new Set([previous, next])].join(' ')}`;
    const cure = `Add the line ${line} to give it to the nearest, or end the construct with a closing word.`;
    return {
      summary: `${next} can belong to the inner or the outer ${describeSymbol(grammar, lhs)}.`,
      cure,
      isOperator: true,
    };
  }
  if (rules[lhs - terminals.length].origin === 'written' && rhs.length > 1 && rhs.every(isRule)) {
    const cure =
      `Give the alternative a level with %prec LEVEL, and list LEVEL and ${next} in %left lines; ` +
      'or make one of its sides a rule that binds tighter.';
    return { summary: `Nothing says how ${nameOf(grammar, ended)} groups when ${next} follows.`, cure };
  }
  return {
    summary,
    cure: `Let only one of the two take ${next} here, or put a separator or a closing word between them.`,
  };
}

/** Both readings end a rule at the same place. */
function adviseOnOverlap(grammar: Grammar, own: readonly (readonly Step[])[]): Omit<Advice, 'locations'> {
  const [one, other] = own.map((steps) => steps[0] as Step | undefined);
  const names = [one, other].flatMap((step) => (step ? nameOf(grammar, step.production) : []));
  if (names.length === 2 && names[0] === names[1] && differInPlaceholders(grammar, one!, other!)) {
    return {
      summary: `${names[0]} can leave out either of two optional parts, which puts the null at different places.`,
      cure: 'Nest the optional parts, as in [a [b]], or write a? for [a], which leaves no null.',
    };
  }
  if ([one, other].some((step) => step !== undefined && step.start === step.end)) {
    return {
      summary: `An empty match can stand in more than one way: ${listOf([...new Set(names)])}.`,
      cure: 'Make the part optional in one place only: a rule that can be empty needs no ?, * or [...] around it.',
    };
  }
  const isSameText = one !== undefined && other !== undefined && one.start === other.start;
  return {
    summary: `${isSameText ? 'The same text' : 'The text up to one place'} can be ${listOf([...new Set(names)])}.`,
    cure: isSameText
      ? 'Take what the two have in common out of one of them, or merge them and tell the cases apart after parsing.'
      : 'Put a separator or a closing word where the parts meet, or let only one of them repeat.',
  };
}

function differInPlaceholders({ productions }: Grammar, one: Step, other: Step): boolean {
  return productions[one.production].placeholders.join() !== productions[other.production].placeholders.join();
}

/** A repetition or a group is named as it is written, since its productions are not the user's. */
function nameOf(grammar: Grammar, production: number): string {
  const { origin, display } = grammar.rules[grammar.productions[production].lhs - grammar.terminals.length];
  return origin === 'written' ? `'${describeProduction(grammar, production)}'` : `'${display}'`;
}
