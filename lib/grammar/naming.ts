/** Gives every literal in a rule, and every pattern of an `%ignore`, a terminal with the name that Lark gives it. */
import { components } from '../base/graph.js';
import { abridged, isGroup, printAlternatives, printAtom, soleItem } from './expressions.js';
import { isLiteral, literalKey } from './literals.js';
import type { Alternative, Definitions, Expression, Literal, Location, TerminalDefinition } from './syntax.js';
import type { PlainRule } from './templates.js';

const MARKS = [...'.,:;+-*/\\|?!@#$%^&_<>="\'`~(){}[]\n\t ', '\r\n'];
const MARK_NAMES = (
  'DOT COMMA COLON SEMICOLON PLUS MINUS STAR SLASH BACKSLASH VBAR QMARK BANG AT HASH DOLLAR PERCENT CIRCUMFLEX ' +
  'AMPERSAND UNDERSCORE LESSTHAN MORETHAN EQUAL DBLQUOTE QUOTE BACKQUOTE TILDE LPAR RPAR LBRACE RBRACE LSQB RSQB ' +
  'NEWLINE TAB SPACE CRLF'
).split(' ');

const UNICODE_WORD = String.raw`^(?![\p{Nd}\p{Nl}])[\p{L}\p{Mn}\p{Mc}\p{Pc}\p{Nd}\p{Nl}]+$`;

export interface Naming {
  /** The named terminals, and then the anonymous ones. */
  readonly terminals: ReadonlyMap<string, TerminalDefinition>;
  /** How messages show each anonymous terminal. */
  readonly displays: ReadonlyMap<string, string>;
  readonly ignored: ReadonlySet<string>;
  /** The terminal for each `literalKey`. */
  readonly names: ReadonlyMap<string, string>;
}

/** Unused rules name their literals too, so a token's type does not depend on the start. */
export function nameTerminals(definitions: Definitions, reached: readonly PlainRule[]): Naming {
  const terminals = new Map(definitions.terminals.map((terminal) => [terminal.name, terminal]));
  const displays = new Map<string, string>();
  const add = (name: string, alternatives: readonly Alternative[], location: Location): string => {
    terminals.set(name, { kind: 'terminal', name, priority: 0, alternatives, fragment: false, location });
    displays.set(name, abridged(printAlternatives(alternatives, printAtom)));
    return name;
  };

  const ignored = definitions.ignores.map(({ alternatives, location }, i) => {
    const item = soleItem(alternatives);
    return item?.kind === 'terminal' ? item.name : add(`__IGNORE_${i}`, alternatives, location);
  });

  const names = namesOfLiterals([...terminals.values()]);
  const templates = new Set(reached.map((rule) => rule.definition).filter(({ params }) => params.length > 0));
  const taken = new Set(terminals.keys());
  let count = 0;
  for (const { alternatives } of [...definitions.rules.filter(({ params }) => params.length === 0), ...templates]) {
    const literals = literalsOf(alternatives).filter(({ key }) => !names.has(key));
    for (const { literal, key } of literals.toSorted((a, b) => b.depth - a.depth)) {
      if (names.has(key)) continue;
      const natural = literal.kind === 'string' ? naturalName(literal.text) : undefined;
      const name = natural === undefined || taken.has(natural) ? `__ANON_${count++}` : natural;
      taken.add(name);
      names.set(key, name);
    }
    for (const { literal, key } of literals) {
      const { location } = literal;
      const name = names.get(key)!;
      if (!terminals.has(name)) add(name, [{ items: [literal], alias: null, precedence: null, location }], location);
    }
  }
  return { terminals, displays, ignored: new Set(ignored), names };
}

interface Occurrence {
  readonly literal: Literal;
  readonly key: string;
  /** Lark names the deepest first. That says which of `"a"` and `"A"` is `A`, and names break ties in the lexer. */
  readonly depth: number;
}

function literalsOf(alternatives: readonly Alternative[]): Occurrence[] {
  const found: Occurrence[] = [];
  const visit = (item: Expression, depth: number): void => {
    if (isLiteral(item)) found.push({ literal: item, key: literalKey(item), depth });
    else if (item.kind === 'repeat') visit(item.item, depth + 1);
    else if (item.kind === 'template') for (const arg of item.args) visit(arg, depth + 1);
    else if (isGroup(item)) visitAll(item.alternatives, depth + (item.kind === 'group' ? 2 : 3));
  };
  const visitAll = (options: readonly Alternative[], depth: number): void => {
    for (const { items, alias } of options) for (const item of items) visit(item, alias ? depth + 1 : depth);
  };
  visitAll(alternatives, 0);
  return found;
}

/** For each terminal that is one literal, directly or through other names. Of equal ones, the last written counts. */
function namesOfLiterals(terminals: readonly TerminalDefinition[]): Map<string, string> {
  const indexes = new Map(terminals.map(({ name }, i) => [name, i]));
  const items = terminals.map(({ alternatives }) => soleItem(alternatives));
  const graph = items.map((item) => (item?.kind === 'terminal' ? [indexes.get(item.name)!] : []));
  for (const [i] of components(graph)) if (graph[i].length > 0) items[i] = items[graph[i][0]];
  const names = new Map<string, string>();
  for (const terminal of inWrittenOrder(terminals)) {
    const item = items[indexes.get(terminal.name)!];
    if (item && isLiteral(item) && !terminal.fragment) names.set(literalKey(item), terminal.name);
  }
  return names;
}

/** Imported terminals first. One that is overridden stands where that is written. */
export function inWrittenOrder(terminals: readonly TerminalDefinition[]): TerminalDefinition[] {
  const position = ({ location }: TerminalDefinition): number => (location.source === 0 ? location.start : -1);
  return terminals.toSorted((a, b) => position(a) - position(b));
}

function naturalName(text: string): string | undefined {
  if (MARKS.includes(text)) return MARK_NAMES[MARKS.indexOf(text)];
  // Unicode classes are slow to build, and V8 builds those of a regex literal as soon as it reads the code.
  const word = /^[\0-~]*$/.test(text) ? /^(?!\d|__anon_)\w+$/i : new RegExp(UNICODE_WORD, 'u');
  return word.test(text) ? text.toUpperCase() : undefined;
}
