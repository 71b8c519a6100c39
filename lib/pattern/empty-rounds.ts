/**
 * When a round of a greedy repeat matches nothing, Python leaves the repeat. JavaScript rejects that round and looks
 * for a longer one first, so `(?:|a)*` matches "" in Python and "aa" in JavaScript. They agree if the body tries the
 * empty match last, as most do. The other repeats are rewritten here, so that they have no empty rounds.
 */
import { PatternError } from './pattern-error.js';
import { usesCaptures } from './source.js';
import { childrenOf, choice, look, repeat, sequence, type Pattern, type Repeat } from './syntax.js';
import { bottomUp, depthOf, MAX_DEPTH, sizeOf, widthOf } from './width.js';

const EMPTY = sequence([]);
const MAX_UNROLLED_ROUNDS = 8;
const MAX_GROWTH = 10_000;

/** An equal pattern whose repeats mean the same by either rule. */
export const settleEmptyRounds: (pattern: Pattern) => Pattern = bottomUp<Pattern>((original, children) => {
  const pattern = withChildren(original, children);
  if (pattern.kind !== 'repeat' || pattern.lazy || pattern.min === pattern.max) return pattern;
  return prefersEmpty(pattern.body) ? rewrite(pattern) : pattern;
});

function withChildren(pattern: Pattern, children: readonly Pattern[]): Pattern {
  if (childrenOf(pattern).every((child, i) => child === children[i])) return pattern;
  if (pattern.kind === 'sequence') return sequence(children);
  return 'body' in pattern ? { ...pattern, body: children[0] } : choice(children);
}

/** Whether it may try an empty match before a longer one. */
function prefersEmpty(pattern: Pattern): boolean {
  if (pattern.kind === 'look' || pattern.kind === 'atomic' || widthOf(pattern).min > 0) return false;
  if (pattern.kind === 'repeat' && pattern.lazy && pattern.min !== pattern.max) return true;
  if (pattern.kind === 'choice') {
    const firstEmpty = pattern.options.findIndex((option) => widthOf(option).min === 0);
    if (pattern.options.slice(firstEmpty + 1).some((option) => widthOf(option).max > 0)) return true;
  }
  return childrenOf(pattern).some(prefersEmpty);
}

function rewrite({ body, min, max }: Repeat): Pattern {
  const required = min === 0 ? EMPTY : repeat(copyable(body), min, min);
  if (max === min + 1) return sequence([required, choice([body, EMPTY])]);
  if (max !== null) throw refusal('an upper bound');
  if (usesCaptures(body)) throw refusal('a backreference, its group or an atomic part');
  // At each place Python tries an early round, then what follows the repeat, and then a late round.
  const { early, late } = split(body);
  const earlyRounds = early ? repeat(early, 0, null) : EMPTY;
  return sequence([required, earlyRounds, late ? repeat(sequence([late, earlyRounds]), 0, null, true) : EMPTY]);
}

function refusal(feature: string): PatternError {
  return new PatternError(`a repeat whose body prefers to match nothing is not supported with ${feature}`);
}

/** `null` never matches. */
type Part = Pattern | null;

/** The ways to match a pattern, in order: those before the first empty one, the condition of that, and the rest. */
interface Split {
  readonly early: Part;
  readonly empty: Part;
  readonly late: Part;
}

function split(pattern: Pattern): Split {
  if (widthOf(pattern).min > 0) return { early: pattern, empty: null, late: null };
  switch (pattern.kind) {
    case 'choice':
      return pattern.options.map(split).reduce(splitChoice, { early: null, empty: null, late: null });
    case 'sequence':
      return pattern.items.reduce(splitSequence, { early: null, empty: EMPTY, late: null });
    case 'repeat':
      return splitRepeat(pattern);
    default:
      return { early: null, empty: pattern, late: null };
  }
}

function splitChoice(a: Split, b: Split): Split {
  return bounded({
    early: any(a.early, all(not(a.empty), b.early)),
    empty: a.empty === EMPTY || b.empty === EMPTY ? EMPTY : any(a.empty, b.empty),
    late: any(a.late, all(a.empty, b.early), b.late),
  });
}

function splitSequence(a: Split, item: Pattern): Split {
  const b = split(item);
  return bounded({
    early: any(all(a.early, item), all(a.empty, b.early), all(not(b.empty), a.late, item)),
    empty: all(a.empty, b.empty),
    late: any(all(a.empty, b.late), all(b.empty, a.late, item)),
  });
}

function splitRepeat({ body, min, max, lazy }: Repeat): Split {
  if (max === 0) return split(EMPTY);
  if (min > MAX_UNROLLED_ROUNDS) throw refusal('a large count inside');
  const rest = max === 1 ? EMPTY : repeat(body, Math.max(min - 1, 0), max && max - 1, lazy);
  const round = split(body);
  if (min > 0) return splitSequence(round, rest);
  const more = all(any(round.early, round.late), rest);
  return { early: lazy ? null : more, empty: EMPTY, late: lazy ? more : null };
}

function bounded(result: Split): Split {
  const whole = any(result.early, result.empty, result.late);
  if (whole) copyable(whole);
  return result;
}

/** Rewriting copies parts, so repeats inside repeats could grow exponentially. */
function copyable(pattern: Pattern): Pattern {
  if (sizeOf(pattern) > MAX_GROWTH || depthOf(pattern) > MAX_DEPTH) throw refusal('so large a body');
  return pattern;
}

function any(...parts: Part[]): Part {
  const options = parts.filter((part) => part !== null);
  return options.length === 0 ? null : choice(options);
}

function all(...parts: Part[]): Part {
  if (!parts.every((part) => part !== null)) return null;
  const items = parts.filter((part) => part !== EMPTY);
  return items.length === 0 ? EMPTY : sequence(items);
}

function not(condition: Part): Part {
  if (condition === null) return EMPTY;
  return condition === EMPTY ? null : look(condition, false, true);
}
