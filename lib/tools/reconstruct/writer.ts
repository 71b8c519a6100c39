/** Turns a tree into the words of a derivation that gives it. */
import type { AnyParser } from '../../any-parser.js';
import { Actions } from '../../base/actions.js';
import { Budget } from '../../base/budget.js';
import { END } from '../../base/compiled.js';
import { NONE } from '../../base/ints.js';
import { type Child, Tree } from '../../tree/tree.js';
import { Readings } from './readings.js';
import { type Piece, Routes, SELF } from './routes.js';
import { ScriptFinder } from './scripts.js';

/** A terminal to write. `source` is its token, or if it is dropped the child that it stands with. */
export interface Written {
  readonly symbol: number;
  readonly isKept: boolean;
  readonly source: Child;
}

/** The words of one tree, with the nodes in `enclosed` put in brackets where the grammar has any. */
export type Wording = (enclosed: ReadonlySet<Child>) => Written[];

/** In steps of work. A tree that shares its nodes can stand for a text of any length. */
const PIECE_COST = 10;

export class Writer {
  private readonly readings: Readings;
  private readonly routes: Routes;

  /** Of the derivations that give a tree, it takes one whose productions cost least. */
  constructor(
    private readonly parser: AnyParser,
    costOf: (production: number) => number,
  ) {
    const { grammar, table } = parser.compiled;
    this.readings = new Readings(grammar, new ScriptFinder(grammar, parser.options.limits, costOf));
    this.routes = new Routes(grammar, table ? new Actions(grammar, table) : undefined);
  }

  /** Throws a `ReconstructError` if no derivation gives the tree. */
  wordingOf(tree: Child, start: number): Wording {
    const { grammar, options } = this.parser;
    const top = new Tree('', [tree]);
    const readingOf = this.readings.read(top, grammar.starts[start].production);
    const [script] = readingOf(top).scripts;
    // The table never reduces a root, and its last token is the end of the input.
    const body = { ...script, steps: script.steps.slice(0, -2) };
    const place = { symbol: script.rule, state: start, next: END, enclosed: false };
    const pieces = this.routes.follow(body, place) ?? this.routes.follow(body, { ...place, state: NONE })!;

    return (enclosed) => {
      const budget = new Budget(options.limits);
      const words: Written[] = [];
      const todo = pieces.map((piece): [Piece, Child] => [piece, top]);
      for (let task = todo.pop(); task !== undefined; task = todo.pop()) {
        budget.spend(PIECE_COST);
        const [{ symbol, state, child: index }, owner] = task;
        const source = index === NONE || index === SELF ? owner : (owner as Tree).children[index];
        if (symbol < grammar.terminals.length) words.push({ symbol, isKept: index !== NONE, source });
        else {
          const next = words.at(-1)?.symbol ?? END;
          const inner = this.routes.piecesAt(
            { symbol, state, next, enclosed: enclosed.has(source) },
            readingOf(source),
          );
          for (const piece of inner) todo.push([piece, source]);
        }
      }
      return words.reverse();
    };
  }
}
