/** The forest as its users see it: read-only objects, each made on first use and then kept. */
import type { Production, Rule } from '../base/compiled.js';
import { NONE } from '../base/ints.js';
import type { Span } from '../base/lines.js';
import type { Leaves } from '../tree/shapes.js';
import type { Token } from '../tree/token.js';
import type { Derivations } from './derivations.js';

/** A rule over a stretch of the input. */
export interface Stretch {
  /** Its name; for a helper, the EBNF that it stands for, such as `("," value)+`. */
  readonly rule: string;
  /** Whether the rule was made for a repetition or a group. */
  readonly helper: boolean;
  /** From the first token of its resolved reading to the last. `undefined` if it is empty. */
  readonly span: Span | undefined;
}

/** A stretch, and the production that derives it. */
export interface Derived extends Stretch {
  readonly alias: string | null;
  /** An index into `grammar.productions`. */
  readonly production: number;
  /** The written alternative: offsets into the text `grammar.sources[source]`. */
  readonly location: { readonly source: number; readonly start: number; readonly end: number };
}

/** Readings that share a stretch share this object. In a cyclic forest it can be below itself. */
export interface SymbolNode extends Stretch {
  /** Each way to derive it, the one that `resolve` takes first. */
  readonly packed: readonly PackedNode[];
}

export interface PackedNode extends Derived {
  /** One for each symbol of the production, with the tokens that trees drop. */
  readonly children: readonly (SymbolNode | Token)[];
}

/** The compiler's grammar has these beyond what parsing needs. */
type WrittenRule = Rule & { readonly display: string; readonly origin: string };
type WrittenProduction = Production & Pick<Derived, 'alias' | 'location'>;

export class Views {
  readonly #made = new Map<number | string, SymbolNode | Token>();
  /** Engines may hold one thing in several nodes: an empty rule, say, or any rule under precedence. */
  readonly #twins = new Map<number | string, number>();
  readonly #starts = new Map<number, number>();
  readonly #leaves: Leaves;

  constructor(
    readonly derivations: Derivations,
    leaves: Leaves,
  ) {
    this.#leaves = leaves;
  }

  /** The start rule. Readings that differ in what is ignored at the end have a node each, and the root joins them. */
  root(): SymbolNode {
    const { derivations } = this;
    const { store, root } = derivations;
    for (const node of this.#twins.has(root) ? [] : derivations.nodes) {
      // A copy that unrolls a cycle has no packed nodes, and is never shown.
      if (store.firstPacked(node) === NONE) continue;
      const families = derivations
        .familiesOf(node)
        .map(({ production, children }) => [production, children.map((child) => this.#keyOf(child))]);
      const content = [store.from(node), families].join();
      const twin = this.#twins.get(content) ?? node;
      this.#twins.set(content, twin).set(node, twin);
    }
    return this.of(this.#sentences().length > 1 ? root : this.#sentences()[0]) as SymbolNode;
  }

  of(node: number): SymbolNode | Token {
    const { store } = this.derivations;
    const key = this.#keyOf(node);
    if (!this.#made.has(key)) {
      this.#made.set(
        key,
        store.isToken(node)
          ? this.#leaves.token(store.label(node), store.start(node), store.to(node))
          : this.#symbolNode(node),
      );
    }
    return this.#made.get(key)!;
  }

  derived(node: number, production: number): Derived {
    const { rule, helper, span } = this.of(node) as SymbolNode;
    const { alias, location } = this.derivations.store.grammar.productions[production] as WrittenProduction;
    return { rule, helper, span, alias, production, location };
  }

  #keyOf(node: number): number | string {
    const { store } = this.derivations;
    return store.isToken(node)
      ? [store.label(node), store.start(node), store.to(node)].join(' ')
      : (this.#twins.get(node) ?? node);
  }

  #symbolNode(node: number): SymbolNode {
    const { derivations } = this;
    const { store } = derivations;
    const { terminals, rules } = store.grammar;
    const nodes = node === derivations.root ? this.#sentences() : [node];
    const first = nodes[0];
    const { display, origin } = rules[store.label(first) - terminals.length] as WrittenRule;
    const findPacked = (): PackedNode[] => {
      derivations.budget.reset();
      return nodes.flatMap((each) =>
        derivations.chosenFirst(each).map(({ production, children }) => ({
          ...this.derived(each, production),
          children: children.map((child) => this.of(child)),
        })),
      );
    };
    let packed: PackedNode[] | undefined;
    return {
      rule: display,
      helper: origin === 'helper',
      span: store.from(first) < store.to(first) ? this.#leaves.span(this.#startOf(first), store.to(first)) : undefined,
      get packed() {
        return (packed ??= findPacked());
      },
    };
  }

  #sentences(): number[] {
    return this.derivations.familiesOf(this.derivations.root).map(({ children }) => children[0]);
  }

  #startOf(node: number): number {
    const { derivations } = this;
    const starts = this.#starts;
    const { store } = derivations;
    const path: number[] = [];
    while (store.isRule(node) && !starts.has(node)) {
      path.push(node);
      node = derivations.familiesOf(node)[0].children.find((child) => store.from(child) < store.to(child))!;
    }
    const start = starts.get(node) ?? store.start(node);
    for (const above of path) starts.set(above, start);
    return start;
  }
}
