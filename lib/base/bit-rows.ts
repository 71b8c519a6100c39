import { components, type Graph } from './graph.js';

/** Numbered sets of small integers, as rows of bits in one buffer. */
export class BitRows {
  private readonly words: number;
  private readonly bits: Int32Array;

  constructor(rows: number, columns: number) {
    this.words = (columns + 31) >> 5;
    this.bits = new Int32Array(rows * this.words);
  }

  has(row: number, column: number): boolean {
    return (this.bits[row * this.words + (column >> 5)] & (1 << column)) !== 0;
  }

  add(row: number, column: number): void {
    this.bits[row * this.words + (column >> 5)] |= 1 << column;
  }

  /** Adds a row of `other`, which must be as wide. */
  addAll(row: number, other: BitRows, otherRow: number): void {
    const { bits, words } = this;
    for (let word = 0; word < words; word++) bits[row * words + word] |= other.bits[otherRow * words + word];
  }

  members(row: number): number[] {
    const members: number[] = [];
    for (let word = 0; word < this.words; word++) {
      for (let rest = this.bits[row * this.words + word]; rest !== 0; rest &= rest - 1) {
        members.push(word * 32 + 31 - Math.clz32(rest & -rest));
      }
    }
    return members;
  }

  /** Gives each row the members of all rows that it reaches in `graph`: DeRemer and Pennello's "digraph". */
  closeOver(graph: Graph): void {
    for (const component of components(graph)) {
      const first = component[0];
      // Indexed loops, since this runs once, before the optimiser has made iterators free.
      for (let i = 0; i < component.length; i++) {
        const row = component[i];
        if (row !== first) this.addAll(first, this, row);
        for (let edge = 0; edge < graph[row].length; edge++) this.addAll(first, this, graph[row][edge]);
      }
      for (let i = 1; i < component.length; i++) this.addAll(component[i], this, first);
    }
  }
}
