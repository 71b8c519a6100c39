/** Takes the repetitions out of EBNF, by writing them out or by giving them helper rules. */
import type { Context } from './context.js';
import { isGroup, isRepeat, printAtom, printExpression } from './expressions.js';
import { placeholders } from './factor.js';
import type { Form, Slot } from './multiply.js';
import type { Expression, Location, Repeat } from './syntax.js';
import type { Leaf } from './templates.js';

/** From this count on, `x~n` gets helper rules. It is Lark's, because `[x~n]` then leaves no placeholder. */
const MANY = 50;

export interface Lowering {
  readonly context: Context;
  readonly maybePlaceholders: boolean;
  slotOf(leaf: Leaf): Slot;
  /** The helper rule known by `key`. The first call makes it, with the alternatives that `define` gives. */
  helper(key: string, display: string, location: Location, define: (self: Slot) => Form[]): Slot;
}

export function lower(expression: Expression<Leaf>, lowering: Lowering): Form {
  if (isRepeat(expression)) return lowerRepeat(expression, lowering);
  if (!isGroup(expression)) return lowering.slotOf(expression);
  const options = expression.alternatives.map(({ items }) => items.map((item) => lower(item, lowering)));
  if (expression.kind === 'group') return { options };
  const nulls = lowering.maybePlaceholders ? childCount(expression) : 0;
  lowering.context.work(nulls);
  return { options: [...options, placeholders(nulls)] };
}

/** How many children the longest alternative keeps, not counting spliced rules and helpers. */
function childCount(expression: Expression<Leaf>): number {
  if (isRepeat(expression)) {
    const { item, max } = expression;
    return max === null || max >= MANY ? 0 : max * childCount(item);
  }
  if (isGroup(expression)) {
    const counts = expression.alternatives.map(({ items }) => items.reduce((sum, item) => sum + childCount(item), 0));
    return counts.reduce((most, count) => Math.max(most, count));
  }
  const { atom, kept } = expression;
  return Number(atom.kind === 'rule' ? !atom.name.startsWith('_') : kept);
}

function lowerRepeat({ item, operator, min, max, location }: Repeat<Leaf>, lowering: Lowering): Form {
  const once = lower(item, lowering);
  if (operator === '?') return { options: [once, []] };
  if (max !== null && max < MANY) {
    return { options: Array.from({ length: max - min + 1 }, (_, i) => new Array<Form>(min + i).fill(once)) };
  }
  const key = printExpression(item, (leaf: Leaf) => String(lowering.slotOf(leaf)));
  const display = printExpression(item, (leaf: Leaf) => printAtom(leaf.atom));
  lowering.context.work(display.length / 4);
  const helper = (suffix: string, define: (self: Slot) => Form[]): Slot =>
    lowering.helper(key + suffix, display + suffix, location, define);
  if (max === null) {
    const list = helper('+', (self) => [once, [self, once]]);
    return min === 0 ? { options: [list, []] } : list;
  }

  // Counts are written in binary, greatest power first, which an LR parser can follow without a conflict.
  const power = (n: number): Form => (n === 1 ? once : helper(`~${n}`, () => [[power(n / 2), power(n / 2)]]));
  const exactly = (n: number): Form => (n === 0 ? [] : [power(topBit(n)), exactly(n - topBit(n))]);
  const atMost = (n: number): Form =>
    n === 0 ? [] : helper(`~0..${n}`, () => [atMost(topBit(n) - 1), [power(topBit(n)), atMost(n - topBit(n))]]);
  return [exactly(min), atMost(max - min)];
}

function topBit(n: number): number {
  return 2 ** (n.toString(2).length - 1);
}
