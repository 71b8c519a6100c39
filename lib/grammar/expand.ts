/** The sixth pass: rules in EBNF to numbered productions. */
import { END, type Shape, type Start } from '../base/compiled.js';
import type { Context } from './context.js';
import { abridged } from './expressions.js';
import { factor, type Row } from './factor.js';
import { lower, type Lowering } from './lower.js';
import type { GrammarProduction, GrammarRule } from './model.js';
import { type Form, isKept, multiply, PLACEHOLDER, rowKey, type Slot, slotOf, symbolOf } from './multiply.js';
import { applyPriority, type LoadOptions } from './options.js';
import type { Precedence } from './precedence.js';
import type { Location } from './syntax.js';
import type { PlainRule } from './templates.js';
import type { Vocabulary } from './terminals.js';

export type BareRule = Omit<GrammarRule, 'nullable' | 'cyclic'>;

export interface Expansion {
  readonly rules: readonly BareRule[];
  readonly productions: readonly GrammarProduction[];
  readonly starts: readonly Start[];
}

/** The rows of one written alternative, and what their productions have in common. */
interface Branch extends Pick<GrammarProduction, 'name' | 'shape' | 'alias' | 'priority' | 'location'> {
  readonly rows: readonly Row[];
}

interface Draft extends Omit<BareRule, 'productions'> {
  readonly branches: Branch[];
}

export function expand(
  rules: readonly PlainRule[],
  vocabulary: Vocabulary,
  precedence: Precedence,
  options: LoadOptions,
  context: Context,
): Expansion {
  const firstRule = vocabulary.terminals.length;
  const drafts: Draft[] = [];
  const addRule = (name: string, origin: Draft['origin'], display: string, location: Location): number =>
    firstRule + drafts.push({ name, origin, display: abridged(display), location, branches: [] }) - 1;
  const addBranch = (symbol: number, rows: readonly Row[], rest: Partial<Branch> = {}): void => {
    const { name, location, branches } = drafts[symbol - firstRule];
    branches.push({ rows, name, shape: 'splice', alias: null, priority: 0, location, ...rest });
  };
  const addHelper = (display: string, location: Location): number =>
    addRule(`__helper_${drafts.length}`, 'helper', display, location);

  /** `given` is the level of the alternative's `%prec`. */
  function rowsOf(form: Form, given: number | null, owner: number, location: Location): Row[] {
    const levelAfter = (level: number | null, slot: Slot): number | null =>
      given ?? (slot === PLACEHOLDER || symbolOf(slot) >= firstRule ? level : precedence.ofTerminal[symbolOf(slot)]);
    const multiplied = multiply(form, context);
    if (multiplied) return multiplied.map((slots) => ({ slots, level: slots.reduce(levelAfter, given) }));
    const addTail = (rows: readonly Row[]): Slot => {
      const symbol = addHelper(`the rest of ${drafts[owner - firstRule].display}`, location);
      addBranch(symbol, rows);
      return slotOf(symbol, true);
    };
    return factor(form, { addHelper: addTail, levelAfter }, context).map((row) => ({ ...row, level: given }));
  }

  const symbols = new Map(
    rules.map(({ name, definition }) => [name, addRule(name, 'written', name, definition.location)]),
  );
  const helpers = new Map<string, Slot>();
  const lowering: Lowering = {
    context,
    maybePlaceholders: options.maybePlaceholders,
    slotOf: ({ atom, kept }) =>
      slotOf(atom.kind === 'rule' ? symbols.get(atom.name)! : vocabulary.symbolOf(atom)!, kept),
    helper(key, display, location, define) {
      if (!helpers.has(key)) {
        const symbol = addHelper(display, location);
        helpers.set(key, slotOf(symbol, true));
        for (const form of define(slotOf(symbol, true))) addBranch(symbol, rowsOf(form, null, symbol, location));
      }
      return helpers.get(key)!;
    },
  };

  for (const { name, definition, alternatives } of rules) {
    const symbol = symbols.get(name)!;
    const priority = applyPriority(definition.priority, options);
    for (const { items, alias, precedence: marker, location } of alternatives) {
      const form = items.map((item) => lower(item, lowering));
      const rows = rowsOf(form, marker && precedence.levelOf(marker), symbol, location);
      const shape: Shape = name.startsWith('_') ? 'splice' : definition.inline && !alias ? 'inline' : 'tree';
      addBranch(symbol, rows, { name: alias ?? definition.label, shape, alias, priority, location });
    }
  }

  const roots = [...new Set(options.start)].map((name, i) => {
    const start = symbols.get(name)!;
    const root = addRule(i === 0 ? '$root' : `$root${i + 1}`, 'root', '$root', drafts[start - firstRule].location);
    const slots = [slotOf(start, true), slotOf(END, false)];
    addBranch(root, [{ slots, level: null }], { name, shape: name.startsWith('_') ? 'tree' : 'inline' });
    return { name, root };
  });

  const productions: GrammarProduction[] = [];
  const numbered = drafts.map(({ name, origin, display, location, branches }, i) => {
    const own = productionsOf(firstRule + i, branches, context);
    return { name, origin, display, location, productions: own.map((each) => productions.push(each) - 1) };
  });
  const starts = roots.map(({ name, root }) => ({ name, production: numbered[root - firstRule].productions[0] }));
  return { rules: numbered, productions, starts };
}

/** Of equal productions the first stays, and so does the first of the empty ones, whatever trees they make. */
function productionsOf(lhs: number, branches: readonly Branch[], context: Context): GrammarProduction[] {
  const productions = new Map<string, GrammarProduction>();
  for (const { rows, name, shape, alias, priority, location } of branches) {
    for (const { slots, level } of rows) {
      const symbols = slots.filter((slot) => slot !== PLACEHOLDER);
      const key = symbols.length === 0 ? '' : `${rowKey(slots)} ${alias} ${level}`;
      if (productions.has(key)) continue;
      context.grow(slots.length || 1);
      const placeholders = symbols.length < slots.length ? countPlaceholders(slots) : [];
      const [rhs, kept] = [symbols.map(symbolOf), symbols.map(isKept)];
      productions.set(key, { lhs, rhs, name, shape, kept, placeholders, priority, alias, level, location });
    }
  }
  return [...productions.values()];
}

function countPlaceholders(slots: readonly Slot[]): number[] {
  const counts = [0];
  for (const slot of slots) {
    if (slot === PLACEHOLDER) counts[counts.length - 1]++;
    else counts.push(0);
  }
  return counts;
}
