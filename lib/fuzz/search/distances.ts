import { END, ERROR_TERMINAL } from '../../base/compiled.js';
import { NONE } from '../../base/ints.js';
import type { Subject } from '../subject.js';

/** For each kernel item of a state, the fewest tokens that a sentence has around that item's production. */
export type Surroundings = readonly number[];

/** How many tokens it takes, at least, to make a sentence of a symbol or of part of a stack. */
export class Distances {
  /** For each symbol. `Infinity` if it needs a terminal that cannot be written. */
  readonly lengths: number[];
  /** For each item, the length of what follows the dot. */
  readonly rests: number[] = [];
  /** The terminals of `%declare` that cannot be written, by name. */
  readonly unwritten: readonly string[];
  /** For each rule's symbol, a production that has its length. */
  private readonly shortest: number[] = [];
  private readonly corners = new Map<number, Map<number, number>>();
  private bottoms: Surroundings[] | undefined = undefined;

  constructor(
    private readonly subject: Subject,
    canWrite: (terminal: number) => boolean,
  ) {
    const { terminals, rules, productions } = subject.grammar;
    const lengths = (this.lengths = [
      ...terminals.map((_, terminal) => (terminal === END ? 0 : canWrite(terminal) ? 1 : Infinity)),
      ...rules.map(() => Infinity),
    ]);
    this.unwritten = terminals.map(({ name }) => name).filter((name, i) => lengths[i] > 1 && name !== ERROR_TERMINAL);
    const usedIn = lengths.map((): number[] => []);
    productions.forEach(({ rhs }, production) => rhs.forEach((symbol) => usedIn[symbol].push(production)));
    const todo = new Set(productions.keys());
    for (const production of todo) {
      todo.delete(production);
      const { lhs, rhs } = productions[production];
      const length = rhs.reduce((sum, symbol) => sum + lengths[symbol], 0);
      if (length >= lengths[lhs]) continue;
      lengths[lhs] = length;
      this.shortest[lhs] = production;
      for (const user of usedIn[lhs]) todo.add(user);
    }
    const { items } = subject.automaton;
    this.rests = new Array<number>(items.count).fill(0);
    for (let item = items.count - 1; item >= 0; item--) {
      if (items.next(item) !== NONE) this.rests[item] = lengths[items.next(item)] + this.rests[item + 1];
    }
  }

  /** The terminals of a shortest text for some symbols of finite length. */
  expand(symbols: readonly number[]): number[] {
    const { terminals, productions } = this.subject.grammar;
    const tokens: number[] = [];
    const todo = symbols.toReversed();
    for (let symbol = todo.pop(); symbol !== undefined; symbol = todo.pop()) {
      if (this.lengths[symbol] === 0) continue;
      if (symbol < terminals.length) tokens.push(symbol);
      else todo.push(...productions[this.shortest[symbol]].rhs.toReversed());
    }
    return tokens;
  }

  /** For a state with nothing known below it. These count the tokens that lead to it as well. */
  atBottom(state: number): Surroundings {
    return (this.bottoms ??= this.spread())[state];
  }

  /** For the state `to`, which lies on `from`. */
  above(from: number, below: Surroundings, to: number): Surroundings {
    const { grammar, automaton } = this.subject;
    const { items, states } = automaton;
    const { kernel } = states[from];
    return states[to].kernel.map((item) => {
      const index = kernel.indexOf(item - 1);
      if (index >= 0) return below[index];
      const { lhs } = grammar.productions[items.production(item)];
      let least = Infinity;
      kernel.forEach((outer, i) => {
        if (items.next(outer) < grammar.terminals.length) return;
        least = Math.min(
          least,
          below[i] + this.rests[outer + 1] + (this.cornersOf(items.next(outer)).get(lhs) ?? Infinity),
        );
      });
      return least;
    });
  }

  /** The tokens that a stack with this top still needs. */
  remaining(state: number, surroundings: Surroundings): number {
    const { kernel } = this.subject.automaton.states[state];
    return kernel.reduce((least, item, i) => Math.min(least, surroundings[i] + this.rests[item]), Infinity);
  }

  /** For each rule that can begin `symbol`, the fewest tokens that then follow it inside `symbol`. */
  private cornersOf(symbol: number): ReadonlyMap<number, number> {
    const known = this.corners.get(symbol);
    if (known !== undefined) return known;
    const { grammar, automaton } = this.subject;
    const corners = new Map([[symbol, 0]]);
    const todo = new Set([symbol]);
    for (const outer of todo) {
      todo.delete(outer);
      for (const production of grammar.rules[outer - grammar.terminals.length].productions) {
        const item = automaton.items.first(production);
        const inner = automaton.items.next(item);
        if (inner < grammar.terminals.length) continue;
        const length = corners.get(outer)! + this.rests[item + 1];
        if (length >= (corners.get(inner) ?? Infinity)) continue;
        corners.set(inner, length);
        todo.add(inner);
      }
    }
    this.corners.set(symbol, corners);
    return corners;
  }

  private spread(): Surroundings[] {
    const { grammar, automaton, exits } = this.subject;
    const bottoms = automaton.states.map(({ kernel }, state) =>
      kernel.map((): number => (state < grammar.starts.length ? 0 : Infinity)),
    );
    const todo = new Set(grammar.starts.keys());
    for (const from of todo) {
      todo.delete(from);
      for (const { symbol, to } of exits[from]) {
        this.above(from, bottoms[from], to).forEach((around, i) => {
          if (around + this.lengths[symbol] >= bottoms[to][i]) return;
          bottoms[to][i] = around + this.lengths[symbol];
          todo.add(to);
        });
      }
    }
    return bottoms;
  }
}
