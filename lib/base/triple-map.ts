import { NONE } from './ints.js';

const SLOTS = 5;
const LAST_GENERATION = 0x7fffffff;

/**
 * An open-addressed map from three integers to one. Five slots: generation, the three keys, value.
 * The engines empty it at every token, so emptying only starts a new generation.
 */
export class TripleMap {
  private slots = new Int32Array(64 * SLOTS);
  private mask = 63;
  private size = 0;
  private generation = 1;

  clear(): void {
    this.size = 0;
    if (++this.generation < LAST_GENERATION) return;
    this.slots.fill(0);
    this.generation = 1;
  }

  /** The value, or `NONE`. */
  get(a: number, b: number, c: number): number {
    const at = this.find(a, b, c);
    return this.slots[at] === this.generation ? this.slots[at + 4] : NONE;
  }

  /** Adds the entry unless its key is there. */
  add(a: number, b: number, c: number, value: number): void {
    const at = this.find(a, b, c);
    if (this.slots[at] !== this.generation) this.fill(at, a, b, c, value);
  }

  /**
   * Uses the map as a set of triples: adds one, and says whether it is new. Neighbouring values of `c` share an
   * entry, as its bits, which keeps a dense set small enough for the processor's cache.
   */
  mark(a: number, b: number, c: number): boolean {
    const at = this.find(a, b, c >> 5);
    const bit = 1 << c;
    if (this.slots[at] !== this.generation) this.fill(at, a, b, c >> 5, bit);
    else if ((this.slots[at + 4] & bit) === 0) this.slots[at + 4] |= bit;
    else return false;
    return true;
  }

  private fill(at: number, a: number, b: number, c: number, value: number): void {
    const slots = this.slots;
    slots[at] = this.generation;
    slots[at + 1] = a;
    slots[at + 2] = b;
    slots[at + 3] = c;
    slots[at + 4] = value;
    if (++this.size * 2 > this.mask) this.grow();
  }

  private find(a: number, b: number, c: number): number {
    const { slots, mask, generation } = this;
    const hash = (Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35)) | 0;
    for (let index = (hash ^ (hash >>> 15)) & mask; ; index = (index + 1) & mask) {
      const at = index * SLOTS;
      if (slots[at] !== generation || (slots[at + 1] === a && slots[at + 2] === b && slots[at + 3] === c)) return at;
    }
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * 2);
    this.mask = this.mask * 2 + 1;
    this.size = 0;
    for (let at = 0; at < old.length; at += SLOTS) {
      if (old[at] === this.generation) this.add(old[at + 1], old[at + 2], old[at + 3], old[at + 4]);
    }
  }
}
