/**
 * Terminals as one automaton whose threads keep a backtracking matcher's order of preference, as in Pike's machine.
 *
 * A terminal's own match is that of its first thread to succeed. So a token may end only if every thread ahead of
 * the one that ends it fails on the text that follows. A thread that passes something which the automaton cannot
 * check is in doubt: it may end a token, but never keeps another from ending one. Both err towards more tokens.
 */
import { ANY } from '../../pattern/classes.js';
import { type CharSet, childrenOf, type Pattern, type Repeat, repeat } from '../../pattern/syntax.js';
import { bottomUp, depthOf, widthOf } from '../../pattern/width.js';
import type { Alphabet } from './alphabet.js';

/** A node of the automaton, times two, plus one if in doubt. */
export type Thread = number;

/** A counted repeat that would take more nodes than this is widened to a loop. */
const MAX_UNROLLED = 400;
const MAX_PATTERN_SIZE = 50_000;
const MAX_PATTERN_DEPTH = 200;
const MATCH = 0;

type Node =
  | { readonly kind: 'match' }
  | { readonly kind: 'step'; readonly letters: ReadonlySet<number>; readonly next: number }
  | { readonly kind: 'check'; readonly holds: (before: number, after: number) => boolean; readonly next: number }
  | { readonly kind: 'doubt'; readonly next: number }
  | { readonly kind: 'fork'; readonly options: number[] };

/** What some threads do between two letters. */
export interface Advance {
  /** The threads that take the second letter, in order. */
  readonly moved: readonly Thread[];
  /** `undefined` if none ends before that letter. Else those of `moved` that are ahead of it and not in doubt. */
  readonly rivals: readonly Thread[] | undefined;
  /** Whether one that is not in doubt ends. */
  readonly surelyEnds: boolean;
}

const nodeCountOf = bottomUp<number>((pattern, counts) => {
  const sum = counts.reduce((a, b) => a + b, 1);
  if (pattern.kind === 'backreference' && pattern.ignoreCase) return Infinity;
  if (pattern.kind !== 'repeat') return sum;
  const unrolled = sum * (pattern.max ?? pattern.min + 1);
  return unrolled <= MAX_UNROLLED || isSimple(pattern) ? Math.max(sum, unrolled) : 2 * sum;
});

function isSimple({ min, max }: Repeat): boolean {
  return min <= 1 && (max === null || max <= 1);
}

/** The pattern, or else one in doubt that matches any text. */
export function tractable(pattern: Pattern): Pattern {
  const fits = depthOf(pattern) <= MAX_PATTERN_DEPTH && nodeCountOf(pattern) <= MAX_PATTERN_SIZE;
  return fits ? pattern : { kind: 'atomic', body: repeat(ANY, 1, null) };
}

/** Every set that the automaton for these patterns may ask its alphabet for. */
export function setsIn(patterns: readonly Pattern[]): CharSet[] {
  const all = new Set<Pattern>([ANY, ...patterns]);
  for (const pattern of all) {
    if (pattern.kind === 'boundary') all.add(pattern.word);
    for (const child of childrenOf(pattern)) all.add(child);
  }
  return [...all].filter((pattern) => pattern.kind === 'set');
}

export class Threads {
  /** The sets of letters that some node looks back at. */
  readonly lookedBackAt = new Set<ReadonlySet<number>>();
  private readonly nodes: Node[] = [{ kind: 'match' }];

  constructor(private readonly alphabet: Alphabet) {}

  /** The first thread of a `tractable` pattern. */
  start(pattern: Pattern): Thread {
    return this.enter(pattern, MATCH) * 2;
  }

