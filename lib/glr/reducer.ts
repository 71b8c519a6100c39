// Binarised reductions: Scott, Johnstone and Economopoulos, "BRNGLR: a cubic Tomita-style GLR parsing
// algorithm", 2007. That paper gets empty rules right by reducing early ("right-nulled"), but precedence may have
// removed the steps that this skips. Here a node remembers the reductions that passed it instead, and sends
// them down each edge that it gains later.
import type { Actions } from '../base/actions.js';
import type { Budget } from '../base/budget.js';
import { IntList, NONE, PairLists } from '../base/ints.js';
import type { Items } from '../base/items.js';
import { INTERMEDIATE, type Store } from '../sppf/store.js';
import { Sharing } from './sharing.js';
import type { StackGraph } from './stack-graph.js';

/** Makes every reduction that is possible at one position, before the terminals of one lane. */
export class Reducer {
  /** The heads, and then the nodes that reductions made. */
  readonly tops = new IntList();
  private position = 0;
  private firstNew = 0;

  /**
   * Reductions on their way down the graph, listed by the node that they passed: pairs of an item, whose dot is
   * before what has been popped, and the forest node for that part.
   */
  private readonly descents = new PairLists();
  /** Pairs of a new edge and the last descent that had passed its node before. */
  private readonly lateEdges = new IntList();
  /** The terminal ahead, or `NONE` if there are several. */
  private onlyTerminal = NONE;
  /** Reductions that follow others at once. Three slots: the node below their last symbol, that symbol, production. */
  private readonly sequels = new IntList();
  /** For each state: the node that a reduction made, and the last descent that passed it. */
  private readonly nodeIn: Int32Array;
  private readonly lastDescentIn: Int32Array;
  private readonly sharing: Sharing;

  constructor(
    private readonly actions: Actions,
    private readonly items: Items,
    private readonly graph: StackGraph,
    forest: Store,
    budget: Budget,
  ) {
    this.sharing = new Sharing(graph, forest, budget);
    this.nodeIn = new Int32Array(actions.table.stateCount).fill(NONE);
    this.lastDescentIn = new Int32Array(actions.table.stateCount);
  }

  /** Starts afresh. The caller then puts the heads in `tops`. */
  open(position: number, keepsApart: boolean): void {
    this.position = position;
    this.sharing.open(position, keepsApart);
    this.tops.clear();
  }

  run(terminals: IntList): void {
    const { tops, graph } = this;
    this.firstNew = tops.length;
    this.descents.clear();
    this.onlyTerminal = terminals.length === 1 ? terminals.at(0) : NONE;
    for (let index = 0; index < tops.length; index++) {
      this.startReductions(tops.at(index), terminals);
      this.catchUp();
    }
    for (let index = this.firstNew; index < tops.length; index++) this.nodeIn[graph.state(tops.at(index))] = NONE;
  }

  /** Does what reductions have left for later, so that a long chain of them needs no recursion. */
  private catchUp(): void {
    const { sequels, lateEdges, descents } = this;
    while (sequels.length > 0 || lateEdges.length > 0) {
      while (sequels.length > 0) {
        const production = sequels.pop();
        const last = sequels.pop();
        const below = sequels.pop();
        const before = this.actions.length(production) - 1;
        if (before === 0) this.complete(below, production, NONE, last);
        else this.descend(below, this.items.first(production) + before, last);
      }
      while (lateEdges.length > 0) {
        let descent = lateEdges.pop();
        for (const edge = lateEdges.pop(); descent !== NONE; descent = descents.previous(descent)) {
          this.follow(edge, descents.first(descent), descents.second(descent));
        }
      }
    }
  }

  private startReductions(node: number, terminals: IntList): void {
    const { actions } = this;
    const state = this.graph.state(node);
    for (let index = 0; index < terminals.length; index++) {
      const action = actions.at(state, terminals.at(index));
      if (action < 0) this.startReduction(node, ~action, terminals, index);
      else if (actions.isFork(action)) {
        const branches = actions.branches(action);
        for (let i = 0; i < branches.length; i++)
          if (branches[i] < 0) this.startReduction(node, ~branches[i], terminals, index);
      }
    }
  }

  /** Does nothing if one of the first `earlier` terminals has started it. */
  private startReduction(node: number, production: number, terminals: IntList, earlier: number): void {
    const { actions } = this;
    for (let index = 0; index < earlier; index++) {
      if (actions.reduces(this.graph.state(node), terminals.at(index), production)) return;
    }
    const length = actions.length(production);
    if (length === 0) this.complete(node, production, NONE, NONE);
    else this.descend(node, this.items.first(production) + length, NONE);
  }

  /** Takes a reduction down every edge of `node`. It recurses only where paths part, and never beyond one rule. */
  private descend(node: number, item: number, suffix: number): void {
    const { graph, lastDescentIn } = this;
    do {
      const state = graph.state(node);
      if (this.nodeIn[state] === node) lastDescentIn[state] = this.descents.add(item, suffix, lastDescentIn[state]);
      let edge = graph.firstEdge(node);
      for (; graph.nextEdge(edge) !== NONE; edge = graph.nextEdge(edge)) this.follow(edge, item, suffix);
      node = graph.below(edge);
      suffix = this.pop(node, graph.label(edge), --item, suffix);
    } while (suffix !== NONE);
  }

  private follow(edge: number, item: number, suffix: number): void {
    const below = this.graph.below(edge);
    const longer = this.pop(below, this.graph.label(edge), item - 1, suffix);
    if (longer !== NONE) this.descend(below, item - 1, longer);
  }

  /**
   * Pops the symbol after the dot of `item`. Gives the node for all that is popped, or `NONE` if the reduction
   * is complete or has been here before.
   */
  private pop(below: number, child: number, item: number, suffix: number): number {
    const { items } = this;
    const production = items.production(item);
    if (item === items.first(production)) {
      this.complete(below, production, suffix === NONE ? NONE : child, suffix === NONE ? child : suffix);
      return NONE;
    }
    if (suffix === NONE) return child;
    return this.sharing.derive(below, INTERMEDIATE, item, production, child, suffix);
  }

  /** Ends a reduction at `below`, by going to the state after its rule. */
  private complete(below: number, production: number, left: number, right: number): void {
    const rule = this.actions.lhs(production);
    const node = this.sharing.derive(below, rule, 0, production, left, right);
    if (node !== NONE) this.push(below, production, node);
  }

  private push(below: number, production: number, label: number): void {
    const { graph, actions, sequels } = this;
    const state = actions.after(graph.state(below), production);
    const next = this.onlyTerminal === NONE ? 0 : actions.at(state, this.onlyTerminal);
    // A state that can only reduce would be popped at once, so it gets no node.
    if (next < 0 && actions.length(~next) > 0) {
      sequels.push(below);
      sequels.push(label);
      sequels.push(~next);
      return;
    }
    if (this.nodeIn[state] === NONE) {
      this.tops.push((this.nodeIn[state] = graph.addNode(state, this.position)));
      this.lastDescentIn[state] = NONE;
    }
    const edge = graph.addEdge(this.nodeIn[state], below, label);
    if (this.lastDescentIn[state] === NONE) return;
    this.lateEdges.push(edge);
    this.lateEdges.push(this.lastDescentIn[state]);
  }
}
