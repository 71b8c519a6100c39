import { NONE } from '../base/ints.js';
import type { Leaves } from '../tree/shapes.js';
import type { Tree } from '../tree/tree.js';
import { type Shaping, ValueStack } from '../tree/value-stack.js';
import { type Ambiguity, findAmbiguities } from './ambiguities.js';
import { countDerivations } from './count.js';
import { Derivations } from './derivations.js';
import { eachDerivation } from './enumerate.js';
import { Explicit } from './explicit.js';
import { copyKept } from './filter.js';
import { bestFirst, replayRanked } from './ranking.js';
import { replayResolved } from './replay.js';
import { Resolver } from './resolver.js';
import { judgeSteps, type Step } from './steps.js';
import { Store } from './store.js';
import { type SymbolNode, Views } from './views.js';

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
  #kept: Views | undefined;
  readonly #store: Store;
  /** `NONE` if a filter has left nothing. */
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
    return (
      this.#store.branches &&
      new Explicit(this.#all(), this.#leaves, { ...this.#settings, positions: false }).isAmbiguous()
    );
  }

  /** The node of the start rule. */
  get root(): SymbolNode {
    return this.#views().root();
  }

  /** Each place where distinct trees part. There is one just if `isAmbiguous`. */
  ambiguities(): Ambiguity[] {
    if (!this.isAmbiguous) return [];
    return findAmbiguities(this.#views(), new Explicit(this.#all(), this.#leaves, this.#settings));
  }

  /** The number of derivations: a bigint, or `Infinity` if a rule derives itself. None is built. */
  count(): bigint | number {
    return this.#root === NONE ? 0n : countDerivations(this.#store, this.#root);
  }

  /** The tree of each derivation in which no rule stands inside itself over one stretch, the resolved one first. */
  *trees(): Generator<Result, void> {
    if (this.#root === NONE) return;
    for (const stack of eachDerivation(this.#all(), () => this.#newStack())) yield stack.takeResult() as Result;
  }

  /**
   * The same trees, the highest score first. A tree's score is the sum of `score` over its steps. Without `score`
   * it is the sum of its priorities, and the resolved tree comes first.
   */
  *ranked(score?: (step: Step) => number): Generator<{ tree: Result; score: number }, void> {
    if (this.#root === NONE) return;
    const judge = (step: Step): number => {
      const weight = score!(step);
      if (weight === Number(weight)) return weight;
      throw new TypeError(`the score of ${step.rule} must be a number, not ${weight}`);
    };
    if (!score) yield { tree: this.resolve(), score: this.#all().resolver.sumOf(this.#root) };
    for (const next of bestFirst(this.#all(), judgeSteps(this.#views(), score && judge)!)) {
      if (!score && next.first) continue;
      const stack = this.#newStack();
      replayRanked(this.#store, next, stack);
      yield { tree: stack.takeResult() as Result, score: next.score };
    }
  }

  /** A forest of those of `trees()` in which `keep` accepts every step. It has no cycle, and may be empty. */
  filter(keep: (step: Step) => unknown): Forest<Result, ExplicitResult> {
    const store = this.#store;
    const kept = new Store(store.grammar, store.limits);
    const root = this.#root !== NONE && judgeSteps(this.#views(), (step) => (keep(step) ? 0 : undefined));
    return new Forest(kept, root ? copyKept(store, root, kept) : NONE, this.#leaves, this.#settings);
  }

  /** The tree that `ambiguity: 'resolve'` gives. */
  resolve(): Result {
    const stack = this.#newStack();
    replayResolved(this.#newResolver(), [this.#root], stack);
    return stack.takeResult() as Result;
  }

  /** The tree that `ambiguity: 'explicit'` gives. */
  explicit(): ExplicitResult {
    return this.#settings.finish(new Explicit(this.#all(), this.#leaves, this.#settings).tree()) as ExplicitResult;
  }

  #all(): Derivations {
    return this.#views().derivations;
  }

  /** Each call starts a new count of work. */
  #views(): Views {
    this.#kept ??= new Views(new Derivations(this.#newResolver(), this.#root), this.#leaves);
    this.#kept.derivations.budget.reset();
    return this.#kept;
  }

  #newResolver(): Resolver {
    if (this.#root === NONE) throw new RangeError('the forest is empty');
    return new Resolver(this.#store, this.#settings.weighsTokens);
  }

  #newStack(): ValueStack {
    return new ValueStack(this.#settings, this.#leaves);
  }
}
