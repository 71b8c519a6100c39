/** The last pass: which rules can be empty, and which can derive themselves. Both in linear time. */
import { cycles } from '../base/graph.js';
import type { Expansion } from './expand.js';
import type { GrammarRule } from './model.js';

export function analyse({ rules, productions }: Expansion, firstRule: number): GrammarRule[] {
  // For each production, how many of its symbols are not known to be nullable.
  const solid = productions.map(({ rhs }) => rhs.length);
  const usedBy = rules.map((): number[] => []);
  const nullable = new Set<number>();
  productions.forEach(({ lhs, rhs }, production) => {
    if (rhs.length === 0) nullable.add(lhs);
    for (const symbol of rhs) if (symbol >= firstRule) usedBy[symbol - firstRule].push(production);
  });
  for (const symbol of nullable) {
    for (const production of usedBy[symbol - firstRule]) {
      if (--solid[production] === 0) nullable.add(productions[production].lhs);
    }
  }

  const derivesAlone = rules.map((): number[] => []);
  productions.forEach(({ lhs, rhs }, production) => {
    for (const symbol of rhs) {
      const restIsNullable = solid[production] === (nullable.has(symbol) ? 0 : 1);
      if (symbol >= firstRule && restIsNullable) derivesAlone[lhs - firstRule].push(symbol - firstRule);
    }
  });
  const cyclic = new Set(cycles(derivesAlone).flat());
  // Spelt out, since V8 gives each object that is spread and then extended a hidden class of its own.
  return rules.map(({ name, origin, display, location, productions }, i) => {
    return {
      name,
      origin,
      display,
      location,
      productions,
      nullable: nullable.has(firstRule + i),
      cyclic: cyclic.has(i),
    };
  });
}
