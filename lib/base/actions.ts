import type { Action, RuntimeGrammar, Table } from './compiled.js';
import { symbolCount } from './symbols.js';

/** Reads an LR table. `Action` gives the encoding. */
export class Actions {
  private readonly cells: Int32Array;
  private readonly width: number;
  private readonly stateCount: number;
  private readonly lengths: Int32Array;
  private readonly rules: Int32Array;

  constructor(
    readonly grammar: RuntimeGrammar,
    readonly table: Table,
  ) {
    this.cells = table.cells;
    this.width = symbolCount(grammar);
    this.stateCount = table.stateCount;
    this.lengths = Int32Array.from(grammar.productions, ({ rhs }) => rhs.length);
    this.rules = Int32Array.from(grammar.productions, ({ lhs }) => lhs);
  }

  /** For a rule, this is the state to go to. */
  at(state: number, symbol: number): Action {
    return this.cells[state * this.width + symbol];
  }

  isFork(action: Action): boolean {
    return action >= this.stateCount;
  }

  branches(fork: Action): readonly Action[] {
    return this.table.forks[fork - this.stateCount];
  }

  /** The shifts and reductions of a cell. */
  all(state: number, terminal: number): readonly Action[] {
    const action = this.at(state, terminal);
    return this.isFork(action) ? this.branches(action) : action === 0 ? [] : [action];
  }

  /** The state after shifting `terminal`, or 0. */
  shift(state: number, terminal: number): number {
    const action = this.at(state, terminal);
    const first = this.isFork(action) ? this.branches(action)[0] : action;
    return first > 0 ? first : 0;
  }

  reduces(state: number, terminal: number, production: number): boolean {
    const action = this.at(state, terminal);
    return this.isFork(action) ? this.branches(action).includes(~production) : action === ~production;
  }

  /** How many entries a reduction pops. */
  length(production: number): number {
    return this.lengths[production];
  }

  lhs(production: number): number {
    return this.rules[production];
  }

  /** The state after reducing `production` down to `state`. */
  after(state: number, production: number): number {
    return this.cells[state * this.width + this.rules[production]];
  }
}
