import type { Actions } from '../base/actions.js';
import { Items } from '../base/items.js';
import { Glr } from '../glr/glr.js';
import { Loop } from '../lalr/loop.js';
import type { TokenSource } from '../lexer/source.js';
import { replayResolved } from '../sppf/replay.js';
import { ValueStack } from '../tree/value-stack.js';
import { type Engine, REJECTED } from './engine.js';
import { diagnoserFor } from './lalr-engine.js';
import { type Plan, type Workshop, Workshops } from './workshop.js';

export function glrEngine(actions: Actions, plan: Plan): Engine {
  const workshops = workshopsFor(actions, plan);
  return {
    parse: (source, start) => workshops.use((shop) => shop.result(shop.parser.parse(source, start), source)),
    diagnose: diagnoserFor(actions, plan.limits),
  };
}

/**
 * The deterministic loop, and GLR from each fork until one stack is left. What was parsed meanwhile is then part
 * of every reading, so it is resolved at once and the loop goes on. For `_ambig` nodes GLR keeps the parse.
 */
export function autoEngine(actions: Actions, plan: Plan): Engine {
  const workshops = workshopsFor(actions, plan);
  const Values = plan.parts?.ValueStack ?? ValueStack;
  const resolves = plan.ambiguity === 'resolve';
  const resultOf = ({ values }: Loop): unknown => (resolves ? values.takeResult() : plan.finish(values.takeResult()));

  function alternate(shop: Workshop<Glr>, loop: Loop, source: TokenSource, start: number): unknown {
    shop.parser.budget.reset();
    for (;;) {
      const outcome = shop.parser.takeOver(loop, source, start, resolves);
      shop.parser.release();
      if (typeof outcome === 'number') return shop.result(outcome, source, loop.values);
      replayResolved(shop.resolver, outcome.nodes, loop.values);
      outcome.states.forEach((state, index) => loop.enter(outcome.depth + 1 + index, state));
      const stop = loop.run();
      if (stop !== 'forked') return stop === 'accepted' ? resultOf(loop) : REJECTED;
    }
  }

  return {
    parse(source, start) {
      const loop = new Loop(actions, source, new Values(resolves ? plan : plan.untransformed, source), start);
      const stop = loop.run();
      if (stop === 'forked') return workshops.use((shop) => alternate(shop, loop, source, start));
      return stop === 'accepted' ? resultOf(loop) : REJECTED;
    },
    diagnose: diagnoserFor(actions, plan.limits),
  };
}

function workshopsFor(actions: Actions, plan: Plan): Workshops<Glr> {
  let items: Items | undefined;
  return new Workshops(plan, (forest) => new Glr(actions, (items ??= new Items(plan.grammar)), forest));
}
