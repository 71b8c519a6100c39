// Knuth's canonical LR(1) construction, written for plainness: the oracle for lib/table/lr1.ts.
import { NONE } from '../../lib/base/ints.js';
import { Items } from '../../lib/base/items.js';
import { firstSets, isNullable, symbolCount } from '../../lib/base/symbols.js';
import type { Grammar } from '../../lib/grammar/model.js';
import type { Automaton, State } from '../../lib/table/automaton.js';

type Item = readonly [item: number, lookahead: number];

const sorted = (numbers: number[]): number[] => [...new Set(numbers)].sort((a, b) => a - b);

export function buildCanonical(grammar: Grammar): Automaton {
  const items = new Items(grammar);
  const first = firstSets(grammar);

  function firstFrom(item: number, lookahead: number): number[] {
    const symbol = items.next(item);
    if (symbol === NONE) return [lookahead];
    return [...first.members(symbol), ...(isNullable(grammar, symbol) ? firstFrom(item + 1, lookahead) : [])];
  }

  function close(kernel: Item[]): Item[] {
    const all = new Map(kernel.map((each) => [String(each), each]));
    for (const [item, lookahead] of all.values()) {
      for (const production of grammar.rules[items.next(item) - grammar.terminals.length]?.productions ?? []) {
        for (const terminal of firstFrom(item + 1, lookahead)) {
          const predicted: Item = [items.first(production), terminal];
          all.set(String(predicted), predicted);
        }
      }
    }
    return [...all.values()];
  }

  const kernels: Item[][] = grammar.starts.map(({ production }) => [[items.first(production), NONE]]);
  const known = new Map<string, number>();
  const states: State[] = [];
  for (const kernel of kernels) {
    const all = close(kernel);
    const symbols = sorted(all.map(([item]) => items.next(item))).filter((symbol) => symbol !== NONE);
    const next = new Int32Array(symbolCount(grammar));
    for (const symbol of symbols) {
      const moved = all.filter(([item]) => items.next(item) === symbol).map(([item, after]): Item => [item + 1, after]);
      const key = moved.map(String).sort().join(' ');
      if (!known.has(key)) known.set(key, kernels.push(moved) - 1);
      next[symbol] = known.get(key)!;
    }
    const complete = all.filter(([item, lookahead]) => items.next(item) === NONE && lookahead !== NONE);
    const completed = sorted(complete.map(([item]) => items.production(item)));
    const reductions = completed.map((production) => ({
      production,
      lookaheads: sorted(complete.filter(([item]) => items.production(item) === production).map(([, after]) => after)),
    }));
    states.push({ kernel: sorted(kernel.map(([item]) => item)), symbols, next, completed, reductions });
  }
  return { grammar, items, states };
}
