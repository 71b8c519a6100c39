/** Random derivations of a bounded size. */
import type { RuntimeGrammar } from '../../base/compiled.js';
import { NONE } from '../../base/ints.js';
import { symbolCount } from '../../base/symbols.js';
import { pick, type Random, takeAny } from './random.js';

/** One node of a derivation, which is a list of these in preorder. A terminal has the production `NONE`. */
export interface Step {
  readonly symbol: number;
  readonly production: number;
}

/** A token costs 1. A rule costs a little too, so that no cycle is free. */
const RULE_COST = 1 / 16;
/** The cost beyond which a derivation is not worth building. */
const MAX_COST = 100_000;
/** How often the way to a target may leave the shortest path. */
const DETOURS = 3;

interface Node {
  readonly symbol: number;
  production: number;
  children: Node[];
}

/** A place in a production. */
interface Use {
  readonly production: number;
  readonly index: number;
}

export class Deriver {
  /** The productions that some sentence of the start can use. */
  readonly targets: number[] = [];
  /** For each symbol, the cost of its cheapest derivation. */
  private readonly costs: number[];
  /** For each symbol, its productions that derive something, cheapest first. */
  private readonly choices: number[][];
  /** For each production, how much more than its rule's cheapest it costs. */
  private readonly extras: number[];
  private readonly uses: Use[][];
  /** For each symbol, the fewest steps from the start down to it. */
  private readonly depths = new Map<number, number>();

  constructor(
    private readonly grammar: RuntimeGrammar,
    private readonly start: number,
    hasText: (terminal: number) => boolean,
  ) {
    const { terminals, productions } = grammar;
    this.costs = Array.from({ length: symbolCount(grammar) }, (_, i) =>
      i < terminals.length && hasText(i) ? 1 : Infinity,
    );
    this.findCosts();
    this.extras = productions.map(({ lhs }, production) => this.cost(production) - this.costs[lhs]);
    this.choices = this.costs.map(() => []);
    productions.forEach(({ lhs }, production) => {
      if (this.cost(production) <= MAX_COST) this.choices[lhs].push(production);
    });
    for (const choices of this.choices) choices.sort((a, b) => this.extras[a] - this.extras[b]);
    this.uses = this.costs.map(() => []);
    this.findUses();
  }

  /** The productions of a rule that derive something, cheapest first. */
  productionsOf(symbol: number): readonly number[] {
    return this.choices[symbol];
  }

  shortest(symbol: number): Step[] {
    return this.flatten(nodeFor(symbol));
  }

  /** A derivation that uses the production `target`, with at most `slack` tokens more than that takes. */
  random(random: Random, slack: number, target: number | undefined): Step[] {
    const root = nodeFor(this.start);
    const open: Node[] = [];
    const expand = (node: Node, production: number, held: number = NONE): Node => {
      this.expand(node, production).forEach((child, index) => {
        if (index !== held && this.isRule(child.symbol)) open.push(child);
      });
      return node.children[held];
    };
    if (target === undefined) open.push(root);
    else {
      let node = root;
      for (const { production, index } of this.pathTo(target, random)) node = expand(node, production, index);
      expand(node, target);
    }
    // Nodes are taken in any order, so that the slack is not all spent on the left.
    while (open.length > 0 && slack > 0) {
      const node = takeAny(open, random);
      const production = this.choose(node.symbol, slack, open.length < 2, random);
      slack -= this.extras[production];
      expand(node, production);
    }
    return this.flatten(root);
  }

  /** A derivation that is about to end leans towards productions with more rules in them. */
  private choose(symbol: number, slack: number, isEnding: boolean, random: Random): number {
    const affordable = this.choices[symbol].filter((production) => this.extras[production] <= slack);
    const first = pick(affordable, random);
    if (!isEnding) return first;
    const second = pick(affordable, random);
    return this.rulesIn(second) > this.rulesIn(first) ? second : first;
  }

  private pathTo(target: number, random: Random): Use[] {
    const lhsOf = (production: number): number => this.grammar.productions[production].lhs;
    const path: Use[] = [];
    for (
      let symbol = lhsOf(target), detours = DETOURS;
      symbol !== this.start;
      symbol = lhsOf(path.at(-1)!.production)
    ) {
      const depth = detours > 0 && random(4) === 0 && detours-- ? Infinity : this.depths.get(symbol)!;
      const nearer = this.uses[symbol].filter(({ production }) => this.depths.get(lhsOf(production))! < depth);
      path.push(pick(nearer, random));
    }
    return path.reverse();
  }

  /** Nodes that are still open get their cheapest derivation. */
  private flatten(root: Node): Step[] {
    const steps: Step[] = [];
    const stack = [root];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (node.production === NONE && this.isRule(node.symbol)) this.expand(node, this.choices[node.symbol][0]);
      steps.push({ symbol: node.symbol, production: node.production });
      for (let i = node.children.length - 1; i >= 0; i--) stack.push(node.children[i]);
    }
    return steps;
  }

  private expand(node: Node, production: number): Node[] {
    node.production = production;
    return (node.children = this.grammar.productions[production].rhs.map(nodeFor));
  }

  private findCosts(): void {
    const { productions } = this.grammar;
    const order = [...productions.keys()];
    for (let changed = true; changed;) {
      changed = false;
      for (const production of order.reverse()) {
        const { lhs } = productions[production];
        const cost = this.cost(production);
        if (cost >= this.costs[lhs]) continue;
        this.costs[lhs] = cost;
        changed = true;
      }
    }
  }

  private findUses(): void {
    // A map's iterator also visits what is added meanwhile, so this is a breadth-first search.
    for (const [symbol, depth] of this.depths.set(this.start, 0)) {
      for (const production of this.choices[symbol]) {
        this.targets.push(production);
        this.grammar.productions[production].rhs.forEach((child, index) => {
          this.uses[child].push({ production, index });
          if (!this.depths.has(child)) this.depths.set(child, depth + 1);
        });
      }
    }
  }

  private cost(production: number): number {
    return this.grammar.productions[production].rhs.reduce((sum, symbol) => sum + this.costs[symbol], RULE_COST);
  }

  private rulesIn(production: number): number {
    return this.grammar.productions[production].rhs.filter((symbol) => this.isRule(symbol)).length;
  }

  private isRule(symbol: number): boolean {
    return symbol >= this.grammar.terminals.length;
  }
}

function nodeFor(symbol: number): Node {
  return { symbol, production: NONE, children: [] };
}
