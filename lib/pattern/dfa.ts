/**
 * The subset construction, keeping the order of preference, as in Russ Cox's "Regular Expression Matching in the Wild".
 *
 * A state is the list of NFA states that a backtracking matcher would try, in its order. Those after a match are
 * dropped, since that matcher would never come to them. So the automaton finds the regex's own match.
 */
import type { Dfa } from '../base/compiled.js';
import { ALL_ASCII, ASCII_SIZE, codesOf, type Mask } from './mask.js';
import { buildNfa, MATCH, type NfaState } from './nfa.js';
import type { Pattern } from './syntax.js';

const MAX_NFA_STATES = 300;
const MAX_STATES = 100;
const DEAD = 0;

/** `null` if the pattern needs more than an automaton, or a large one. */
export function buildDfa(pattern: Pattern): Dfa | null {
  const nfa = buildNfa(pattern, MAX_NFA_STATES);
  if (!nfa) return null;
  const { states } = nfa;
  const start = closure(states, [nfa.start], null);
  if (!start) return null;

  const { classes, classesIn } = partition(states);
  const looksBehind = states.some((state) => state.kind === 'behind');
  const lists: number[][] = [[], start];
  const numbers = new Map<string, number>().set(start.join(), 1).set('', DEAD);
  /** Most moves come up many times, and finding their closure is the main cost. */
  const targets = new Map<string, number>();

  const targetOf = (moved: number[], characters: number): number => {
    const move = looksBehind ? `${characters}:${moved.join()}` : moved.join();
    let target = targets.get(move);
    if (target === undefined) {
      const list = closure(states, moved, classes[characters])!;
      const key = list.join();
      target = numbers.get(key) ?? lists.push(list) - 1;
      numbers.set(key, target);
      targets.set(move, target);
    }
    return target;
  };

  const next: number[][] = [];
  for (let state = 0; state < lists.length; state++) {
    if (lists.length > MAX_STATES) return null;
    const moves: number[][] = [];
    lists[state].forEach((id) => {
      classesIn.get(states[id].mask)!.forEach((characters) => (moves[characters] ??= []).push(states[id].next[0]));
    });
    const row = new Array<number>(classes.length).fill(DEAD);
    moves.forEach((moved, characters) => (row[characters] = targetOf(moved, characters)));
    next.push(row);
  }
  const accepting = lists.map((_, state) => state).filter((state) => lists[state].at(-1) === MATCH);
  return { classes: classOfEachCode(classes), next, accepting };
}

/**
 * The steps, and maybe the match, that `roots` lead to, in order. `consumed` is the class of the last character.
 * At the start there is none, and the result is `null` if a lookbehind asks for it.
 */
function closure(states: readonly NfaState[], roots: number[], consumed: Mask | null): number[] | null {
  const list: number[] = [];
  const seen = new Set<number>();
  const stack = roots.reverse();
  while (stack.length > 0) {
    const id = stack.pop()!;
    if (seen.has(id)) continue;
    seen.add(id);
    const { kind, mask, next } = states[id];
    if (kind === 'fork') {
      for (let i = next.length - 1; i >= 0; i--) stack.push(next[i]);
    } else if (kind === 'behind') {
      if (consumed === null) return null;
      if (mask & consumed) stack.push(next[0]);
    } else {
      list.push(id);
      if (id === MATCH) break;
    }
  }
  return list;
}

/** The classes of characters that no state tells apart, and for each mask the classes that make it up. */
function partition(states: readonly NfaState[]): { classes: Mask[]; classesIn: Map<Mask, number[]> } {
  const classes = [ALL_ASCII];
  const masks = [...new Set(states.map((state) => state.mask))];
  for (const mask of masks) {
    for (let i = classes.length - 1; i >= 0; i--) {
      const inside = classes[i] & mask;
      if (inside === 0n || inside === classes[i]) continue;
      classes[i] ^= inside;
      classes.push(inside);
    }
  }
  const classesIn = new Map<Mask, number[]>();
  const all = classes.map((_, i) => i);
  for (const mask of masks)
    classesIn.set(
      mask,
      all.filter((i) => classes[i] & mask),
    );
  return { classes, classesIn };
}

function classOfEachCode(classes: readonly Mask[]): number[] {
  const result = new Array<number>(ASCII_SIZE).fill(0);
  for (let i = 1; i < classes.length; i++) for (const code of codesOf(classes[i])) result[code] = i;
  return result;
}