  advance(threads: readonly Thread[], before: number, after: number): Advance {
    const moved = new Set<Thread>();
    let rivals: Thread[] | undefined;
    const seen = new Set<Thread>();
    const todo = threads.toReversed();
    for (let thread = todo.pop(); thread !== undefined; thread = todo.pop()) {
      const doubt = thread & 1;
      if (seen.has(thread) || seen.has(thread - doubt)) continue;
      seen.add(thread);
      const node = this.nodes[thread >> 1];
      if (node.kind === 'match') {
        rivals ??= [...moved].filter(isSure);
        if (!doubt) return { moved: [...moved], rivals, surelyEnds: true };
      } else if (node.kind === 'step') {
        if (node.letters.has(after)) moved.add(node.next * 2 + doubt);
      } else if (node.kind === 'fork') {
        for (let i = node.options.length - 1; i >= 0; i--) todo.push(node.options[i] * 2 + doubt);
      } else if (node.kind === 'doubt') todo.push(node.next * 2 + 1);
      else if (node.holds(before, after)) todo.push(node.next * 2 + doubt);
    }
    return { moved: [...moved], rivals, surelyEnds: false };
  }

  /** The only letters before which some threads can move or end, ascending. */
  lettersFor(threads: readonly Thread[]): number[] {
    const letters = new Set<number>();
    const reached = new Set(threads.map((thread) => this.nodes[thread >> 1]));
    for (const node of reached) {
      if (node.kind === 'match') return [...this.alphabet.samples.keys()];
      if (node.kind === 'step') node.letters.forEach((letter) => letters.add(letter));
      else for (const next of node.kind === 'fork' ? node.options : [node.next]) reached.add(this.nodes[next]);
    }
    return [...letters].sort((a, b) => a - b);
  }

  private add(node: Node): number {
    return this.nodes.push(node) - 1;
  }

  /** The node that matches `pattern` and then goes on to `next`. */
  private enter(pattern: Pattern, next: number): number {
    const inDoubt = (node: number): number => this.add({ kind: 'doubt', next: node });
    switch (pattern.kind) {
      case 'set':
        return this.add({ kind: 'step', letters: this.alphabet.lettersIn(pattern), next });
      case 'sequence':
        return pattern.items.reduceRight((rest, item) => this.enter(item, rest), next);
      case 'choice':
        return this.add({ kind: 'fork', options: pattern.options.map((option) => this.enter(option, next)) });
      case 'group':
        return this.enter(pattern.body, next);
      case 'atomic':
        return inDoubt(this.enter(pattern.body, next));
      case 'backreference':
        return inDoubt(this.enter(repeat(ANY, Math.min(pattern.min, 1), pattern.max === 1 ? 1 : null), next));
      case 'repeat': {
        const { body, min, max } = pattern;
        const fits = isSimple(pattern) || (nodeCountOf(body) + 1) * (max ?? min + 1) <= MAX_UNROLLED;
        const entry = this.enterRepeat(fits ? pattern : { ...pattern, min: Math.min(min, 1), max: null }, next);
        // Engines differ on rounds that match nothing.
        return fits && widthOf(body).min > 0 ? entry : inDoubt(entry);
      }
      case 'boundary': {
        const word = this.alphabet.lettersIn(pattern.word);
        this.lookedBackAt.add(word);
        return this.add({ kind: 'check', holds: (a, b) => (word.has(a) !== word.has(b)) !== pattern.negated, next });
      }
      case 'look': {
        const { body, behind, negated } = pattern;
        if (body.kind !== 'set') return inDoubt(next);
        const letters = this.alphabet.lettersIn(body);
        if (behind) this.lookedBackAt.add(letters);
        return this.add({ kind: 'check', holds: (a, b) => letters.has(behind ? a : b) !== negated, next });
      }
    }
  }

  private enterRepeat({ body, min, max, lazy }: Repeat, next: number): number {
    const ordered = (round: number): number[] => (lazy ? [next, round] : [round, next]);
    let entry = next;
    if (max === null) {
      const options: number[] = [];
      entry = this.add({ kind: 'fork', options });
      options.push(...ordered(this.enter(body, entry)));
    }
    for (let count = min; count < (max ?? min); count++) {
      entry = this.add({ kind: 'fork', options: ordered(this.enter(body, entry)) });
    }
    for (let count = 0; count < min; count++) entry = this.enter(body, entry);
    return entry;
  }
}

export function isSure(thread: Thread): boolean {
  return (thread & 1) === 0;
}
