/** Questions about the texts that patterns match. An automaton that grows too large gives no answer. */
import { DFA, FAIterators, NFA, type ReadonlyNFA, TooManyNodesError, type TransitionIterable, Words } from 'refa';
import { memoized } from '../../base/memoized.js';
import type { Pattern } from '../../pattern/syntax.js';
import { ALPHABET, patternToRefa } from './pattern-automaton.js';

const MAX_STATES = 2000;

const automatonOf = memoized((pattern: Pattern): ReturnType<typeof patternToRefa> => patternToRefa(pattern));

/** A shortest text, not minding lookarounds. */
export function textOf(pattern: Pattern): string | undefined {
  return shortestIn(automatonOf(pattern).nfa);
}

/** A shortest text of both, not minding lookarounds. */
export function commonText(one: Pattern, other: Pattern): string | undefined {
  return unlessTooLarge(() => shortestIn(intersection(automatonOf(one).nfa, automatonOf(other).nfa)));
}

/** Whether it is certain that one of `rivals` matches at the start of every text of `pattern`. */
export function alwaysBeginsWith(pattern: Pattern, rivals: readonly Pattern[]): boolean {
  const covers = (): boolean => {
    const begun = NFA.empty(ALPHABET);
    for (const { nfa, exact } of rivals.map(automatonOf)) if (exact) begun.union(nfa);
    begun.append(NFA.all(ALPHABET));
    const others = DFA.fromFA(begun, new DFA.LimitedNodeFactory(MAX_STATES));
    others.complement();
    return intersection(automatonOf(pattern).nfa, others).isEmpty;
  };
  return unlessTooLarge(covers) ?? false;
}

function intersection<State>(one: ReadonlyNFA, other: TransitionIterable<State>): NFA {
  return NFA.fromIntersection(one, other, new NFA.LimitedNodeFactory(MAX_STATES));
}

function shortestIn(nfa: ReadonlyNFA): string | undefined {
  const sets = FAIterators.shortestWordSet(nfa.transitionIterator());
  return sets && Words.fromUnicodeToString(Words.pickMostReadableWord(sets));
}

function unlessTooLarge<Answer>(ask: () => Answer): Answer | undefined {
  try {
    return ask();
  } catch (error) {
    if (error instanceof TooManyNodesError) return undefined;
    throw error;
  }
}
