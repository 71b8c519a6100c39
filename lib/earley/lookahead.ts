import { BitRows } from '../base/bit-rows.js';
import type { RuntimeGrammar } from '../base/compiled.js';
import { components } from '../base/graph.js';
import { NONE } from '../base/ints.js';
import type { Items } from '../base/items.js';
import { firstSets, followSets, isNullable, symbolCount } from '../base/symbols.js';

/** What Earley's parser works out about a grammar beforehand, to keep its sets small. */
export class Lookahead {
  private readonly terminalsAt: BitRows;
  private readonly rightRecursive: Uint8Array;
  /** By rule and then terminal, filled on first use. */
  private readonly predictions: (readonly number[] | undefined)[][];

  constructor(
    private readonly grammar: RuntimeGrammar,
    private readonly items: Items,
  ) {
    const first = firstSets(grammar);
    const follow = followSets(grammar, first);
    this.terminalsAt = new BitRows(items.count, grammar.terminals.length);
    for (let item = items.count - 1; item >= 0; item--) {
      const next = items.next(item);
      if (next === NONE) this.terminalsAt.addAll(item, follow, grammar.productions[items.production(item)].lhs);
      else this.terminalsAt.addAll(item, first, next);
      if (next !== NONE && isNullable(grammar, next)) this.terminalsAt.addAll(item, this.terminalsAt, item + 1);
    }
    this.rightRecursive = findRightRecursion(grammar);
    this.predictions = grammar.rules.map(() => []);
  }

  /** False only if `terminal` cannot be the next token when a parse is at `item`. */
  allows(item: number, terminal: number): boolean {
    return this.terminalsAt.has(item, terminal);
  }

  /** The first items of those productions of a rule that allow `terminal`. */
  predicted(symbol: number, terminal: number): readonly number[] {
    const rule = symbol - this.grammar.terminals.length;
    return this.predictions[rule][terminal] ?? this.predict(rule, terminal);
  }

  /** Whether the production's last symbol can end in the production's own rule. */
  isRightRecursive(production: number): boolean {
    return this.rightRecursive[production] === 1;
  }

  private predict(rule: number, terminal: number): readonly number[] {
    if (this.predictions[rule].length === 0) this.predictions[rule] = this.grammar.terminals.map(() => undefined);
    const all = this.grammar.rules[rule].productions.map((production) => this.items.first(production));
    return (this.predictions[rule][terminal] = all.filter((item) => this.allows(item, terminal)));
  }
}

function findRightRecursion(grammar: RuntimeGrammar): Uint8Array {
  const endsIn = Array.from({ length: symbolCount(grammar) }, (): number[] => []);
  for (const { lhs, rhs } of grammar.productions) if (rhs.length > 0) endsIn[lhs].push(rhs[rhs.length - 1]);
  const componentOf = new Int32Array(endsIn.length);
  components(endsIn).forEach((members, component) => members.forEach((symbol) => (componentOf[symbol] = component)));
  return Uint8Array.from(grammar.productions, ({ lhs, rhs }) =>
    Number(rhs.length > 0 && componentOf[lhs] === componentOf[rhs[rhs.length - 1]]),
  );
}
