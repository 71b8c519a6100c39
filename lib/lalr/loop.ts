import type { Actions } from '../base/actions.js';
import { END } from '../base/compiled.js';
import type { TokenSource, Wanted } from '../lexer/source.js';
import { ROOM, type ValueStack } from '../tree/value-stack.js';

/** Why the loop stopped. After `forked`, the source still holds the tokens that follow. */
export type Stop = 'accepted' | 'rejected' | 'forked';

/** The deterministic LR parser. It builds the result as it goes, for as long as it has no choice to make. */
export class Loop implements Wanted {
  /** The state below each entry of the value stack, and then the current one. */
  private readonly states = new Array<number>(ROOM);
  private state: number;

  constructor(
    private readonly actions: Actions,
    private readonly source: TokenSource,
    readonly values: ValueStack,
    private readonly start: number,
  ) {
    this.state = this.states[0] = start;
  }

  has(terminal: number): boolean {
    return this.actions.at(this.state, terminal) !== 0;
  }

  /** The state with `depth` entries under it. */
  stateAt(depth: number): number {
    return this.states[depth];
  }

  /** Makes `state` the current one, with `depth` entries under it. */
  enter(depth: number, state: number): void {
    this.state = this.states[depth] = state;
  }

  run(): Stop {
    const { actions, source, values } = this;
    const { matches } = source;
    for (;;) {
      const count = source.scan(values.position, this);
      if (count !== 1) return count === 0 ? 'rejected' : 'forked';

      const terminal = matches.terminal(0);
      let action = actions.at(this.state, terminal);
      while (action < 0) {
        values.reduce(~action);
        this.enter(values.depth, actions.after(this.states[values.depth - 1], ~action));
        action = actions.at(this.state, terminal);
      }
      if (action === 0) return 'rejected';
      if (actions.isFork(action)) return 'forked';

      values.shift(terminal, matches.start(0), matches.end(0));
      if (terminal === END) break;
      this.enter(values.depth, action);
    }
    values.reduce(actions.grammar.starts[this.start].production);
    return 'accepted';
  }
}
