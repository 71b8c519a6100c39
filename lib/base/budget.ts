import { LimitError, type Limits } from './limits.js';

/** Steps are counted down in rounds of this size, which keeps the counter a small integer. */
const ROUND = 1 << 20;

/** Counts steps against the limit `work`. */
export class Budget {
  private leftInRound = 0;
  private granted = 0;

  constructor(private readonly limits: Limits) {}

  reset(): void {
    this.leftInRound = 0;
    this.granted = 0;
  }

  get spent(): number {
    return this.granted - this.leftInRound;
  }

  spend(steps: number): void {
    if ((this.leftInRound -= steps) < 0) this.nextRound();
  }

  private nextRound(): void {
    const { work } = this.limits;
    const { spent } = this;
    if (spent > work) throw new LimitError('work', work, 'the work on this input', 'make the grammar less ambiguous');
    this.leftInRound = Math.min(ROUND, work - spent) | 0;
    this.granted = spent + this.leftInRound;
  }
}
