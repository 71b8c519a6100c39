import type { Builder } from '../tree/value-stack.js';
import type { Derivations } from './derivations.js';
import type { Family } from './families.js';
import { replayPicked } from './replay.js';

/**
 * Yields a builder for each derivation, the resolved one first. A derivation is the list of choices made from
 * the top down, and these lists are counted through as an odometer would.
 */
export function* eachDerivation<B extends Builder>(derivations: Derivations, newBuilder: () => B): Generator<B, void> {
  const cache = new Map<number, readonly Family[]>();
  const dials: { at: number; size: number }[] = [];
  do {
    let dial = 0;
    const pick = (node: number): Family => {
      const families = cache.get(node) ?? derivations.familiesOf(node);
      if (families.length === 1) return families[0];
      cache.set(node, families);
      dials[dial] ??= { at: 0, size: families.length };
      return families[dials[dial++].at];
    };
    const builder = newBuilder();
    derivations.budget.reset();
    replayPicked(derivations.store, derivations.root, pick, builder);
    yield builder;
    while (dials.length > 0 && ++dials[dials.length - 1].at === dials[dials.length - 1].size) dials.pop();
  } while (dials.length > 0);
}
