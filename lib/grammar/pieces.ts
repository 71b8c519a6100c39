/** The EBNF of a terminal to one pattern. */
import { PatternError, readPattern } from '../pattern/read.js';
import { choice, literal, type Pattern, range, repeat, sequence } from '../pattern/syntax.js';
import { widthOf } from '../pattern/width.js';
import type { Context } from './context.js';
import { flagsOf, isLiteral, patternText } from './literals.js';
import type { Alternative, Expression, Literal, Name, StringLiteral } from './syntax.js';

/** A pattern, with what Lark would know of it. Lark joins pieces as text, and orders them by that text's length. */
export interface Piece {
  readonly pattern: Pattern;
  /** Set if the piece is one string. */
  readonly string: StringLiteral | null;
  readonly flags: string;
  readonly length: number;
}

export interface Joining {
  readonly context: Context;
  readonly regexFlags: string;
  pieceOf(terminal: Name): Piece;
}

export function joinAlternatives(alternatives: readonly Alternative[], joining: Joining): Piece {
  const options = alternatives.map(({ items }) => {
    const parts = items.map((item) => joinItem(item, joining));
    return parts.length === 1 ? parts[0] : joined(sequence, parts, 0);
  });
  if (options.length === 1) return options[0];
  // A regex takes the first option that matches, so `"=" | "=="` would never match the longer one.
  const minWidth = ({ pattern }: Piece): number => widthOf(pattern).min;
  options.sort((a, b) => maxWidth(b) - maxWidth(a) || minWidth(b) - minWidth(a) || b.length - a.length);
  return joined(choice, options, '(?:)'.length + options.length - 1);
}

export function maxWidth({ pattern }: Piece): number {
  return Math.min(widthOf(pattern).max, Number.MAX_VALUE);
}

function joined(join: (patterns: Pattern[]) => Pattern, parts: readonly Piece[], punctuation: number): Piece {
  const length = parts.reduce((sum, part) => sum + lengthInside(part), punctuation);
  return { pattern: join(parts.map(({ pattern }) => pattern)), string: null, flags: '', length };
}

/** Inside another pattern a string is escaped, and each flag puts `(?i:)` around its piece. */
function lengthInside({ string, flags, length }: Piece): number {
  const backslashes = string?.text.match(/[()[\]{}?*+\-|^$\\.&~# \t-\r]/g)?.length ?? 0;
  return length + backslashes + flags.length * '(?i:)'.length;
}

function joinItem(item: Expression, joining: Joining): Piece {
  if (isLiteral(item)) {
    const string = item.kind === 'string' ? item : null;
    return { pattern: patternOf(item, joining), string, flags: flagsOf(item), length: [...patternText(item)].length };
  }
  switch (item.kind) {
    case 'group':
      return joinAlternatives(item.alternatives, joining);
    case 'maybe':
      return repeated(joinAlternatives(item.alternatives, joining), 0, 1, '?');
    case 'repeat': {
      const { operator, min, max } = item;
      const suffix = operator !== '~' ? operator : min === max ? `{${min}}` : `{${min},${max}}`;
      return repeated(joinItem(item.item, joining), min, max, suffix);
    }
    default:
      // `check` has refused every other kind.
      return joining.pieceOf(item as Name);
  }
}

function repeated(body: Piece, min: number, max: number | null, suffix: string): Piece {
  const length = lengthInside(body) + `(?:)${suffix}`.length;
  return { pattern: repeat(body.pattern, min, max), string: null, flags: body.flags, length };
}

function patternOf(item: Literal, { context, regexFlags }: Joining): Pattern {
  const flags = flagsOf(item) + regexFlags;
  if (item.kind === 'string') return literal(item.text, flags.includes('i'));
  if (item.kind === 'range') {
    return range(item.from.text.codePointAt(0)!, item.to.text.codePointAt(0)!, flags.includes('i'));
  }
  try {
    return readPattern(item.text, flags, context.limits);
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    const start = item.location.start + 1 + error.offset;
    return context.fail({ location: { ...item.location, start } }, `cannot use this regex: ${error.reason}`);
  }
}
