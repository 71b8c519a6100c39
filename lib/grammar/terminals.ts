/** The fifth pass: the terminals in use, numbered, with their patterns compiled. */
import { type CompiledPattern, ERROR_TERMINAL } from '../base/compiled.js';
import { components } from '../base/graph.js';
import { compilePattern } from '../pattern/compile.js';
import { PatternError } from '../pattern/pattern-error.js';
import { sizeOf, widthOf } from '../pattern/width.js';
import { type Context, NOWHERE } from './context.js';
import { atomsOf } from './expressions.js';
import { isLiteral, literalKey } from './literals.js';
import type { GrammarTerminal } from './model.js';
import { nameTerminals, type Naming } from './naming.js';
import { applyPriority, type LoadOptions } from './options.js';
import { joinAlternatives, type Joining, maxWidth, type Piece } from './pieces.js';
import type { Atom, Definitions, Location, TerminalDefinition } from './syntax.js';
import type { PlainRule } from './templates.js';

/** Not a regex literal, whose Unicode classes V8 would build for every grammar. */
const ENDS_IN_WORD = String.raw`[\p{L}\p{N}\p{M}\p{Pc}]$`;

export interface Vocabulary {
  /** None has its `level` yet. */
  readonly terminals: readonly GrammarTerminal[];
  readonly lexOrder: readonly number[];
  /** Undefined for what is not a terminal in use. */
  symbolOf(atom: Atom): number | undefined;
}

export function buildVocabulary(
  definitions: Definitions,
  rules: readonly PlainRule[],
  options: LoadOptions,
  context: Context,
): Vocabulary {
  const naming = nameTerminals(definitions, rules);
  const nameOf = (atom: Atom): string | undefined => {
    if (isLiteral(atom)) return naming.names.get(literalKey(atom));
    return atom.kind === 'error' ? ERROR_TERMINAL : atom.name;
  };
  const atoms = rules.flatMap(({ leaves }) => leaves.map(({ atom }) => atom));
  const usedNames = new Set([...atoms.map(nameOf), ...naming.ignored, ...options.keepTerminals]);
  const used = [...naming.terminals.values()].filter(({ name }) => usedNames.has(name));
  const pieces = buildPieces(used, naming, options.regexFlags, context);

  const terminals = [textless('$END', 'end of input', NOWHERE)];
  for (const { name, priority, location } of used) {
    const piece = pieces.get(name);
    const display = piece?.string?.spelling ?? naming.displays.get(name) ?? name;
    const plain = { ...textless(name, display, location), priority: applyPriority(priority, options) };
    const terminal = piece ? withPattern(plain, piece, definitions.wholeWords, options, context) : plain;
    terminals.push({ ...terminal, ignored: naming.ignored.has(name) });
  }
  const error = atoms.find(({ kind }) => kind === 'error');
  if (error) terminals.push(textless(ERROR_TERMINAL, '%error', error.location));

  const symbols = new Map<string | undefined, number>(terminals.map(({ name }, symbol) => [name, symbol]));
  return { terminals, lexOrder: lexOrder(terminals, pieces), symbolOf: (atom) => symbols.get(nameOf(atom)) };
}

function textless(name: string, display: string, location: Location): GrammarTerminal {
  const nothing = { literal: null, regex: null, pattern: null, flags: '', wholeWord: false, ignored: false };
  return { name, display, priority: 0, ...nothing, location, level: null };
}

/** The patterns of `used` and of the terminals inside them, innermost first, since a chain may be long. */
function buildPieces(
  used: readonly TerminalDefinition[],
  naming: Naming,
  regexFlags: string,
  context: Context,
): Map<string, Piece> {
  const needed = [...used];
  const indexes = new Map(needed.map(({ name }, i) => [name, i]));
  const graph: number[][] = [];
  for (const { alternatives } of needed) {
    const names = atomsOf(alternatives).flatMap((atom) => (atom.kind === 'terminal' ? atom.name : []));
    for (const name of names) if (!indexes.has(name)) indexes.set(name, needed.push(naming.terminals.get(name)!) - 1);
    graph.push(names.map((name) => indexes.get(name)!));
  }
  const pieces = new Map<string, Piece>();
  const joining: Joining = {
    context,
    regexFlags,
    pieceOf: (part) =>
      pieces.get(part.name) ?? context.fail(part, `${part.name} is only declared, so it has no pattern to use here`),
  };
  for (const [i] of components(graph)) {
    const { name, alternatives } = needed[i];
    if (alternatives.length > 0) pieces.set(name, joinAlternatives(alternatives, joining));
  }
  return pieces;
}

function withPattern(
  terminal: GrammarTerminal,
  { pattern, string, flags }: Piece,
  wholeWords: boolean,
  { regexFlags }: LoadOptions,
  context: Context,
): GrammarTerminal {
  const what = `the terminal ${terminal.display}`;
  context.checkSize(sizeOf(pattern), what);
  context.work(4 * sizeOf(pattern));
  if (widthOf(pattern).min === 0) {
    context.fail(
      terminal,
      `${what} can match the empty string; make it match some text, and optional where it is used`,
    );
  }
  let regex: CompiledPattern | null = null;
  try {
    if (!string || (flags + regexFlags).includes('i')) regex = compilePattern(pattern, { dfa: !string });
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    context.fail(terminal, `cannot use ${what}: ${error.reason}`);
  }
  const wholeWord = wholeWords && string !== null && new RegExp(ENDS_IN_WORD, 'u').test(string.text);
  return { ...terminal, literal: string?.text ?? null, regex, pattern, flags, wholeWord };
}

/** By higher priority, greater maximum width, longer pattern text, and then name. */
function lexOrder(terminals: readonly GrammarTerminal[], pieces: ReadonlyMap<string, Piece>): number[] {
  return terminals
    .flatMap(({ name, priority }, symbol) => {
      const piece = pieces.get(name);
      return piece ? { symbol, name, priority, width: maxWidth(piece), length: piece.length } : [];
    })
    .sort((a, b) => b.priority - a.priority || b.width - a.width || b.length - a.length || (a.name < b.name ? -1 : 1))
    .map(({ symbol }) => symbol);
}
