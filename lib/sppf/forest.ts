import type { Leaves } from '../tree/shapes.js';
import type { Tree } from '../tree/tree.js';
import { type Shaping, ValueStack } from '../tree/value-stack.js';
import { countDerivations } from './count.js';
import { Derivations } from './derivations.js';
import { eachDerivation } from './enumerate.js';
import { Explicit } from './explicit.js';
import { replayResolved } from './replay.js';
import { Resolver } from './resolver.js';
import type { Store } from './store.js';

/** What turning a parser's forests into trees depends on. */
export interface ForestSettings extends Shaping {
  /** Whether the priorities of terminals count. */
  readonly weighsTokens: boolean;
  /** Applies the transformer, if there is one, to a tree with `_ambig` nodes. */
  readonly finish: (tree: unknown) => unknown;
}

/** Every reading of one input, with the parts that readings have in common stored once. */
export class Forest<Result = Tree, ExplicitResult = Result> {
  /** How many nodes and packed nodes the engine made. */
  readonly size: { readonly nodes: number; readonly packedNodes: number };
  #derivations: Derivations | undefined;
  readonly #store: Store;
  readonly #root: number;
  readonly #leaves: Leaves;
  readonly #settings: ForestSettings;

  /** Forests are made by `parse`, with `ambiguity: 'forest'`. */
  constructor(store: Store, root: number, leaves: Leaves, settings: ForestSettings) {
    this.size = { nodes: store.nodeCount, packedNodes: store.packedCount };
    this.#store = store;
    this.#root = root;
    this.#leaves = leaves;
    this.#settings = settings;
  }

  /** Whether there are two distinct trees. Two derivations may give the same one. */
  get isAmbiguous(): boolean {
    return this.#store.branches && new Explicit(this.#all(), this.#leaves, false).isAmbiguous();
  }

  /** The number of derivations: a bigint, or `Infinity` if a rule derives itself. None is built. */
  count(): bigint | number {
    return countDerivations(this.#store, this.#root);
  }

  /** The tree of each derivation in which no rule stands inside itself over one stretch, the resolved one first. */
  *trees(): Generator<Result, void> {
    for (const stack of eachDerivation(this.#all(), () => this.#newStack())) yield stack.result as Result;
  }

  /** The tree that `ambiguity: 'resolve'` gives. */
  resolve(): Result {
    const stack = this.#newStack();
    replayResolved(this.#newResolver(), [this.#root], stack);
    return stack.result as Result;
  }

  /** The tree that `ambiguity: 'explicit'` gives. */
  explicit(): ExplicitResult {
    const { positions, finish } = this.#settings;
    return finish(new Explicit(this.#all(), this.#leaves, positions).tree()) as ExplicitResult;
  }

  #all(): Derivations {
    this.#derivations ??= new Derivations(this.#newResolver(), this.#root);
    this.#derivations.budget.reset();
    return this.#derivations;
  }

  #newResolver(): Resolver {
    return new Resolver(this.#store, this.#settings.weighsTokens);
  }

  #newStack(): ValueStack {
    return new ValueStack(this.#settings, this.#leaves);
  }
}
