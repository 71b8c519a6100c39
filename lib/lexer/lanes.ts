import type { RuntimeGrammar, Table } from '../base/compiled.js';
import { IntList } from '../base/ints.js';
import type { Matches } from './source.js';

/**
 * Precedence makes the derivations of a stretch depend on the token after it. Terminals before which it took
 * out the same reductions share a lane, and a general engine works through a position once for each lane that
 * has a token there. Without precedence there is one lane.
 */
export class Lanes {
  /** The matches of the current lane, and the terminal of each. */
  readonly current = new IntList();
  readonly terminals = new IntList();
  private readonly laneOf: Int32Array;

  constructor({ terminals }: RuntimeGrammar, table: Table | null) {
    const removed = terminals.map(() => '');
    for (const { state, terminal, action } of table?.overruled ?? []) {
      if (action < 0) removed[terminal] += `${state}${action} `;
    }
    const kinds = [...new Set(removed)];
    this.laneOf = Int32Array.from(removed, (kind) => kinds.indexOf(kind));
  }

  /** If `match` is the first of its lane, makes that lane the current one and says so. */
  openAt(matches: Matches, match: number): boolean {
    const { current, terminals, laneOf } = this;
    current.clear();
    terminals.clear();
    for (let other = 0; other < matches.count; other++) {
      const terminal = matches.terminal(other);
      if (other !== match && laneOf[terminal] !== laneOf[matches.terminal(match)]) continue;
      if (other < match) return false;
      current.push(other);
      terminals.push(terminal);
    }
    return true;
  }
}
