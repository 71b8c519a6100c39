import type { RuntimeGrammar } from './compiled.js';
import { NONE } from './ints.js';

/** Numbers the items of a grammar. An item is a production with a dot, and `item + 1` has the dot one further. */
export class Items {
  readonly count: number;
  private readonly firsts: Int32Array;
  private readonly productions: Int32Array;
  private readonly nextSymbols: Int32Array;

  constructor({ productions }: RuntimeGrammar) {
    this.count = productions.reduce((count, { rhs }) => count + rhs.length + 1, 0);
    this.firsts = new Int32Array(productions.length);
    this.productions = new Int32Array(this.count);
    this.nextSymbols = new Int32Array(this.count);
    let item = 0;
    productions.forEach(({ rhs }, production) => {
      this.firsts[production] = item;
      for (let dot = 0; dot <= rhs.length; dot++, item++) {
        this.productions[item] = production;
        this.nextSymbols[item] = dot < rhs.length ? rhs[dot] : NONE;
      }
    });
  }

  /** The item with the dot at the start. */
  first(production: number): number {
    return this.firsts[production];
  }

  production(item: number): number {
    return this.productions[item];
  }

  dot(item: number): number {
    return item - this.firsts[this.productions[item]];
  }

  /** The symbol after the dot, or `NONE` if the item is complete. */
  next(item: number): number {
    return this.nextSymbols[item];
  }
}
