/** Matches a list of children against one production. */
import { END } from '../../base/compiled.js';
import { NONE } from '../../base/ints.js';
import type { Grammar } from '../../grammar/model.js';
import { Matches, type TokenSource, type Wanted } from '../../lexer/source.js';
import { earleyEngine } from '../../runtime/earley-engine.js';
import { type Engine, REJECTED } from '../../runtime/engine.js';
import { planFor } from '../../runtime/engines.js';
import { settingsOf } from '../../runtime/options.js';
import type { Limits } from '../../base/limits.js';
import type { Tree } from '../../tree/tree.js';
import { childrenGrammar, isSpliced } from './children-grammar.js';

/** A token to write or a child to put in, as `symbol`. `child` is its index, or `NONE` for a dropped token. */
export interface Slot {
  readonly symbol: number;
  readonly child: number;
}

/** One way to derive a list of children, with spliced rules written out. */
export interface Script {
  readonly rule: number;
  /** In the order of an LR parser. A number is a production to reduce. */
  readonly steps: readonly (Slot | number)[];
  readonly cost: number;
}

/** For each child, the symbols that can give it. */
export type Row = readonly (readonly number[])[];

export class ScriptFinder {
  private readonly engine: Engine;
  private readonly startOf: ReadonlyMap<number, number>;

  constructor(
    private readonly grammar: Grammar,
    limits: Limits,
    private readonly costOf: (production: number) => number,
  ) {
    const children = childrenGrammar(grammar, costOf);
    this.startOf = children.startOf;
    this.engine = earleyEngine(null, planFor(children, { ...settingsOf(), limits }));
  }

  /** The cheapest script of each of these productions that has one, the cheapest first. */
  find(productions: readonly number[], row: Row): Script[] {
    const source = new RowSource(row);
    const matches = productions.map((production) => this.engine.parse(source, this.startOf.get(production)!));
    return matches
      .flatMap((match) => (match === REJECTED ? [] : this.scriptOf(match as Tree)))
      .sort((a, b) => a.cost - b.cost);
  }

  /** The first child that none of the productions can take, and the symbols that would do there. */
  diagnose(productions: readonly number[], row: Row): { index: number; expected: number[] } {
    const failures = productions.map((production) =>
      this.engine.diagnose(new RowSource(row), this.startOf.get(production)!),
    );
    const index = failures.reduce((farthest, { offset }) => Math.max(farthest, offset), 0);
    const expected = failures.flatMap((failure) => (failure.offset === index ? failure.expected : []));
    return { index, expected: [...new Set(expected)] };
  }

  private scriptOf(match: Tree): Script {
    const { grammar } = this;
    const steps: (Slot | number)[] = [];
    let child = 0;
    let cost = 0;
    for (const path = [{ match, dot: 0, next: 0 }]; path.length > 0;) {
      const frame = path[path.length - 1];
      const production = Number(frame.match.data);
      const { rhs, kept, placeholders } = grammar.productions[production];
      const dot = frame.dot++;
      child += placeholders[dot] ?? 0;
      if (dot === rhs.length) {
        steps.push(production);
        cost += this.costOf(production);
        path.pop();
      } else if (isSpliced(grammar, rhs[dot])) {
        path.push({ match: frame.match.children[frame.next++] as Tree, dot: 0, next: 0 });
      } else steps.push({ symbol: rhs[dot], child: kept[dot] ? child++ : NONE });
    }
    return { rule: grammar.productions[Number(match.data)].lhs, steps, cost };
  }
}

/** Its positions are indices of children. The grammar keeps no token and no position, so none is ever asked for. */
class RowSource implements TokenSource {
  readonly text: string = '';
  readonly origin: number = 0;
  readonly contextual: boolean = false;
  readonly matches: Matches = new Matches();
  reached: number = 0;

  constructor(private readonly row: Row) {}

  scan(position: number, wanted: Wanted): number {
    const { matches, row } = this;
    matches.clear();
    this.reached = position;
    for (const symbol of row[position] ?? [END]) {
      if (wanted.has(symbol)) matches.add(symbol, position, symbol === END ? position : position + 1);
    }
    return matches.count;
  }

  obstacle(): undefined {
    return undefined;
  }

  token(): never {
    throw new Error('a row of children has no tokens');
  }

  span(): never {
    throw new Error('a row of children has no positions');
  }
}
