import { type AnyParser, checkedParser } from '../../any-parser.js';
import type { Dfa } from '../../base/compiled.js';
import { printAlternatives, printAtom } from '../../grammar/expressions.js';
import type { Grammar, GrammarTerminal } from '../../grammar/model.js';
import { type Attributes, Dot, filled, label, markup } from './dot.js';
import { FAINT, INK, legible, LINE, MONO, RULE, TOKEN } from './style.js';

const DEAD = 0;
const START = 1;
const STRINGS_IN_A_LINE = 4;
const INNER: Attributes = { shape: 'circle', label: '', width: 0.2, height: 0.2, style: 'filled', ...filled(RULE) };

/**
 * The scanner as it runs, as DOT: a string is compared whole, a regex runs as a DFA on ASCII text, and one that has
 * no DFA (a dashed edge) is left to `RegExp`.
 */
export function scannerToDot(parser: AnyParser): string {
  const { grammar, options } = checkedParser(parser);
  const dot = new Dot('scanner', { rankdir: 'LR', nodesep: 0.18 });
  const start = dot.node({ ...INNER, fillcolor: INK, color: INK });
  const terminals = grammar.lexOrder.map((symbol) => grammar.terminals[symbol]);
  for (const terminal of terminals.filter(({ literal }) => literal === null)) {
    if (terminal.regex!.dfa) addDfa(dot, start, terminal.regex!.dfa, terminal);
    else dot.edge(start, dot.node(accepting(terminal, writtenPattern(grammar, terminal))), { style: 'dashed' });
  }
  const strings = terminals.filter(({ literal }) => literal !== null);
  if (strings.length > 0) dot.edge(start, dot.node(stringsNode(strings)));
  return dot.text(options);
}

function accepting({ name, display, ignored }: GrammarTerminal, pattern: string = display): Attributes {
  const notes = pattern === display ? [] : [markup(pattern, { face: MONO, size: 10 })];
  if (ignored) notes.push(markup('ignored', { size: 9, colour: FAINT }));
  const colours = ignored ? { fill: '#f1f3f5', stroke: LINE } : TOKEN;
  return { label: label(markup(name.startsWith('__') ? display : name), ...notes), ...filled(colours) };
}

function stringsNode(strings: readonly GrammarTerminal[]): Attributes {
  const lines = [markup('strings', { size: 9, colour: FAINT })];
  for (let first = 0; first < strings.length; first += STRINGS_IN_A_LINE) {
    const words = strings.slice(first, first + STRINGS_IN_A_LINE);
    lines.push(
      words
        .map(({ display, ignored }) => markup(display, { face: MONO, size: 11, colour: ignored ? LINE : INK }))
        .join('&#160;&#160;'),
    );
  }
  return { label: label(...lines), ...filled(TOKEN) };
}

function edgeLabel(text: string): Attributes {
  return { label: label(markup(text, { face: MONO })) };
}

function writtenPattern({ definitions }: Grammar, { name, display }: GrammarTerminal): string {
  const definition = definitions.terminals.find((each) => each.name === name);
  return definition ? printAlternatives(definition.alternatives, printAtom) : display;
}

function addDfa(dot: Dot, start: string, dfa: Dfa, terminal: GrammarTerminal): void {
  const same = representatives(dfa);
  const names = new Map<number, string>();
  const addEdges = (state: number, from: string): void => {
    const codesTo = new Map<number, number[]>();
    dfa.classes.forEach((kind, code) => {
      const target = same[dfa.next[state][kind]];
      if (target !== DEAD && !codesTo.get(target)?.push(code)) codesTo.set(target, [code]);
    });
    for (const [target, codes] of codesTo) {
      if (!names.has(target)) names.set(target, dot.node(dfa.accepting.includes(target) ? accepting(terminal) : INNER));
      dot.edge(from, names.get(target)!, edgeLabel(setText(codes, dfa.classes.length)));
    }
  };
  addEdges(START, start);
  for (const [state, name] of names) addEdges(state, name);
}

/** For each state, the first that behaves as it does (Moore, 1956). The lexer has no need to merge them. */
function representatives({ next, accepting }: Dfa): number[] {
  let same: number[] = next.map((_, state) => Number(accepting.includes(state)));
  for (;;) {
    const keys = next.map((row, state) => `${same[state]} ${row.map((target) => same[target])}`);
    const finer = keys.map((key) => keys.indexOf(key));
    if (finer.every((first, state) => first === same[state])) return same;
    same = finer;
  }
}

/** `a`, `[0-9a-f]` or `[^"]`. */
function setText(codes: readonly number[], size: number): string {
  if (codes.length === size) return 'any';
  const shown = (code: number): string =>
    code === 32 ? '␣' : legible(String.fromCharCode(code)).replace('\\u00', '\\x');
  if (codes.length === 1 && /\w/.test(String.fromCharCode(codes[0]))) return shown(codes[0]);
  const negated = codes.length > size * 0.6;
  const members = negated ? [...Array(size).keys()].filter((code) => !codes.includes(code)) : codes;
  const inSet = (code: number): string => shown(code).replace(/^[\\\]^-]$/, '\\$&');
  const pieces = members.map((code, i) => {
    const [follows, precedes] = [members[i - 1] === code - 1, members[i + 1] === code + 1];
    if (!follows || !precedes) return inSet(code);
    return members[i - 2] === code - 2 ? '' : '-';
  });
  return `[${negated ? '^' : ''}${pieces.join('')}]`;
}
