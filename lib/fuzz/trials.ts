import { Judge } from './report/judge.js';
import { witnessOf } from './report/witness.js';
import { Distances } from './search/distances.js';
import { shrink } from './search/shrink.js';
import { type Candidate, Speller } from './search/speller.js';
import type { Subject } from './subject.js';
import type { Task } from './tasks.js';
import type { Ambiguous } from './verdict.js';

/** Writes out and parses what the searches suggest, and keeps the shortest witness of each cause. */
export class Trials {
  readonly speller: Speller;
  readonly distances: Distances;
  readonly judge: Judge;
  /** How many inputs were parsed. */
  inputs = 0;
  /** The first input that had several derivations of one tree. */
  harmless: string | undefined = undefined;
  private readonly found = new Map<string, Ambiguous>();

  /** Unless it keeps the `causesApart`, all witnesses count as of one cause. */
  constructor(
    private readonly subject: Subject,
    private readonly causesApart: boolean,
  ) {
    this.speller = new Speller(subject.parser);
    this.distances = new Distances(subject, (terminal) => this.speller.canWrite(terminal));
    this.judge = new Judge(subject);
  }

  get hasWitness(): boolean {
    return this.found.size > 0;
  }

  /** The shortest first. */
  get witnesses(): Ambiguous[] {
    return [...this.found.values()].sort((a, b) => sizeOf(a.input) - sizeOf(b.input));
  }

  *attempt({ start, pieces }: Candidate): Task<void> {
    for (const text of this.speller.spellings(pieces)) {
      if (!this.causesApart && !this.beats(text, '')) continue;
      const outcome = this.judge.judge(text, start);
      if (outcome !== 'rejected') this.inputs++;
      if (outcome === 'one tree') this.harmless ??= text;
      if (outcome !== 'ambiguous') continue;
      if (this.causesApart) yield* this.keep(text, start, true);
      return yield* this.keep(text, start, false);
    }
  }

  /** Each smaller witness is stored at once, since time may run out while shrinking. */
  private *keep(text: string, start: number, sameTokens: boolean): Task<void> {
    const first = witnessOf(this.subject, this.judge, text, start, sameTokens);
    if (first === undefined) return;
    const key = this.keyOf(first);
    if (!this.beats(text, key)) return;
    this.found.set(key, first);
    const holds = (smaller: string): boolean => {
      if (this.judge.judge(smaller, start) !== 'ambiguous') return false;
      const witness = witnessOf(this.subject, this.judge, smaller, start, sameTokens);
      if (witness === undefined || this.keyOf(witness) !== key) return false;
      this.found.set(key, witness);
      return true;
    };
    for (const steps = shrink(text, holds); !steps.next().done;) yield;
  }

  /** Of two texts of one size, the one with more blanks reads better. */
  private beats(text: string, key: string): boolean {
    const known = this.found.get(key)?.input;
    return known === undefined || (sizeOf(text) - sizeOf(known) || wordsIn(known) - wordsIn(text)) < 0;
  }

  /** One cure for the terminals serves all the rules that use them. */
  private keyOf({ cause: { kind, lines, cure } }: Ambiguous): string {
    if (!this.causesApart) return '';
    return kind === 'lexical' ? cure : JSON.stringify([lines, cure]);
  }
}

function sizeOf(text: string): number {
  return text.replaceAll(' ', '').length;
}

function wordsIn(text: string): number {
  return text.trim().split(/ +/).length;
}
