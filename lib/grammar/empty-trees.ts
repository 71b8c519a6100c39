import { components } from '../base/graph.js';
import { isNullable } from '../base/symbols.js';
import type { Context } from './context.js';
import type { Grammar } from './model.js';

/** `a: b b`, `b: c c` and so on make a tree of exponential size from no text, which no limit on the input would stop. */
export function checkEmptyTrees(grammar: Grammar, context: Context): void {
  const { rules, productions, terminals } = grammar;
  const emptyRows = rules.map((rule) =>
    rule.productions
      .map((production) => productions[production].rhs)
      .filter((rhs) => rhs.every((symbol) => isNullable(grammar, symbol)))
      .map((rhs) => rhs.map((symbol) => symbol - terminals.length)),
  );
  const sizes = rules.map(() => 0);
  for (const rule of components(emptyRows.map((rows) => rows.flat())).flat()) {
    const sizeOf = (row: number[]): number => row.reduce((size, child) => size + sizes[child], 1);
    sizes[rule] = emptyRows[rule].reduce((most, row) => Math.max(most, sizeOf(row)), 0);
    context.checkSize(sizes[rule], `the tree that ${rules[rule].display} makes of no text`);
  }
}
