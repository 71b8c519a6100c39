// Binarised reductions: Scott, Johnstone and Economopoulos, "BRNGLR: a cubic Tomita-style GLR parsing
// algorithm", 2007. That paper gets empty rules right by reducing early ("right-nulled"), but precedence may have
// removed the steps that this skips. Here a node remembers the reductions that passed it instead, and sends
// them down each edge that it gains later.
import type { Actions } from '../base/actions.js';
import type { Budget } from '../base/budget.js';
import { IntList, NONE, PairLists } from '../base/ints.js';
import type { Items } from '../base/items.js';
import { TripleMap } from '../base/triple-map.js';
import { INTERMEDIATE, type Store } from '../sppf/store.js';
import type { StackGraph } from './stack-graph.js';

/** Makes every reduction that is possible at one position, before the terminals of one lane. */
export class Reducer {
  /** The heads, and then the nodes that reductions made. */
  readonly tops = new IntList();
  /** Whether a forest node serves only the stack node that it starts at, and not all at that position. */
  private keepsApart = false;
  private position = 0;
  private firstNew = 0;

  /**
   * Reductions on their way down the graph, listed by the node that they passed: pairs of an item, whose dot is
   * before what has been popped, and the forest node for that part.
   */
  private readonly descents = new PairLists();
  /** Pairs of a new edge and the last descent that had passed its node before. */
  private readonly lateEdges = new IntList();
  /** For each state: the node that a reduction made, and the last descent that passed it. */
  private readonly nodeIn: Int32Array;
  private readonly lastDescentIn: Int32Array;
  /** Forest nodes, by what they stand for and the stack node or the position that they start at. */
  private readonly byStackNode = new TripleMap();
  private readonly byPosition = new TripleMap();
  private readonly packed = new TripleMap();

  constructor(
    private readonly actions: Actions,
    private readonly items: Items,
    private readonly graph: StackGraph,
    private readonly forest: Store,
    private readonly budget: Budget,
  ) {
    this.nodeIn = new Int32Array(actions.table.stateCount).fill(NONE);
    this.lastDescentIn = new Int32Array(actions.table.stateCount);
  }

  /** Starts afresh. The caller then puts the heads in `tops`. */
  open(position: number, keepsApart: boolean): void {
    this.position = position;
    this.keepsApart = keepsApart;
    this.tops.clear();
  }

  run(terminals: IntList): void {
    const { tops, lateEdges, descents, graph } = this;
    this.firstNew = tops.length;
    this.descents.clear();
    this.byStackNode.clear();
    this.byPosition.clear();
    this.packed.clear();
    for (let index = 0; index < tops.length; index++) {
      this.startReductions(tops.at(index), terminals);
      while (lateEdges.length > 0) {
        let descent = lateEdges.pop();
        for (const edge = lateEdges.pop(); descent !== NONE; descent = descents.previous(descent)) {
          this.follow(edge, descents.first(descent), descents.second(descent));
        }
      }
    }
    for (let index = this.firstNew; index < tops.length; index++) this.nodeIn[graph.state(tops.at(index))] = NONE;
  }

  private startReductions(node: number, terminals: IntList): void {
    const { actions } = this;
    const state = this.graph.state(node);
    for (let index = 0; index < terminals.length; index++) {
      const action = actions.at(state, terminals.at(index));
      if (action < 0) this.startReduction(node, ~action, terminals, index);
      else if (actions.isFork(action)) {
        for (const branch of actions.branches(action))
          if (branch < 0) this.startReduction(node, ~branch, terminals, index);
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
      suffix = this.pop(edge, --item, suffix);
      node = graph.below(edge);
    } while (suffix !== NONE);
  }

  private follow(edge: number, item: number, suffix: number): void {
    const longer = this.pop(edge, item - 1, suffix);
    if (longer !== NONE) this.descend(this.graph.below(edge), item - 1, longer);
  }

  /**
   * Pops the symbol after the dot of `item`. Gives the node for all that is popped, or `NONE` if the reduction
   * is complete or has been here before.
   */
  private pop(edge: number, item: number, suffix: number): number {
    const { items, byStackNode } = this;
    this.budget.spend(1);
    const below = this.graph.below(edge);
    const child = this.graph.label(edge);
    const production = items.production(item);
    if (item === items.first(production)) {
      this.complete(below, production, suffix === NONE ? NONE : child, suffix === NONE ? child : suffix);
      return NONE;
    }
    if (suffix === NONE) return child;
    const place = byStackNode.place(below, INTERMEDIATE, item);
    const known = byStackNode.get(place);
    const node = known !== NONE ? known : byStackNode.set(place, this.forestNode(below, INTERMEDIATE, item));
    this.pack(node, production, child, suffix);
    return known === NONE ? node : NONE;
  }

  /** Ends a reduction at `below`, by going to the state after its rule. */
  private complete(below: number, production: number, left: number, right: number): void {
    const rule = this.actions.lhs(production);
    const { byStackNode } = this;
    const place = byStackNode.place(below, rule, 0);
    if (byStackNode.get(place) === NONE)
      this.push(below, production, byStackNode.set(place, this.forestNode(below, rule, 0)));
    this.pack(byStackNode.get(place), production, left, right);
  }

  private push(below: number, production: number, label: number): void {
    const { graph } = this;
    const state = this.actions.after(graph.state(below), production);
    if (this.nodeIn[state] === NONE) {
      this.tops.push((this.nodeIn[state] = graph.addNode(state, this.position)));
      this.lastDescentIn[state] = NONE;
    }
    const edge = graph.addEdge(this.nodeIn[state], below, label);
    if (this.lastDescentIn[state] === NONE) return;
    this.lateEdges.push(edge);
    this.lateEdges.push(this.lastDescentIn[state]);
  }

  /** The forest node for a rule or a suffix that `below` meets for the first time. */
  private forestNode(below: number, label: number, item: number): number {
    const from = this.graph.position(below);
    if (this.keepsApart) return this.forest.addNode(label, from, this.position);
    const place = this.byPosition.place(from, label, item);
    const node = this.byPosition.get(place);
    return node !== NONE ? node : this.byPosition.set(place, this.forest.addNode(label, from, this.position));
  }

  /** Stack nodes that share a forest node each find its derivations. Only the first to do so adds one. */
  private pack(node: number, production: number, left: number, right: number): void {
    const { forest, packed } = this;
    const other = forest.firstPacked(node);
    if (other !== NONE && !this.keepsApart) {
      // Most nodes get one derivation, so that is not noted until another comes.
      if (forest.nextPacked(other) === NONE)
        packed.mark(forest.production(other), forest.right(other), forest.left(other));
      if (!packed.mark(production, right, left)) return;
    }
    forest.addPacked(node, production, left, right);
  }
}
