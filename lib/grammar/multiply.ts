/** Multiplies groups out: `a (b | c) d?` becomes `a b d`, `a b`, `a c d` and `a c`. */
import type { Context } from './context.js';

/** A symbol of a production and whether it is kept, in one number; or `PLACEHOLDER`. */
export type Slot = number;

export const PLACEHOLDER: Slot = -1;

export const slotOf = (symbol: number, kept: boolean): Slot => symbol * 2 + Number(kept);
export const symbolOf = (slot: Slot): number => slot >> 1;
export const isKept = (slot: Slot): boolean => (slot & 1) === 1;

/** EBNF with no repetition left. An array is a sequence. */
export type Form = Slot | readonly Form[] | { readonly options: readonly Form[] };

/** The most productions that one product may have. */
const MAX_PRODUCT = 2048;

/** Rows that differ only in what they keep are duplicates, as in Lark. */
export function rowKey(row: readonly Slot[]): string {
  return row.map(symbolOf).join();
}

/** The distinct rows of slots that a form stands for, earliest first; undefined if there are too many. */
export function multiply(form: Form, context: Context): Slot[][] | undefined {
  if (typeof form === 'number') return [[form]];
  if ('options' in form) {
    const options: Slot[][][] = [];
    for (const option of form.options) {
      const rows = multiply(option, context);
      if (rows === undefined) return undefined;
      options.push(rows);
    }
    return distinct(options.flat(), context);
  }
  let heads: Slot[][] = [[]];
  for (const part of form) {
    const tails = multiply(part, context);
    if (tails === undefined) return undefined;
    if (tails.length === 1) {
      context.work(heads.length * tails[0].length + 1);
      for (const head of heads) for (const slot of tails[0]) head.push(slot);
    } else if (heads.length > 1 && heads.length * tails.length > MAX_PRODUCT) return undefined;
    else {
      for (const head of heads) context.work(head.length * tails.length);
      heads = distinct(
        heads.flatMap((head) => tails.map((tail) => head.concat(tail))),
        context,
      );
    }
  }
  return heads;
}

function distinct(rows: Slot[][], context: Context): Slot[][] {
  const seen = new Set<string>();
  return rows.filter((row) => {
    context.work(row.length + 1);
    return seen.size < seen.add(rowKey(row)).size;
  });
}
