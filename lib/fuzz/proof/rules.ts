import { LimitError } from '../../base/limits.js';
import { buildLr1 } from '../../table/lr1.js';
import type { Subject } from '../subject.js';
import type { Task } from '../tasks.js';
import { passesNoncanonicalTest } from './noncanonical.js';
import { hasNoOverlaps } from './rule-overlaps.js';

/** Why no row of tokens has two derivations, if the parser's own table shows it. */
export function proofByTable({ actions, conflicts, settings }: Subject): string | undefined {
  if (conflicts.length > 0) return undefined;
  const kind = settings.tables === 'lr1' ? 'LR(1)' : 'LALR(1)';
  return `the ${kind} table has no conflict${actions.table.overruled.length > 0 ? ' after precedence' : ''}`;
}

/** The tests for a table with conflicts. Each returns its reason, or `undefined`. */
export function strongerProofs(subject: Subject): Task<string | undefined>[] {
  const tests = [
    [isLr1, 'the grammar is LR(1)'],
    [passesNoncanonicalTest, "the grammar passes Schmitz's noncanonical test"],
    [hasNoOverlaps, 'no alternative overlaps another or divides its tokens in two ways'],
  ] as const;
  return tests.map(function* ([test, reason]) {
    return (yield* test(subject)) ? reason : undefined;
  });
}

/**
 * Precedence acts on the parser's own table, so both automata are walked together: a parse can only take actions
 * that both have. The test passes if that leaves one action in every cell.
 */
function* isLr1({ grammar, settings, actions, exits }: Subject): Task<boolean> {
  // Building the automaton is one long step, which a quick find should not wait for.
  for (let turn = 0; turn < 10; turn++) yield;
  let states;
  try {
    ({ states } = buildLr1(grammar, settings.limits));
  } catch (error) {
    if (error instanceof LimitError) return false;
    throw error;
  }
  const pairs = new Set([...grammar.starts.keys()].map((start) => start * states.length + start));
  for (const pair of pairs) {
    const own = Math.floor(pair / states.length);
    const { next, reductions } = states[pair % states.length];
    const taken = new Set(exits[own].map(({ symbol }) => symbol));
    for (const { production, lookaheads } of reductions) {
      for (const terminal of lookaheads.filter((each) => actions.reduces(own, each, production))) {
        if (taken.has(terminal)) return false;
        taken.add(terminal);
      }
    }
    for (const { symbol, to } of exits[own]) pairs.add(to * states.length + next[symbol]);
    if (own % 64 === 0) yield;
  }
  return true;
}
