import type { Budget } from '../base/budget.js';
import { grown, NONE } from '../base/ints.js';
import { TripleMap } from '../base/triple-map.js';
import type { Store } from '../sppf/store.js';
import type { StackGraph } from './stack-graph.js';

/** Up to this many packed nodes, looking through them is faster than a map. */
const FEW = 4;

/** In the place of a node's finder: more than one stack node has added derivations. */
const SEVERAL = -2;
/** The same, and they are too many to look through. */
const INDEXED = -3;

/**
 * The forest nodes that end at one position. Stack nodes that stand side by side share them. One stack node finds no
 * derivation twice, so only those that a second one finds are looked up before they are added.
 */
export class Sharing {
  private position = 0;
  /** Whether a forest node serves only the stack node that it starts at, and not all at that position. */
  private keepsApart = false;
  /** By where they start, and what they stand for. */
  private readonly nodes = new TripleMap();
  private firstNode = 0;
  /** For each node from `firstNode` on: the stack node that has found all its derivations so far, or a mark. */
  private finders: Int32Array = new Int32Array(0);
  /** Pairs of a node and a stack node that has met it, unless that is still its only finder. */
  private readonly met = new TripleMap();
  /** The packed nodes of the nodes that are `INDEXED`. */
  private readonly index = new TripleMap();

  constructor(
    private readonly graph: StackGraph,
    private readonly forest: Store,
    private readonly budget: Budget,
  ) {}

  open(position: number, keepsApart: boolean): void {
    this.position = position;
    this.keepsApart = keepsApart;
    this.firstNode = this.forest.nodeCount;
    this.nodes.clear();
    this.met.clear();
    this.index.clear();
  }

  /**
   * Adds a derivation to the node that starts at the stack node `below`, and stands for a rule or for what is after
   * the dot of `item`. Gives that node, or `NONE` if `below` has met it before.
   */
  derive(below: number, label: number, item: number, production: number, left: number, right: number): number {
    const { nodes, forest } = this;
    this.budget.spend(1);
    const from = this.graph.position(below);
    const place = nodes.place(this.keepsApart ? below : from, label, item);
    let node = nodes.get(place);
    if (node === NONE) {
      node = nodes.set(place, forest.addNode(label, from, this.position));
      this.note(node, below);
      forest.addPacked(node, production, left, right);
      return node;
    }
    const finder = this.finders[node - this.firstNode];
    if (finder === below) {
      forest.addPacked(node, production, left, right);
      return NONE;
    }
    if (finder === INDEXED ? this.index.mark(production, right, left) : this.admit(node, production, left, right)) {
      forest.addPacked(node, production, left, right);
    }
    return this.met.mark(node, 0, below) ? node : NONE;
  }

  private note(node: number, finder: number): void {
    const at = node - this.firstNode;
    if (at >= this.finders.length) this.finders = grown(this.finders, at + 1);
    this.finders[at] = finder;
  }

  /** Says whether a derivation is new to a node without an index, and changes the node's mark to suit. */
  private admit(node: number, production: number, left: number, right: number): boolean {
    const { forest, index } = this;
    let packed = forest.firstPacked(node);
    for (let count = 0; count < FEW && packed !== NONE; count++, packed = forest.nextPacked(packed)) {
      if (forest.left(packed) === left && forest.right(packed) === right && forest.production(packed) === production)
        return false;
    }
    const finder = this.finders[node - this.firstNode];
    if (finder !== SEVERAL) this.met.mark(node, 0, finder);
    this.note(node, packed === NONE ? SEVERAL : INDEXED);
    if (packed === NONE) return true;
    for (packed = forest.firstPacked(node); packed !== NONE; packed = forest.nextPacked(packed)) {
      index.mark(forest.production(packed), forest.right(packed), forest.left(packed));
    }
    return index.mark(production, right, left);
  }
}
