/** The first pass: the text of one file to its statements. */
import { type Context, suggestion } from './context.js';
import { nameOf, readAlternatives, readList, readName, readNameOrLiteral, readNumber } from './read-expression.js';
import { Cursor, type Lexeme, scan } from './scan.js';
import type { Associativity, Definition, Literal, Name, Statement } from './syntax.js';

const DIRECTIVES = '%import %ignore %declare %override %extend %left %right %nonassoc %whole_words'.split(' ');

export function readStatements(source: number, context: Context): Statement[] {
  const cursor = new Cursor(scan(source, context), context);
  const lines: (Statement | Statement[])[] = [];
  while (!cursor.done) {
    if (cursor.accept('newline')) continue;
    const directive = cursor.accept('directive');
    lines.push(directive ? readDirective(cursor, directive) : { kind: 'define', definition: readDefinition(cursor) });
    const { next } = cursor;
    if (next.type === ')' || next.type === ']') context.fail(next, `this "${next.type}" closes no bracket`);
    cursor.expect('newline', directive ? 'the end of the line' : 'a name, a "string", a /regex/ or a bracket');
  }
  return lines.flat();
}

function readDefinition(cursor: Cursor): Definition {
  const { context, next: first } = cursor;
  const bangFirst = cursor.accept('!');
  const inline = cursor.accept('?') !== undefined;
  const keepsTokens = (bangFirst ?? cursor.accept('!')) !== undefined;
  const { kind, name, location } = readName(cursor, 'a definition, a directive, or "|" to go on with the line above');
  const isRule = kind === 'rule';
  if (!isRule && (inline || keepsTokens)) context.fail(first, `only a rule can be marked with "${first.text}"`);
  if (inline && name.startsWith('_')) context.fail(first, `${name} is always spliced, so it cannot be marked with "?"`);
  const params = isRule && cursor.accept('{') ? readList(cursor, '}', () => readName(cursor, 'a parameter', kind)) : [];
  const priority = cursor.accept('.') ? readNumber(cursor, 'a priority, since a name cannot hold a dot') : 0;
  if (!cursor.accept(':')) {
    const { text } = cursor.next;
    const isOtherSign = /^(?::*=|->)$/.test(text);
    context.fail(cursor.next, isOtherSign ? `write ":" after ${name}, not "${text}"` : `missing ":" after ${name}`);
  }
  const alternatives = readAlternatives(cursor, isRule);
  if (!isRule) return { kind, name, priority, alternatives, fragment: false, location };
  const aliased = name.startsWith('_') && alternatives.find(({ alias }) => alias !== null);
  if (aliased) context.fail(aliased, `${name} is spliced into its parent, so it cannot have an alias`);
  const names = new Set<string>();
  for (const param of params) {
    if (names.has(param.name)) context.fail(param, `${name} has two parameters named ${param.name}`);
    names.add(param.name);
  }
  return { kind, name, label: name, params: [...names], inline, keepsTokens, priority, alternatives, location };
}

function readDirective(cursor: Cursor, directive: Lexeme): Statement | Statement[] {
  const word = directive.text.slice(1);
  switch (word) {
    case 'import':
      return readImport(cursor, directive);
    case 'override':
    case 'extend':
      return { kind: word, definition: readDefinition(cursor) };
    case 'ignore':
      if (cursor.next.type === 'newline') cursor.unexpected('a terminal to ignore');
      return { kind: word, alternatives: readAlternatives(cursor, false), location: cursor.since(directive) };
    case 'declare':
      return readDeclarations(cursor);
    case 'left':
    case 'right':
    case 'nonassoc':
      return readPrecedence(cursor, directive, word);
    case 'whole_words':
      return { kind: 'wholeWords' };
    case 'prec':
    case 'error':
      return cursor.context.fail(directive, `%${word} belongs in an alternative of a rule`);
    default:
      return cursor.context.fail(directive, `unknown directive %${word}${suggestion(directive.text, DIRECTIVES)}`);
  }
}

function readDeclarations(cursor: Cursor): Statement[] {
  const statements: Statement[] = [];
  do {
    const { name, location } = readName(cursor, 'a terminal to declare', 'terminal');
    const definition: Definition = { kind: 'terminal', name, priority: 0, alternatives: [], fragment: false, location };
    statements.push({ kind: 'define', definition });
  } while (cursor.next.type === 'name');
  return statements;
}

function readPrecedence(cursor: Cursor, directive: Lexeme, associativity: Associativity): Statement {
  const members: (Name | Literal)[] = [];
  do members.push(readNameOrLiteral(cursor) ?? cursor.unexpected('a string, a terminal or a name for the level'));
  while (cursor.next.type !== 'newline');
  return { kind: 'precedence', associativity, members, location: cursor.since(directive) };
}

/** One statement for each name. */
function readImport(cursor: Cursor, directive: Lexeme): Statement[] {
  const relative = cursor.accept('.') !== undefined;
  const parts: Lexeme[] = [];
  do parts.push(cursor.expect('name', 'a dotted name, as in %import common.WORD'));
  while (cursor.accept('.'));
  const statement = (name: Name, as: Name): Statement => {
    if (as.kind !== name.kind)
      cursor.context.fail(as, `${name.name} is a ${name.kind}, so its new name keeps its case`);
    return { kind: 'import', path: parts.map(({ text }) => text), relative, name, as, location: directive.location };
  };
  if (cursor.accept('(')) {
    return readList(cursor, ')', () => readName(cursor, 'a name to import')).map((name) => statement(name, name));
  }
  if (parts.length === 1) cursor.unexpected(`what to import: ${parts[0].text}.NAME or ${parts[0].text} (NAME, ...)`);
  const name = nameOf(parts.pop()!, cursor);
  return [statement(name, cursor.accept('->') ? readName(cursor, 'a new name') : name)];
}
