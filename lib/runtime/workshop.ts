import type { Actions } from '../base/actions.js';
import type { RuntimeGrammar } from '../base/compiled.js';
import { NONE } from '../base/ints.js';
import type { Limits } from '../base/limits.js';
import type { Chart } from '../earley/chart.js';
import type { TokenSource } from '../lexer/source.js';
import { Derivations } from '../sppf/derivations.js';
import { Explicit } from '../sppf/explicit.js';
import { Forest, type ForestSettings } from '../sppf/forest.js';
import { replayResolved } from '../sppf/replay.js';
import { Resolver } from '../sppf/resolver.js';
import { Store } from '../sppf/store.js';
import { type Shaping, ValueStack } from '../tree/value-stack.js';
import { REJECTED } from './engine.js';
import type { Settings } from './options.js';

/** All that a general engine needs to know to turn its forest into the result. */
export interface Plan extends ForestSettings {
  readonly grammar: RuntimeGrammar;
  readonly ambiguity: Settings['ambiguity'];
  readonly limits: Limits;
  /** For a tree that may still get `_ambig` nodes, and so cannot be transformed yet. */
  readonly untransformed: Shaping;
  readonly parts?: Parts | undefined;
}

/** Subclasses for the engines to work with, through which a trace watches them. */
export interface Parts {
  readonly Actions: typeof Actions;
  readonly ValueStack: typeof ValueStack;
  readonly Store: typeof Store;
  readonly Chart: typeof Chart;
}

/** A general parser and its forest. Their buffers serve one parse after another. */
export class Workshop<General> {
  readonly parser: General;
  readonly resolver: Resolver;

  constructor(
    private readonly plan: Plan,
    makeParser: (forest: Store) => General,
  ) {
    const forest = new (plan.parts?.Store ?? Store)(plan.grammar, plan.limits);
    this.parser = makeParser(forest);
    this.resolver = new Resolver(forest, plan.weighsTokens);
  }

  /** The result that `ambiguity` asks for. `stack` holds what the deterministic loop has shaped, if it ran. */
  result(root: number, source: TokenSource, stack?: ValueStack): unknown {
    if (root === NONE) return REJECTED;
    const { plan, resolver } = this;
    if (source.observer) replayResolved(resolver, [root], source.observer);
    if (plan.ambiguity === 'forest') return new Forest(resolver.store.detach(), root, source, plan);
    const isExplicit = plan.ambiguity === 'explicit';
    if (isExplicit && resolver.store.branches) {
      return plan.finish(new Explicit(new Derivations(resolver, root), source, plan, stack).tree());
    }
    const values = stack ?? new ValueStack(isExplicit ? plan.untransformed : plan, source);
    replayResolved(resolver, [root], values);
    return isExplicit ? plan.finish(values.takeResult()) : values.takeResult();
  }
}

/**
 * Keeps a workshop between parses, since many inputs are one short sentence. It is held weakly, so that one
 * large input does not cost memory for ever. A handler that parses again gets a workshop of its own.
 */
export class Workshops<General> {
  private idle: WeakRef<Workshop<General>> | undefined = undefined;

  constructor(
    private readonly plan: Plan,
    private readonly makeParser: (forest: Store) => General,
  ) {}

  /** If `job` throws, the workshop is dropped with whatever it left half done. */
  use<Result>(job: (workshop: Workshop<General>) => Result): Result {
    let kept = this.idle;
    let workshop = kept?.deref();
    if (workshop === undefined) kept = new WeakRef((workshop = new Workshop(this.plan, this.makeParser)));
    this.idle = undefined;
    const result = job(workshop);
    this.idle = kept;
    return result;
  }
}
