/** Reads what stands after the colon of a definition, by recursive descent. */
import { readRegex, readString } from './literals.js';
import type { Cursor, Lexeme } from './scan.js';
import type { Alternative, Atom, Expression, Literal, Name, Repeat } from './syntax.js';

/** Each with the prefix that an import may have given it, which has the case of its file's name. */
const RULE_NAME = /^(?:_?[a-z][a-z\d_]*|_*[a-zA-Z]\w*__[a-z][a-z\d_]*)$/;
const TERMINAL_NAME = /^(?:_?[A-Z][A-Z\d_]*|_*[a-zA-Z]\w*__[A-Z][A-Z\d_]*)$/;

export function nameOf({ text: name, location }: Lexeme, cursor: Cursor): Name {
  if (RULE_NAME.test(name)) return { kind: 'rule', name, location };
  if (TERMINAL_NAME.test(name)) return { kind: 'terminal', name, location };
  const words = name.replace(/([a-z\d])([A-Z])/g, '$1_$2');
  return cursor.context.fail(
    { location },
    /^_?[a-z]/i.test(name)
      ? `${name} mixes cases; write ${words.toLowerCase()} for a rule, or ${words.toUpperCase()} for a terminal`
      : `${name} cannot be a name; a name starts with a letter, or with one _ and a letter`,
  );
}

export function readName(cursor: Cursor, expected: string, kind?: Name['kind']): Name {
  const name = nameOf(cursor.expect('name', expected), cursor);
  if (kind !== undefined && name.kind !== kind) {
    cursor.context.fail(name, `expected ${expected}, in ${kind === 'rule' ? 'lower' : 'upper'} case`);
  }
  return name;
}

/** `item ("," item)* close` */
export function readList<T>(cursor: Cursor, close: string, readItem: () => T): T[] {
  const items = [readItem()];
  while (cursor.accept(',')) items.push(readItem());
  cursor.expect(close, `"," or "${close}"`);
  return items;
}

export function readNumber(cursor: Cursor, expected: string): number {
  const lexeme = cursor.expect('number', expected);
  const value = Number(lexeme.text);
  // Adding 0 turns -0 into 0.
  return Number.isFinite(value) ? value + 0 : cursor.context.fail(lexeme, 'this number is too large');
}

export function readNameOrLiteral(cursor: Cursor): Name | Literal | undefined {
  const { context, next } = cursor;
  if (cursor.accept('name')) return nameOf(next, cursor);
  if (cursor.accept('regex')) return readRegex(next, context);
  if (!cursor.accept('string')) return undefined;
  const from = readString(next, context);
  if (!cursor.accept('..')) return from;
  const to = readString(cursor.expect('string', 'the string that ends the range'), context);
  for (const end of [from, to]) {
    if (end.flags || [...end.text].length > 1) context.fail(end, 'each end of a range is one character, with no flag');
  }
  if (from.text.codePointAt(0)! > to.text.codePointAt(0)!) context.fail(from, 'this range runs backwards');
  return { kind: 'range', from, to, location: cursor.since(from) };
}

/** `inRule` is for a rule's own alternatives, which may end in `%prec` and an alias. */
export function readAlternatives(cursor: Cursor, inRule: boolean, depth = 0): Alternative[] {
  const alternatives: Alternative[] = [];
  do {
    const first = cursor.next;
    const items: Expression[] = [];
    for (let item; (item = readItem(cursor, depth));) items.push(readOperator(cursor, item));
    const { text } = cursor.next;
    if (!inRule && (text === '->' || text === '%prec')) {
      const what = text === '->' ? 'an alias' : text;
      cursor.context.fail(cursor.next, `${what} can only end an alternative of a rule, outside brackets`);
    }
    let precedence = null;
    if (text === '%prec' && cursor.accept('directive')) {
      precedence = readNameOrLiteral(cursor) ?? cursor.unexpected('the name of a precedence level');
    }
    const alias = cursor.accept('->') ? readName(cursor, 'a name for the alias', 'rule').name : null;
    if (alias && cursor.next.text === '%prec') cursor.context.fail(cursor.next, '%prec goes before the alias');
    alternatives.push({ items, alias, precedence, location: cursor.since(first) });
  } while (cursor.accept('|'));
  return alternatives;
}

function readItem(cursor: Cursor, depth: number): Expression | undefined {
  const { context, next } = cursor;
  context.checkNesting(depth, next, 'the nesting of brackets');
  if (/^[?*+~]$/.test(next.type)) {
    context.fail(next, `misplaced "${next.type}"; an operator follows a name, a literal or a closing bracket`);
  }
  if (!cursor.accept('(') && !cursor.accept('[')) return readAtom(cursor, depth);
  const close = next.type === '(' ? ')' : ']';
  const alternatives = readAlternatives(cursor, false, depth + 1);
  if (cursor.next.type === 'newline') {
    context.fail(next, `this "${next.type}" is never closed; a definition goes on only in a line that starts with "|"`);
  }
  cursor.expect(close, `"${close}"`);
  return { kind: close === ')' ? 'group' : 'maybe', alternatives, location: cursor.since(next) };
}

function readAtom(cursor: Cursor, depth: number): Atom | undefined {
  const { text, location } = cursor.next;
  if (text === '%error' && cursor.accept('directive')) return { kind: 'error', location };
  const atom = readNameOrLiteral(cursor);
  if (atom?.kind !== 'rule' || !cursor.accept('{')) return atom;
  cursor.context.checkNesting(depth + 1, atom, 'the nesting of brackets');
  const args = readList(cursor, '}', () => readAtom(cursor, depth + 1) ?? cursor.unexpected('a name or a literal'));
  return { kind: 'template', name: atom.name, args, location: cursor.since(atom) };
}

function readOperator(cursor: Cursor, item: Expression): Expression {
  const { next } = cursor;
  const repeat = (operator: Repeat['operator'], min: number, max: number | null): Repeat => {
    return { kind: 'repeat', item, operator, min, max, location: cursor.since(item) };
  };
  if (cursor.accept('?')) return repeat('?', 0, 1);
  if (cursor.accept('*')) return repeat('*', 0, null);
  if (cursor.accept('+')) return repeat('+', 1, null);
  if (!cursor.accept('~')) return item;
  const min = readNumber(cursor, 'a count');
  const max = cursor.accept('..') ? readNumber(cursor, 'the greatest count') : min;
  if (min < 0 || max < min) cursor.context.fail(next, 'counts cannot be negative, and the smaller comes first');
  if (!Number.isSafeInteger(max)) cursor.context.fail(next, 'this count is too large');
  return repeat('~', min, max);
}
