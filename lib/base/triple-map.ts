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

  /** The place of a key's value, which is `NONE` if the key is new. It holds until the next call. */
  place(a: number, b: number, c: number): number {
    if (this.size * 2 > this.mask) this.grow();
    const at = this.find(a, b, c);
    const slots = this.slots;
    if (slots[at] !== this.generation) {
      this.size++;
      slots[at] = this.generation;
      slots[at + 1] = a;
      slots[at + 2] = b;
      slots[at + 3] = c;
      slots[at + 4] = NONE;
    }
    return at + 4;
  }

  get(place: number): number {
    return this.slots[place];
  }

  set(place: number, value: number): number {
    return (this.slots[place] = value);
  }

  /**
   * Uses the map as a set of triples: adds one, and says whether it is new. Neighbouring values of `c` share an
   * entry, each clearing one bit of it, which keeps a dense set small enough for the processor's cache.
   */
  mark(a: number, b: number, c: number): boolean {
    const place = this.place(a, b, c >> 5);
    const bits = this.slots[place];
    this.slots[place] = bits & ~(1 << c);
    return (bits & (1 << c)) !== 0;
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
      if (old[at] === this.generation) this.set(this.place(old[at + 1], old[at + 2], old[at + 3]), old[at + 4]);
    }
  }
}
