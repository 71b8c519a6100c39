/**
 * Schmitz, "Conservative ambiguity detection in context-free grammars", 2007.
 *
 * Two walks go through the items of the grammar, and forget where to return to after a rule. Take two derivations of
 * one sentence, and cut out the subtrees with text that they share. What is left of them is two walks that shift the
 * same symbols, rules among them, and at least once do not reduce alike. If there are no such walks, there are no
 * such derivations. Precedence is left out, which only adds walks.
 */
import { NONE } from '../../base/ints.js';
import { firstSets, followSets, isNullable } from '../../base/symbols.js';
import type { Subject } from '../subject.js';
import type { Task } from '../tasks.js';

const MAX_PAIRS = 3_000_000;
const SLICE = 300;

/** An item, times two, plus one if its production has a child that was not shifted whole. */
type Place = number;

export function* passesNoncanonicalTest({ grammar, automaton: { items } }: Subject): Task<boolean> {
  const { terminals, rules, productions, starts } = grammar;
  const lookaheads = lookaheadsOf({ grammar, items });
  const returns = rules.map((): number[] => []);
  for (let item = 0; item < items.count; item++) returns[items.next(item) - terminals.length]?.push(item + 1);
  const returnsFrom = (item: number): number[] => returns[productions[items.production(item)].lhs - terminals.length];
  const finals = new Set(starts.map(({ production }) => items.first(production) + 2));

  const width = items.count * 2;
  const pairs = new Set<number>();
  /** The walks are interchangeable, so the lower place comes first. */
  function reach(one: Place, other: Place, parted: boolean): void {
    if ((lookaheads[one >> 1] & lookaheads[other >> 1]) === 0n) return;
    pairs.add((Math.min(one, other) * width + Math.max(one, other)) * 2 + Number(parted));
  }

  function moveAlone(place: Place, other: Place, parted: boolean): void {
    const symbol = items.next(place >> 1);
    if (symbol >= terminals.length) {
      for (const production of rules[symbol - terminals.length].productions)
        reach(items.first(production) * 2, other, parted);
    } else if (symbol === NONE && place >> 1 !== other >> 1) {
      for (const item of returnsFrom(place >> 1)) reach(item * 2 + 1, other, true);
    }
  }

  for (const { production } of starts) reach(items.first(production) * 2, items.first(production) * 2, false);
  let steps = 0;
  for (const pair of pairs) {
    if (pairs.size > MAX_PAIRS) return false;
    if (++steps % SLICE === 0) yield;
    const parted = pair % 2 === 1;
    const places = Math.floor(pair / 2);
    const [one, other] = [Math.floor(places / width), places % width];
    const [item, otherItem] = [one >> 1, other >> 1];
    if (finals.has(item) && item === otherItem && parted) return false;
    moveAlone(one, other, parted);
    moveAlone(other, one, parted);
    if (items.next(item) !== NONE) {
      if (items.next(item) === items.next(otherItem)) reach(one + 2, other + 2, parted);
    } else if (item === otherItem && ((one | other) & 1 || items.dot(item) === 0)) {
      // Otherwise the two subtrees are the same and have text, so they were shifted whole.
      const targets = returnsFrom(item);
      for (const target of targets) {
        for (const otherTarget of targets) reach(target * 2 + 1, otherTarget * 2 + 1, parted);
        if (++steps % SLICE === 0) yield;
      }
    }
  }
  return true;
}

/** For each item, a bit for each terminal that can come next. After the end of the input every bit is set. */
function lookaheadsOf({ grammar, items }: Pick<Subject['automaton'], 'grammar' | 'items'>): bigint[] {
  const first = firstSets(grammar);
  const follow = followSets(grammar, first);
  const symbols = [...grammar.terminals, ...grammar.rules];
  const bitsOf = (terminals: number[]): bigint => terminals.reduce((bits, each) => bits | (1n << BigInt(each)), 0n);
  const firsts = symbols.map((_, symbol) => bitsOf(first.members(symbol)));
  const follows = symbols.map((_, symbol) => bitsOf(follow.members(symbol)));
  for (const { production } of grammar.starts) follows[grammar.productions[production].lhs] = -1n;
  const lookaheads = new Array<bigint>(items.count).fill(0n);
  for (let item = items.count - 1; item >= 0; item--) {
    const symbol = items.next(item);
    if (symbol === NONE) lookaheads[item] = follows[grammar.productions[items.production(item)].lhs];
    else lookaheads[item] = firsts[symbol] | (isNullable(grammar, symbol) ? lookaheads[item + 1] : 0n);
  }
  return lookaheads;
}
