/** Every way in which a dynamic lexer may cut a text into tokens and ignored stretches, as a finite automaton. */
import { NONE } from '../../base/ints.js';
import type { Grammar } from '../../grammar/model.js';
import { UNICODE_CLASSES } from '../../pattern/classes.js';
import { literal, look, type Pattern, range, sequence } from '../../pattern/syntax.js';
import { Alphabet, EDGE } from './alphabet.js';
import { isSure, setsIn, type Thread, Threads, tractable } from './threads.js';

/** In the place of a terminal: text that is being skipped. */
export const SKIP = -2;

const BYTE_ORDER_MARK = range(0xfeff, 0xfeff);

/** A state of the automaton. Equal ones are the same object. */
export interface Cutter {
  readonly id: number;
  /** The terminal that is being read, `SKIP`, or `NONE` before the first letter. */
  readonly reading: number;
  readonly threads: readonly Thread[];
  /** Threads that must never succeed: if one did, an earlier token would have been longer, or not have begun. */
  readonly bans: readonly Thread[];
  /** The last letter, or one that no lookbehind tells from it. */
  readonly before: number;
}

/** What a cutter can do with one letter. */
export interface Cut {
  /** Add it to what is being read. */
  readonly within: Cutter | undefined;
  /** End that, and begin something else with it. */
  readonly beyond: readonly Cutter[];
}

interface Beginning {
  readonly reading: number;
  readonly thread: Thread;
  /** From the negative lookaheads that the pattern begins with. */
  readonly bans: readonly Thread[];
}

export class Cutters {
  readonly alphabet: Alphabet;
  /** For a text without and with a byte-order mark, which the lexer passes but a lookbehind sees. */
  readonly starts: readonly Cutter[];
  private readonly threads: Threads;
  /** By first letter. */
  private readonly beginnings: Beginning[][];
  /** The regexes that `dynamic_complete` also matches on prefixes of their match, cut out of the text. */
  private readonly cutOut = new Set<number>();
  private readonly alike: readonly number[];
  private readonly known = new Map<string, Cutter>();
  private readonly cuts: (ReadonlyMap<number, Cut> | undefined)[] = [];
  private readonly begun = new Map<string, readonly Cutter[]>();

  constructor({ terminals, productions }: Grammar, isComplete: boolean) {
    const patterns = terminals.map(({ pattern, wholeWord }) =>
      pattern === null
        ? literal('')
        : wholeWord
          ? sequence([tractable(pattern), look(UNICODE_CLASSES.w, false, true)])
          : tractable(pattern),
    );
    this.alphabet = new Alphabet(setsIn([BYTE_ORDER_MARK, ...patterns]));
    this.threads = new Threads(this.alphabet);
    this.beginnings = this.alphabet.samples.map(() => []);
    const used = new Set(productions.flatMap(({ rhs }) => rhs));
    terminals.forEach(({ pattern, literal, ignored }, terminal) => {
      if (pattern === null) return;
      if (ignored) this.addBeginning(SKIP, patterns[terminal]);
      if (isComplete && literal === null) this.cutOut.add(terminal);
      if (used.has(terminal)) this.addBeginning(terminal, patterns[terminal]);
    });

    const views = [...this.threads.lookedBackAt];
    const looks = this.alphabet.samples.map((_, letter) =>
      views.map((letters) => Number(letters.has(letter))).join(''),
    );
    this.alike = looks.map((seen) => (seen.includes('1') ? looks.indexOf(seen) : EDGE));
    const [mark] = this.alphabet.lettersIn(BYTE_ORDER_MARK);
    this.starts = [...new Set([EDGE, this.alike[mark]])].map((before) => this.cutter(NONE, [], [], before));
  }

  /** By letter. It can do nothing with the others. */
  cutsOf(cutter: Cutter): ReadonlyMap<number, Cut> {
    return (this.cuts[cutter.id] ??= this.findCuts(cutter));
  }

  canEndText({ reading, threads, bans, before }: Cutter): boolean {
    if (this.threads.advance(bans, before, EDGE).surelyEnds) return false;
    return reading === NONE || this.threads.advance(threads, before, EDGE).rivals !== undefined;
  }

  private addBeginning(reading: number, pattern: Pattern): void {
    const bans: Thread[] = [];
    const items = [pattern];
    while (!this.cutOut.has(reading) && items.length > 0) {
      const [head] = items;
      if (head.kind === 'sequence') items.splice(0, 1, ...head.items);
      else if (head.kind === 'look' && head.negated && !head.behind) {
        bans.push(this.threads.start(head.body));
        items.shift();
      } else break;
    }
    const thread = this.threads.start(bans.length > 0 ? sequence(items) : pattern);
    for (const letter of this.threads.lettersFor([thread])) this.beginnings[letter].push({ reading, thread, bans });
  }

  private findCuts({ reading, threads, bans, before }: Cutter): Map<number, Cut> {
    const cuts = new Map<number, Cut>();
    // Whatever follows, a token may end if the text could be cut off here.
    const isCutOut = this.cutOut.has(reading);
    const mayEnd = reading === NONE || (isCutOut && this.threads.advance(threads, before, EDGE).rivals !== undefined);
    for (const letter of reading === NONE ? this.alike.keys() : this.threads.lettersFor(threads)) {
      const { moved, rivals: ahead } = this.threads.advance(threads, before, letter);
      const rivals = mayEnd || (isCutOut && ahead !== undefined) ? [] : ahead;
      const banned = this.threads.advance(bans, before, letter);
      if (banned.surelyEnds) continue;
      const within = moved.length > 0 ? this.cutter(reading, moved, banned.moved, this.alike[letter]) : undefined;
      cuts.set(letter, { within, beyond: rivals ? this.begin(before, letter, [...banned.moved, ...rivals]) : [] });
    }
    return cuts;
  }

  private begin(before: number, letter: number, inherited: readonly Thread[]): readonly Cutter[] {
    const key = `${before} ${letter} ${inherited.join()}`;
    let cutters = this.begun.get(key);
    if (cutters === undefined) {
      cutters = this.beginnings[letter].flatMap(({ reading, thread, bans }) =>
        (this.cutOut.has(reading) && before !== EDGE ? [before, EDGE] : [before]).flatMap((seen) => {
          const { moved } = this.threads.advance([thread], seen, letter);
          if (moved.length === 0) return [];
          const banned = this.threads.advance(bans, seen, letter);
          return banned.surelyEnds
            ? []
            : this.cutter(reading, moved, [...inherited, ...banned.moved], this.alike[letter]);
        }),
      );
      this.begun.set(key, cutters);
    }
    return cutters;
  }

  private cutter(reading: number, threads: readonly Thread[], all: readonly Thread[], before: number): Cutter {
    const bans = [...new Set(all.filter(isSure))].sort((a, b) => a - b);
    const key = `${reading} ${before} ${threads.join()} ${bans.join()}`;
    if (!this.known.has(key)) this.known.set(key, { id: this.known.size, reading, threads, bans, before });
    return this.known.get(key)!;
  }
}
