/** Gives a whole number from 0 up to, and not including, `bound`. */
export type Random = (bound: number) => number;

/** A Weyl sequence through the finaliser of MurmurHash3: the same numbers on every platform. */
export function seededRandom(seed: number): Random {
  let state = mix(seed) ^ Math.floor(seed / 2 ** 32);
  return (bound) => {
    state = (state + 0x9e3779b9) | 0;
    return Math.floor((mix(state) / 2 ** 32) * bound);
  };
}

function mix(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

export function pick<T>(items: readonly T[], random: Random): T {
  return items[random(items.length)];
}

/** Takes a random item out of `items`, whose order changes. */
export function takeAny<T>(items: T[], random: Random): T {
  const index = random(items.length);
  const item = items[index];
  items[index] = items[items.length - 1];
  items.pop();
  return item;
}
