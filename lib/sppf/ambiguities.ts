import type { Child } from '../tree/tree.js';
import type { Explicit } from './explicit.js';
import { FAMILY_COST } from './families.js';
import { Merger } from './merge.js';
import { Row } from './rows.js';
import type { Stretch, SymbolNode, Views } from './views.js';

/** A place where distinct trees part. */
export interface Ambiguity extends Stretch {
  /**
   * One for each way, the resolved one first; below the place, each has the resolved reading. What a spliced rule
   * gives its parent is wrapped in a tree with the rule's name.
   */
  readonly trees: readonly Child[];
}

/** In the order of the text, and a place before those inside it. */
export function findAmbiguities(views: Views, explicit: Explicit): Ambiguity[] {
  const { store, root, budget } = views.derivations;
  const { terminals, rules, productions } = store.grammar;
  const merger = new Merger(() => {});
  // Precedence and cycles make several nodes for one place.
  const places = new Map<string, Ambiguity>();
  explicit.eachChoice((node, rows) => {
    const { rule, helper, span } = views.of(node) as SymbolNode;
    const first = rules[store.label(node) - terminals.length].productions[0];
    const wrap = (row: Row): Row => {
      budget.spend(FAMILY_COST * row.length);
      return Row.tree(rule, first, Row.EMPTY, row);
    };
    const ways = node !== root && productions[first].shape === 'splice' ? rows.map(wrap) : rows;
    const { branches, hash } = merger.merge(ways) as Row;
    if (branches)
      places.set([rule, span?.startPos, span?.endPos, hash].join(), {
        rule,
        helper,
        span,
        trees: branches.map(({ child }) => child),
      });
  });
  const sorted = [...places.keys()].sort().map((key) => places.get(key)!);
  return sorted.sort(({ span: a }, { span: b }) =>
    a && b ? a.startPos - b.startPos || b.endPos - a.endPos : +!a - +!b,
  );
}
