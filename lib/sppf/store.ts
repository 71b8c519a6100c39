// A binarised shared packed parse forest: Scott, "SPPF-style parsing from Earley recognisers", 2008.
import type { RuntimeGrammar } from '../base/compiled.js';
import { NONE } from '../base/ints.js';
import { LimitError, type Limits } from '../base/limits.js';

/** The label of a node that stands for several neighbouring children of a production. */
export const INTERMEDIATE = -1;
/** The label of a node that stands for an entry of the deterministic loop's stack, which is shaped already. */
export const STACKED = -2;

/** The most slots in a buffer that stays for the next parse when its forest is detached. */
const SMALL = 1 << 14;

/**
 * The nodes of a forest. A node is a token, a rule over a stretch of input, or an intermediate node; a packed
 * node is one way to derive its parent, from at most two children. Earley's intermediate nodes are left
 * children (prefixes) and GLR's are right children (suffixes); `families.ts` hides the difference.
 */
export class Store {
  nodeCount = 0;
  packedCount = 0;
  /** Whether some node has two packed nodes. */
  branches = false;

  /** Four slots: label, from, to, and the first packed node (a token's start; a stacked node's entry). */
  private nodes: Int32Array = new Int32Array(0);
  /** Four slots: production, left, right, next sibling. An only child is the right one. */
  private packed: Int32Array = new Int32Array(0);
  /** The nodes and packed nodes of the forest that was detached last. */
  private lastSizes = [0, 0];
  private readonly terminalCount: number;

  constructor(
    readonly grammar: RuntimeGrammar,
    readonly limits: Limits,
  ) {
    this.terminalCount = grammar.terminals.length;
  }

  clear(): void {
    this.nodeCount = this.packedCount = 0;
    this.branches = false;
  }

  /** Moves the forest to a store with little room to spare, which outlasts the next parse. */
  detach(): Store {
    const { nodeCount, packedCount, branches } = this;
    const nodes = fitted(this.nodes, nodeCount * 4);
    const packed = fitted(this.packed, packedCount * 4);
    this.lastSizes = [nodeCount, packedCount];
    if (this.nodes.length > SMALL) this.nodes = new Int32Array(0);
    if (this.packed.length > SMALL) this.packed = new Int32Array(0);
    this.clear();
    return Object.assign(new Store(this.grammar, this.limits), { nodeCount, packedCount, branches, nodes, packed });
  }

  /** `from` is the position before the node, which lies before any ignored text. */
  addNode(label: number, from: number, to: number): number {
    return this.addLeaf(label, from, NONE, to);
  }

  addLeaf(label: number, from: number, start: number, to: number): number {
    const at = this.nodeCount * 4;
    if (at === this.nodes.length) this.nodes = this.withRoom(this.nodes, this.lastSizes[0]);
    const nodes = this.nodes;
    nodes[at] = label;
    nodes[at + 1] = from;
    nodes[at + 2] = to;
    nodes[at + 3] = start;
    return this.nodeCount++;
  }

  addPacked(node: number, production: number, left: number, right: number): number {
    const sibling = this.nodes[node * 4 + 3];
    if (sibling !== NONE) this.branches = true;
    const at = this.packedCount * 4;
    if (at === this.packed.length) this.packed = this.withRoom(this.packed, this.lastSizes[1]);
    const packed = this.packed;
    packed[at] = production;
    packed[at + 1] = left;
    packed[at + 2] = right;
    packed[at + 3] = sibling;
    return (this.nodes[node * 4 + 3] = this.packedCount++);
  }

  /** A symbol, `INTERMEDIATE` or `STACKED`. */
  label(node: number): number {
    return this.nodes[node * 4];
  }

  from(node: number): number {
    return this.nodes[node * 4 + 1];
  }

  to(node: number): number {
    return this.nodes[node * 4 + 2];
  }

  /** Where a token starts, or which entry a stacked node stands for. */
  start(leaf: number): number {
    return this.nodes[leaf * 4 + 3];
  }

  /** The same for all nodes of one symbol and stretch. */
  keyOf(node: number): string {
    return `${this.label(node)} ${this.from(node)} ${this.to(node)}`;
  }

  isToken(node: number): boolean {
    const label = this.label(node);
    return label >= 0 && label < this.terminalCount;
  }

  isRule(node: number): boolean {
    return this.label(node) >= this.terminalCount;
  }

  isIntermediate(node: number): boolean {
    return node !== NONE && this.label(node) === INTERMEDIATE;
  }

  /** Whether `node` is a rule or an intermediate node, and so has packed nodes. */
  isInner(node: number): boolean {
    return node !== NONE && (this.label(node) === INTERMEDIATE || this.isRule(node));
  }

  firstPacked(node: number): number {
    return this.nodes[node * 4 + 3];
  }

  production(packed: number): number {
    return this.packed[packed * 4];
  }

  left(packed: number): number {
    return this.packed[packed * 4 + 1];
  }

  right(packed: number): number {
    return this.packed[packed * 4 + 2];
  }

  nextPacked(packed: number): number {
    return this.packed[packed * 4 + 3];
  }

  /** Fresh memory is dear, so a buffer that is no longer small grows to the size of the last forest in one step. */
  private withRoom(full: Int32Array, lastSize: number): Int32Array {
    const { forestSize } = this.limits;
    const left = forestSize - this.nodeCount - this.packedCount;
    if (left < 1) throw new LimitError('forestSize', forestSize, 'the parse forest', 'make the grammar less ambiguous');
    const size = full.length / 4;
    const room = Math.min(Math.max(size, full.length < SMALL ? 64 : lastSize - size), Math.floor(left));
    const larger = new Int32Array(full.length + room * 4);
    larger.set(full);
    return larger;
  }
}

/** The buffer itself if it is large and nearly full, and else a copy of what is used. */
function fitted(buffer: Int32Array, used: number): Int32Array {
  return buffer.length > SMALL && used * 1.25 >= buffer.length ? buffer : buffer.slice(0, used);
}
