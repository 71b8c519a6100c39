import { grown, NONE } from '../base/ints.js';
import type { Loop } from '../lalr/loop.js';
import { STACKED, type Store } from '../sppf/store.js';

const NODE_SLOTS = 4;
const EDGE_SLOTS = 3;

/** In the slot of the first edge: a node on the loop's stack whose edge has not been needed yet. */
const UNEXPANDED = -2;
/** In the slot of the depth: a node that is not on the loop's stack, and one known to have several paths to it. */
const GROWN = -1;
const BRANCHED = -2;

/**
 * The graph-structured stack (Tomita, 1985). An edge leads from a node to one below it, and is labelled with
 * a node of the forest. The graph may stand on the deterministic loop's stack, whose entries become nodes
 * only when a reduction reaches them.
 */
export class StackGraph {
  nodeCount = 0;
  private edgeCount = 0;
  /** Four slots: state, position, first edge, depth on the loop's stack. */
  private nodes: Int32Array = new Int32Array(64 * NODE_SLOTS);
  /** Three slots: the node below, label, next edge of the same node. */
  private edges: Int32Array = new Int32Array(64 * EDGE_SLOTS);
  private loop: Loop | undefined = undefined;

  constructor(private readonly forest: Store) {}

  clear(): void {
    this.nodeCount = this.edgeCount = 0;
    this.loop = undefined;
  }

  /** Gives the node for the top of the loop's stack. */
  standOn(loop: Loop): number {
    this.loop = loop;
    return this.addStacked(loop, loop.values.depth);
  }

  addNode(state: number, position: number): number {
    const at = this.nodeCount * NODE_SLOTS;
    if (at === this.nodes.length) this.nodes = grown(this.nodes, 0);
    const nodes = this.nodes;
    nodes[at] = state;
    nodes[at + 1] = position;
    nodes[at + 2] = NONE;
    nodes[at + 3] = GROWN;
    return this.nodeCount++;
  }

  /** A node in the same state and with the same edges, to neither of which an edge may be added. */
  addTwin(node: number): number {
    const edge = this.firstEdge(node);
    const twin = this.addNode(this.state(node), this.position(node));
    this.nodes[twin * NODE_SLOTS + 2] = edge;
    this.nodes[twin * NODE_SLOTS + 3] = this.nodes[node * NODE_SLOTS + 3];
    return twin;
  }

  /** The new edge comes first. */
  addEdge(node: number, below: number, label: number): number {
    const at = this.edgeCount * EDGE_SLOTS;
    if (at === this.edges.length) this.edges = grown(this.edges, 0);
    const edges = this.edges;
    edges[at] = below;
    edges[at + 1] = label;
    edges[at + 2] = this.nodes[node * NODE_SLOTS + 2];
    return (this.nodes[node * NODE_SLOTS + 2] = this.edgeCount++);
  }

  state(node: number): number {
    return this.nodes[node * NODE_SLOTS];
  }

  position(node: number): number {
    return this.nodes[node * NODE_SLOTS + 1];
  }

  firstEdge(node: number): number {
    const edge = this.nodes[node * NODE_SLOTS + 2];
    return edge === UNEXPANDED ? this.expand(node) : edge;
  }

  below(edge: number): number {
    return this.edges[edge * EDGE_SLOTS];
  }

  label(edge: number): number {
    return this.edges[edge * EDGE_SLOTS + 1];
  }

  nextEdge(edge: number): number {
    return this.edges[edge * EDGE_SLOTS + 2];
  }

  /** How many entries of the loop's stack are under a node of that stack. Negative for any other node. */
  depth(node: number): number {
    return this.nodes[node * NODE_SLOTS + 3];
  }

  /** Whether one path leads from `top` down to the loop's stack. A "no" is kept, so no node is asked twice. */
  hasOnePath(top: number): boolean {
    let node = top;
    while (this.depth(node) === GROWN && this.nextEdge(this.firstEdge(node)) === NONE) {
      node = this.below(this.firstEdge(node));
    }
    if (this.depth(node) >= 0) return true;
    for (let above = top; above !== node; above = this.below(this.firstEdge(above))) {
      this.nodes[above * NODE_SLOTS + 3] = BRANCHED;
    }
    return false;
  }

  private addStacked(loop: Loop, depth: number): number {
    const node = this.addNode(loop.stateAt(depth), loop.values.from(depth));
    this.nodes[node * NODE_SLOTS + 2] = depth > 0 ? UNEXPANDED : NONE;
    this.nodes[node * NODE_SLOTS + 3] = depth;
    return node;
  }

  private expand(node: number): number {
    const entry = this.depth(node) - 1;
    const below = this.addStacked(this.loop!, entry);
    this.nodes[node * NODE_SLOTS + 2] = NONE;
    return this.addEdge(node, below, this.forest.addLeaf(STACKED, this.position(below), entry, this.position(node)));
  }
}
