// Binarised reductions: Scott, Johnstone and Economopoulos, "BRNGLR: a cubic Tomita-style GLR parsing
// algorithm", 2007. That paper gets empty rules right by reducing early ("right-nulled"), but precedence may have
// removed the steps that this skips. Here a node remembers the reductions that passed it instead, and sends
// them down each edge that it gains later.
import type { Actions } from '../base/actions.js';
import type { Budget } from '../base/budget.js';
import { IntList, NONE } from '../base/ints.js';
import type { Items } from '../base/items.js';
import { TripleMap } from '../base/triple-map.js';
import { INTERMEDIATE, type Store } from '../sppf/store.js';
import type { StackGraph } from './stack-graph.js';

/**
 * Reductions on their way down the graph. Three slots: the item, whose dot is before what has been popped; the
 * forest node for that part; and the previous reduction that passed the same node.
 */
class Descents {
  private readonly slots = new IntList();

  clear(): void {
    this.slots.clear();
  }

  add(item: number, suffix: number, previous: number): number {
    const descent = this.slots.length;
    this.slots.push(item);
    this.slots.push(suffix);
    this.slots.push(previous);
    return descent;
  }

  item(descent: number): number {
    return this.slots.at(descent);
  }

  suffix(descent: number): number {
    return this.slots.at(descent + 1);
  }

  previous(descent: number): number {
    return this.slots.at(descent + 2);
  }
}

/** Makes every reduction that is possible at one position, before the terminals of one lane. */
export class Reducer {
  /** The heads, and then the nodes that reductions made. */
  readonly tops = new IntList();
  /** Whether a forest node serves only the stack node that it starts at, and not all at that position. */
  private keepsApart = false;
  private position = 0;
  private firstNew = 0;

  private readonly descents = new Descents();
  /** Triples: a descent, the first edge that it has to go down, and the edge to stop before. */
  private readonly todo = new IntList();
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
    const { tops, todo, graph } = this;
    this.firstNew = tops.length;
    this.descents.clear();
    this.byStackNode.clear();
    this.byPosition.clear();
    this.packed.clear();
    for (let index = 0; index < tops.length; index++) {
      this.startReductions(tops.at(index), terminals);
      while (todo.length > 0) {
        const stop = todo.pop();
        let edge = todo.pop();
        for (const descent = todo.pop(); edge !== stop; edge = graph.nextEdge(edge)) this.descend(descent, edge);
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
    else this.arrive(node, this.items.first(production) + length, NONE);
  }

  private arrive(node: number, item: number, suffix: number): void {
    const state = this.graph.state(node);
    const mayGainEdges = this.nodeIn[state] === node;
    const descent = this.descents.add(item, suffix, mayGainEdges ? this.lastDescentIn[state] : NONE);
    if (mayGainEdges) this.lastDescentIn[state] = descent;
    this.schedule(descent, this.graph.firstEdge(node), NONE);
  }

  private schedule(descent: number, edge: number, stop: number): void {
    this.todo.push(descent);
    this.todo.push(edge);
    this.todo.push(stop);
  }

  /** Pops one symbol. */
  private descend(descent: number, edge: number): void {
    const { items } = this;
    this.budget.spend(1);
    const below = this.graph.below(edge);
    const child = this.graph.label(edge);
    const suffix = this.descents.suffix(descent);
    const item = this.descents.item(descent) - 1;
    const production = items.production(item);
    if (item === items.first(production)) {
      if (suffix === NONE) this.complete(below, production, NONE, child);
      else this.complete(below, production, child, suffix);
    } else if (suffix === NONE) this.arrive(below, item, child);
    else {
      let node = this.byStackNode.get(below, INTERMEDIATE, item);
      if (node === NONE) this.arrive(below, item, (node = this.forestNode(below, INTERMEDIATE, item)));
      this.pack(node, production, child, suffix);
    }
  }

  /** Ends a reduction at `below`, by going to the state after its rule. */
  private complete(below: number, production: number, left: number, right: number): void {
    const rule = this.actions.lhs(production);
    let node = this.byStackNode.get(below, rule, 0);
    if (node === NONE) this.push(below, production, (node = this.forestNode(below, rule, 0)));
    this.pack(node, production, left, right);
  }

  private push(below: number, production: number, label: number): void {
    const { graph } = this;
    const state = this.actions.after(graph.state(below), production);
    if (this.nodeIn[state] === NONE) {
      this.tops.push((this.nodeIn[state] = graph.addNode(state, this.position)));
      this.lastDescentIn[state] = NONE;
    }
    const edge = graph.addEdge(this.nodeIn[state], below, label);
    for (let descent = this.lastDescentIn[state]; descent !== NONE; descent = this.descents.previous(descent)) {
      this.schedule(descent, edge, graph.nextEdge(edge));
    }
  }

  /** The forest node for a rule or a suffix that `below` meets for the first time. */
  private forestNode(below: number, label: number, item: number): number {
    const from = this.graph.position(below);
    let node = this.keepsApart ? NONE : this.byPosition.get(from, label, item);
    if (node === NONE) {
      node = this.forest.addNode(label, from, this.position);
      if (!this.keepsApart) this.byPosition.add(from, label, item, node);
    }
    this.byStackNode.add(below, label, item, node);
    return node;
  }

  /** Stack nodes that share a forest node each find its derivations. Only the first to do so adds one. */
  private pack(node: number, production: number, left: number, right: number): void {
    if (this.keepsApart || this.packed.mark(production, right, left)) {
      this.forest.addPacked(node, production, left, right);
    }
  }
}
