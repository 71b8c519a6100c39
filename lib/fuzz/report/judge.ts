import { END } from '../../base/compiled.js';
import { UnexpectedInput } from '../../base/input-errors.js';
import { NONE } from '../../base/ints.js';
import { LimitError } from '../../base/limits.js';
import { Glr } from '../../glr/glr.js';
import { PostlexError } from '../../lexer/postlex.js';
import type { TokenSource } from '../../lexer/source.js';
import { type Engine, REJECTED } from '../../runtime/engine.js';
import { engineFor, planFor } from '../../runtime/engines.js';
import { isDynamicLexer, type Settings } from '../../runtime/options.js';
import { lexiconFor, type OpenSource, sourcesFor } from '../../runtime/sources.js';
import type { Plan } from '../../runtime/workshop.js';
import { countDerivations } from '../../sppf/count.js';
import { Derivations } from '../../sppf/derivations.js';
import { eachDerivation } from '../../sppf/enumerate.js';
import { Explicit } from '../../sppf/explicit.js';
import { Resolver } from '../../sppf/resolver.js';
import { Store } from '../../sppf/store.js';
import type { Tree } from '../../tree/tree.js';
import { type Builder, ValueStack } from '../../tree/value-stack.js';
import type { Subject } from '../subject.js';

/** No one input may take long, since the clock is read only between them. */
const LIMITS = { work: 2_000_000, forestSize: 200_000, explicitSize: 100_000 };

/** A token or a rule of a derivation, with the offsets of its text. */
export interface Step {
  readonly symbol: number;
  /** `NONE` for a token. */
  readonly production: number;
  readonly start: number;
  readonly end: number;
  /** Equal for the same step in another derivation: the same token, or the same production cut at the same places. */
  readonly key: string;
}

export interface Reading {
  readonly tree: Tree;
  /** In the order of an LR parser, without the end of the input and the root. */
  readonly steps: readonly Step[];
}

/** Parses as the user's parser does, but keeps every reading and runs no transformer. */
export class Judge {
  private readonly settings: Settings;
  private readonly plan: Plan;
  private readonly open: OpenSource;
  private readonly store: Store;
  private glr: Glr | undefined = undefined;
  private own: Engine | undefined = undefined;

  /** `open` takes the place of the parser's lexer. */
  constructor(
    private readonly subject: Subject,
    open?: OpenSource,
  ) {
    const { grammar, settings } = subject;
    const limits = { ...settings.limits, ...LIMITS };
    // A callback can change a token's type, and with it the readings; but not under a dynamic lexer.
    const lexerCallbacks = isDynamicLexer(settings.lexer) ? {} : settings.lexerCallbacks;
    this.settings = { ...settings, transformer: undefined, lexerCallbacks, ambiguity: 'resolve', limits };
    this.plan = planFor(grammar, this.settings);
    this.open = open ?? sourcesFor(lexiconFor(grammar, this.settings), this.settings);
    this.store = new Store(grammar, limits);
  }

  /** An input that is too costly to judge counts as rejected. */
  judge(text: string, start: number): 'rejected' | 'one derivation' | 'one tree' | 'ambiguous' {
    const verdict = this.parse(text, start, (root, source) => {
      if (!this.store.branches) return 'one derivation';
      if (new Explicit(this.derivationsOf(root), source, { ...this.plan, positions: false }).isAmbiguous())
        return 'ambiguous';
      return countDerivations(this.store, root) > 1 ? 'one tree' : 'one derivation';
    });
    return verdict ?? 'rejected';
  }

  /** The first `count` derivations, or fewer if they are large, the resolved one first. Some may have equal trees. */
  readings(text: string, start: number, count: number): Reading[] {
    const readings: Reading[] = [];
    this.parse(text, start, (root, source) => {
      let size = 0;
      for (const { tree, steps } of eachDerivation(this.derivationsOf(root), () => new Recorder(this.plan, source))) {
        if (readings.push({ tree, steps: steps.slice(0, -2) }) === count) break;
        if ((size += steps.length) > LIMITS.forestSize && readings.length > 1) break;
      }
    });
    return readings;
  }

  /** The tree of the user's own engine, which for `lalr` follows one branch of each conflict. */
  chosenTree(text: string, start: number): Tree | undefined {
    const engine = (this.own ??= engineFor(this.subject.parser.compiled, this.settings));
    const result = unlessRefused(() => engine.parse(this.open(text), start));
    return result === REJECTED ? undefined : (result as Tree | undefined);
  }

  private parse<Result>(
    text: string,
    start: number,
    use: (root: number, source: TokenSource) => Result,
  ): Result | undefined {
    return unlessRefused(() => {
      const source = this.open(text);
      // An engine that throws is dropped with whatever it left half done.
      const glr = this.glr ?? new Glr(this.subject.actions, this.subject.automaton.items, this.store);
      this.glr = undefined;
      const root = glr.parse(source, start);
      this.glr = glr;
      return root === NONE ? undefined : use(root, source);
    });
  }

  private derivationsOf(root: number): Derivations {
    return new Derivations(new Resolver(this.store, this.plan.weighsTokens), root);
  }
}

function unlessRefused<Result>(job: () => Result): Result | undefined {
  try {
    return job();
  } catch (error) {
    if (error instanceof LimitError || error instanceof PostlexError || error instanceof UnexpectedInput)
      return undefined;
    throw error;
  }
}

/** Builds a derivation's tree, and notes its steps. */
class Recorder implements Builder {
  readonly steps: Step[] = [];
  private readonly open: Step[] = [];
  private readonly values: ValueStack;
  private built: Tree | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly source: TokenSource,
  ) {
    this.values = new ValueStack(plan, source);
  }

  get tree(): Tree {
    return (this.built ??= this.values.takeResult() as Tree);
  }

  shift(symbol: number, from: number, to: number): void {
    this.values.shift(symbol, from, to);
    const { length } = this.source.text;
    const { startPos, endPos } = symbol === END ? { startPos: length, endPos: length } : this.source.span(from, to);
    this.note({ symbol, production: NONE, start: startPos, end: endPos, key: `token ${symbol} ${from} ${to}` });
  }

  reduce(production: number): void {
    this.values.reduce(production);
    const { lhs, rhs } = this.plan.grammar.productions[production];
    const end = this.open.at(-1)?.end ?? 0;
    const children = this.open.splice(this.open.length - rhs.length);
    const start = children.find((child) => child.start < child.end)?.start ?? end;
    const key = `${production} ${start} ${children.map((child) => child.end).join()}`;
    this.note({ symbol: lhs, production, start, end, key });
  }

  private note(step: Step): void {
    // Empty rules can make a tree exponentially larger than its forest.
    if (this.steps.push(step) > LIMITS.forestSize) throw new LimitError('forestSize', LIMITS.forestSize, 'a reading');
    this.open.push(step);
  }
}
