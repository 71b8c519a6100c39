/**
 * For a form with too many rows to multiply out. The form is read as a finite automaton over symbols and made
 * deterministic (Rabin and Scott, 1959), and each state becomes a right-linear helper rule:
 *
 *     a? b? c?    becomes    t1 | (nothing)    with    t1: a t2 | a | t2    t2: b t3 | b | t3    t3: c
 *
 * So each row has exactly one derivation, and nothing is reduced before the row's end, which is where the
 * multiplied production would be: an LR parser has no choice to make that it did not have before.
 */
import type { Context } from './context.js';
import { type Form, PLACEHOLDER, type Slot } from './multiply.js';

/** Steps over `slot`, if there is one, to any of `next`. The end has neither. */
interface Node {
  readonly id: number;
  readonly slot: Slot | undefined;
  readonly next: readonly Node[];
}

/** A symbol that may come next, or the end, and the placeholders that stand before it. */
interface Thread {
  readonly node: Node;
  readonly nulls: number;
}

/** A row, with the precedence level that the multiplied production would have at its end. */
export interface Row {
  readonly slots: readonly Slot[];
  readonly level: number | null;
}

export interface Factoring {
  /** Makes a helper rule, whose rows will be put in `rows`. */
  addHelper(rows: readonly Row[]): Slot;
  levelAfter(level: number | null, slot: Slot): number | null;
}

export function factor(form: Form, factoring: Factoring, context: Context): Row[] {
  const end: Node = { id: 0, slot: undefined, next: [] };
  const first = buildAutomaton(form, end, context);
  const helpers = new Map<string, Slot>();
  const states: { threads: Thread[]; level: number | null; rows: Row[] }[] = [];

  /** The rows that start with `prefix` and go on as one of `threads` does. */
  function continuations(prefix: readonly Slot[], threads: readonly Thread[], level: number | null): Row[] {
    const row = (nulls: number, ...rest: Slot[]): Row => {
      return { slots: [...prefix, ...placeholders(nulls), ...rest], level };
    };
    const endings = threads.filter(({ node }) => node === end).map(({ nulls }) => row(nulls));
    const going = threads.filter(({ node }) => node !== end);
    if (going.length === 0) return endings;
    const shared = going.reduce((least, { nulls }) => Math.min(least, nulls), Infinity);
    const state = going.map(({ node, nulls }) => ({ node, nulls: nulls - shared }));
    const key = `${level} ${state.map(({ node, nulls }) => `${node.id}+${nulls}`).join()}`;
    context.work(4 * state.length + 32);
    if (!helpers.has(key)) {
      const rows: Row[] = [];
      helpers.set(key, factoring.addHelper(rows));
      states.push({ threads: state, level, rows });
    }
    const onward = row(shared, helpers.get(key)!);
    return threads[0].node === end ? [...endings, onward] : [onward, ...endings];
  }

  const top = continuations([], closure([first], context), null);
  for (const { threads, level, rows } of states) {
    const [{ node, nulls }] = threads;
    const slot = node.slot!;
    const isAlike = (thread: Thread): boolean => thread.node.slot === slot && thread.nulls === nulls;
    const after = closure(
      threads.filter(isAlike).flatMap((thread) => thread.node.next),
      context,
    );
    const others = threads.filter((thread) => !isAlike(thread));
    const stepping = continuations([...placeholders(nulls), slot], after, factoring.levelAfter(level, slot));
    for (const row of [...stepping, ...continuations([], others, level)]) rows.push(row);
  }
  return top;
}

export function placeholders(count: number): Slot[] {
  return new Array<Slot>(count).fill(PLACEHOLDER);
}

function buildAutomaton(whole: Form, end: Node, context: Context): Node {
  let count = 0;
  const build = (form: Form, next: Node): Node => {
    context.work(4);
    if (typeof form === 'number') return { id: ++count, slot: form, next: [next] };
    if (!('options' in form)) return form.reduceRight((rest: Node, part) => build(part, rest), next);
    return { id: ++count, slot: undefined, next: form.options.map((option) => build(option, next)) };
  };
  return build(whole, end);
}

/** The threads that the nodes lead to without a symbol, earliest first. */
function closure(nodes: readonly Node[], context: Context): Thread[] {
  const threads: Thread[] = [];
  const seen = new Set<string>();
  const pending = nodes.map((node) => ({ node, nulls: 0 })).reverse();
  for (let thread; (thread = pending.pop());) {
    const { id, slot, next } = thread.node;
    context.work(2);
    if (seen.size === seen.add(`${id}+${thread.nulls}`).size) continue;
    if (slot === undefined ? next.length === 0 : slot !== PLACEHOLDER) threads.push(thread);
    else {
      const nulls = thread.nulls + Number(slot === PLACEHOLDER);
      for (const node of next.toReversed()) pending.push({ node, nulls });
    }
  }
  return threads;
}
