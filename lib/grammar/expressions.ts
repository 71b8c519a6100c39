/** Walking, rewriting and printing EBNF. These recurse on brackets, which the reader bounds. */
import type { Alternative, Atom, Expression, Group, Repeat } from './syntax.js';

interface Kinded {
  readonly kind: string;
}

export function isGroup<A extends Kinded>(expression: Expression<A>): expression is Group<A> {
  return expression.kind === 'group' || expression.kind === 'maybe';
}

export function isRepeat<A extends Kinded>(expression: Expression<A>): expression is Repeat<A> {
  return expression.kind === 'repeat';
}

/** The atoms from left to right, each use of a template before its arguments. */
export function atomsOf(alternatives: readonly Alternative[]): Atom[] {
  const atoms: Atom[] = [];
  const visit = (expression: Expression): void => {
    if (isRepeat(expression)) visit(expression.item);
    else if (isGroup(expression)) for (const { items } of expression.alternatives) items.forEach(visit);
    else {
      atoms.push(expression);
      if (expression.kind === 'template') expression.args.forEach(visit);
    }
  };
  for (const { items } of alternatives) items.forEach(visit);
  return atoms;
}

/** A copy with each atom replaced. The arguments of a template are left to `replace`. */
export function mapAtoms<A extends Kinded, B>(
  alternatives: readonly Alternative<A>[],
  replace: (atom: A) => B,
): Alternative<B>[] {
  const map = (expression: Expression<A>): Expression<B> => {
    if (isRepeat(expression)) return { ...expression, item: map(expression.item) };
    if (isGroup(expression)) return { ...expression, alternatives: mapAtoms(expression.alternatives, replace) };
    return replace(expression);
  };
  return alternatives.map((alternative) => ({ ...alternative, items: alternative.items.map(map) }));
}

/** The one item that the alternatives come to, looking through parentheses. */
export function soleItem(alternatives: readonly Alternative[]): Expression | undefined {
  if (alternatives.length !== 1 || alternatives[0].items.length !== 1) return undefined;
  const [item] = alternatives[0].items;
  return item.kind === 'group' ? soleItem(item.alternatives) : item;
}

export function printAtom(atom: Atom): string {
  switch (atom.kind) {
    case 'string':
    case 'regex':
      return atom.spelling;
    case 'range':
      return `${atom.from.spelling}..${atom.to.spelling}`;
    case 'template':
      return `${atom.name}{${atom.args.map(printAtom).join(', ')}}`;
    case 'error':
      return '%error';
    default:
      return atom.name;
  }
}

export function printExpression<A extends Kinded>(expression: Expression<A>, print: (atom: A) => string): string {
  if (isRepeat(expression)) {
    const { item, operator, min, max } = expression;
    const bounds = operator !== '~' ? '' : min === max ? min : `${min}..${max}`;
    return printExpression(item, print) + operator + bounds;
  }
  if (!isGroup(expression)) return print(expression);
  const inside = printAlternatives(expression.alternatives, print);
  return expression.kind === 'maybe' ? `[${inside}]` : `(${inside})`;
}

/** Without aliases and `%prec`. */
export function printAlternatives<A extends Kinded>(
  alternatives: readonly Alternative<A>[],
  print: (atom: A) => string,
): string {
  return alternatives.map(({ items }) => items.map((item) => printExpression(item, print)).join(' ')).join(' | ');
}

/** Names made of other names can double in length at each step. */
export function abridged(text: string): string {
  return text.length > 200 ? `${text.slice(0, 199)}…` : text;
}
