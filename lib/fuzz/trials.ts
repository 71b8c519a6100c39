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
  sawOneTreeTwice = false;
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
      if (!this.causesApart && sizeOf(text) >= sizeOf(this.found.get('')?.input)) return;
      const outcome = this.judge.judge(text, start);
      if (outcome !== 'rejected') this.inputs++;
      if (outcome === 'ambiguous') return yield* this.keep(text, start);
    }
  }

  /** Each smaller witness is stored at once, since time may run out while shrinking. */
  private *keep(text: string, start: number): Task<void> {
    const first = witnessOf(this.subject, this.judge, text, start);
    if (first === undefined) return;
    const key = this.keyOf(first);
    if (sizeOf(text) >= sizeOf(this.found.get(key)?.input)) return;
    this.found.set(key, first);
    const holds = (smaller: string): boolean => {
      if (this.judge.judge(smaller, start) !== 'ambiguous') return false;
      const witness = witnessOf(this.subject, this.judge, smaller, start);
      if (witness === undefined || this.keyOf(witness) !== key) return false;
      this.found.set(key, witness);
      return true;
    };
    for (const steps = shrink(text, holds); !steps.next().done;) yield;
  }

  private keyOf({ cause }: Ambiguous): string {
    return this.causesApart ? JSON.stringify([cause.kind, cause.lines, cause.cure]) : '';
  }
}

/** Blanks count for nothing, since a witness reads better with them. */
function sizeOf(text: string | undefined): number {
  return text === undefined ? Infinity : text.replaceAll(' ', '').length;
}
