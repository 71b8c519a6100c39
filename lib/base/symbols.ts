import { BitRows } from './bit-rows.js';
import type { RuntimeGrammar } from './compiled.js';

export function symbolCount({ terminals, rules }: RuntimeGrammar): number {
  return terminals.length + rules.length;
}

export function isNullable({ terminals, rules }: RuntimeGrammar, symbol: number): boolean {
  return symbol >= terminals.length && rules[symbol - terminals.length].nullable;
}

/** For each symbol, the terminals that can begin it. */
export function firstSets(grammar: RuntimeGrammar): BitRows {
  const first = new BitRows(symbolCount(grammar), grammar.terminals.length);
  grammar.terminals.forEach((_, terminal) => first.add(terminal, terminal));
  const beginsWith = Array.from({ length: symbolCount(grammar) }, (): number[] => []);
  for (const { lhs, rhs } of grammar.productions) {
    for (const symbol of rhs) {
      beginsWith[lhs].push(symbol);
      if (!isNullable(grammar, symbol)) break;
    }
  }
  first.closeOver(beginsWith);
  return first;
}

/** For each symbol, the terminals that can come right after it. */
export function followSets(grammar: RuntimeGrammar, first: BitRows): BitRows {
  const follow = new BitRows(symbolCount(grammar), grammar.terminals.length);
  const ends = Array.from({ length: symbolCount(grammar) }, (): number[] => []);
  for (const { lhs, rhs } of grammar.productions) {
    rhs.forEach((symbol, index) => {
      let after = index + 1;
      for (; after < rhs.length; after++) {
        follow.addAll(symbol, first, rhs[after]);
        if (!isNullable(grammar, rhs[after])) break;
      }
      if (after === rhs.length) ends[symbol].push(lhs);
    });
  }
  follow.closeOver(ends);
  return follow;
}
