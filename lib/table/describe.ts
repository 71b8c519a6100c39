import type { Grammar } from '../grammar/model.js';
import type { Automaton } from './automaton.js';

/** A symbol in the words of the user's grammar. */
export function describeSymbol({ terminals, rules }: Grammar, symbol: number): string {
  return (symbol < terminals.length ? terminals[symbol] : rules[symbol - terminals.length]).display;
}

/** `sum: sum "+" product`, with a dot if one is given. */
export function describeProduction(grammar: Grammar, production: number, dot?: number): string {
  const { lhs, rhs } = grammar.productions[production];
  const words = rhs.map((symbol) => describeSymbol(grammar, symbol));
  if (dot !== undefined) words.splice(dot, 0, '•');
  return `${describeSymbol(grammar, lhs)}: ${words.length > 0 ? words.join(' ') : '(nothing)'}`;
}

/** A shortest row of symbols that leads from a start to `target`. */
export function pathTo({ grammar, states }: Automaton, target: number): number[] {
  const arrivals = new Map<number, { from: number; symbol: number } | null>();
  for (const start of grammar.starts.keys()) arrivals.set(start, null);
  for (const from of arrivals.keys()) {
    if (arrivals.has(target)) break;
    const { symbols, next } = states[from];
    for (const symbol of symbols) if (!arrivals.has(next[symbol])) arrivals.set(next[symbol], { from, symbol });
  }
  const path: number[] = [];
  for (let step = arrivals.get(target); step; step = arrivals.get(step.from)) path.push(step.symbol);
  return path.reverse();
}
