import type { Actions } from '../base/actions.js';
import { Budget } from '../base/budget.js';
import type { Limits } from '../base/limits.js';
import { diagnose } from '../lalr/diagnose.js';
import { Loop } from '../lalr/loop.js';
import { Recognizer } from '../lalr/recognizer.js';
import { type Shaping, ValueStack } from '../tree/value-stack.js';
import { type Engine, REJECTED } from './engine.js';

/** The deterministic loop alone, for a table and a lexer that never fork. */
export function lalrEngine(actions: Actions, shaping: Shaping, limits: Limits): Engine {
  return {
    parse(source, start) {
      const values = new ValueStack(shaping, source);
      return new Loop(actions, source, values, start).run() === 'accepted' ? values.takeResult() : REJECTED;
    },
    diagnose: diagnoserFor(actions, limits),
  };
}

export function diagnoserFor(actions: Actions, limits: Limits): Engine['diagnose'] {
  return (source, start) => diagnose(new Recognizer(actions, new Budget(limits)), source, start);
}
