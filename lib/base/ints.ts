/** No node, item or symbol. */
export const NONE = -1;

/** A copy of `array` with room for at least `length` numbers. */
export function grown(array: Int32Array, length: number): Int32Array {
  const larger = new Int32Array(Math.max(length, array.length * 2));
  larger.set(array);
  return larger;
}

/** A list of integers that keeps its buffer when it is emptied, which an array does not. */
export class IntList {
  length = 0;
  private values: Int32Array = new Int32Array(16);

  at(index: number): number {
    return this.values[index];
  }

  set(index: number, value: number): void {
    this.values[index] = value;
  }

  push(value: number): void {
    if (this.length === this.values.length) this.values = grown(this.values, 0);
    this.values[this.length++] = value;
  }

  insert(index: number, value: number): void {
    this.push(value);
    for (let at = this.length - 1; at > index; at--) this.values[at] = this.values[at - 1];
    this.values[index] = value;
  }

  pop(): number {
    return this.values[--this.length];
  }

  copy(): IntList {
    const copy = new IntList();
    for (let index = 0; index < this.length; index++) copy.push(this.values[index]);
    return copy;
  }

  clear(): void {
    this.length = 0;
  }
}

/** Linked lists of pairs, in one buffer. Three slots: the two numbers, and the pair added before to the same list. */
export class PairLists {
  private readonly slots = new IntList();

  clear(): void {
    this.slots.clear();
  }

  add(first: number, second: number, previous: number): number {
    const pair = this.slots.length;
    this.slots.push(first);
    this.slots.push(second);
    this.slots.push(previous);
    return pair;
  }

  first(pair: number): number {
    return this.slots.at(pair);
  }

  second(pair: number): number {
    return this.slots.at(pair + 1);
  }

  previous(pair: number): number {
    return this.slots.at(pair + 2);
  }
}
