import { Tree, type Child } from '../../lib/tree/tree.js';
import { equalTrees } from '../../lib/tree/walk.js';
import type { Way } from '../protocol.js';

/** Up to this many readings are compared with one another, if some could be the same tree. */
const MOST_COMPARED = 300n;

export interface Reading {
  readonly tree: Child;
  /** The nodes that stand where there was an `_ambig`. */
  readonly ways: ReadonlyMap<Child, Way>;
}

export function isFork(node: Child): node is Tree<'_ambig'> {
  return node instanceof Tree && node.data === '_ambig';
}

/**
 * The trees that a tree with `_ambig` nodes stands for, by number. A number is read like a numeral: a node's children
 * are its digits, and the branches of an `_ambig` take consecutive values. So any reading is as cheap as the first.
 */
export class Readings {
  readonly count: bigint;
  /** Branches that overlap repeat a tree. If there are too many readings to compare, `count` is an upper bound. */
  readonly isExact: boolean;
  readonly forks: Tree[] = [];
  private readonly counts = new Map<Child, bigint>();
  /** How many tokens a node has, or `NaN` if that depends on the reading. */
  private readonly weights = new Map<Child, number>();
  /** Where trees repeat: the numeral of each distinct one, and which of these each numeral gives. */
  private distinct: { numerals: bigint[]; indices: bigint[] } | undefined;

  constructor(private readonly root: Child) {
    for (const node of root instanceof Tree ? root.bottomUp() : []) this.measure(node);
    const total = this.countOf(root);
    const mayRepeat = this.forks.some((fork) => this.mayOverlap(fork));
    if (mayRepeat && total <= MOST_COMPARED) this.dropRepeats(total);
    this.count = this.distinct ? BigInt(this.distinct.numerals.length) : total;
    this.isExact = !mayRepeat || this.distinct !== undefined;
  }

  /** Reading 0 is the resolved one. */
  at(index: bigint): Reading {
    const numeral = this.distinct?.numerals[Number(index)] ?? index;
    const ways = new Map<Child, Way>();
    const top: Child[] = [this.root];
    // `unit` is what one step of this node's `value` adds to the whole numeral.
    const open = [{ siblings: top, at: 0, value: numeral, unit: 1n }];
    for (const { siblings, at, value: given, unit } of open) {
      let [node, value] = [siblings[at], given];
      let way: Way | undefined;
      while (isFork(node)) {
        const branches: Child[] = node.children;
        let [taken, first] = [0, 0n];
        while (first + this.countOf(branches[taken]) <= value) first += this.countOf(branches[taken++]);
        const following = taken + 1 < branches.length ? first + this.countOf(branches[taken]) : 0n;
        const next = numeral + (following - value) * unit;
        way ??= { index: taken, count: branches.length, next: this.distinct?.indices[Number(next)] ?? next };
        [node, value] = [branches[taken], value - first];
      }
      if (node instanceof Tree && this.countOf(node) > 1n) {
        node = new Tree(node.data, node.children.slice(), node.meta);
        for (let child = 0, place = 1n; child < node.children.length; child++) {
          const count = this.countOf(node.children[child]);
          if (count === 1n) continue;
          open.push({ siblings: node.children, at: child, value: (value / place) % count, unit: unit * place });
          place *= count;
        }
      }
      siblings[at] = node;
      if (way) ways.set(node, way);
    }
    return { tree: top[0], ways };
  }

  private countOf(node: Child): bigint {
    return this.counts.get(node) ?? 1n;
  }

  private weightOf(node: Child): number {
    return this.weights.get(node) ?? 1;
  }

  private measure(node: Tree): void {
    const counts = node.children.map((child) => this.countOf(child));
    const weights = node.children.map((child) => this.weightOf(child));
    const forks: boolean = isFork(node);
    if (forks) this.forks.push(node);
    this.counts.set(node, forks ? counts.reduce((a, b) => a + b) : counts.reduce((a, b) => a * b, 1n));
    if (!forks)
      this.weights.set(
        node,
        weights.reduce((a, b) => a + b, 0),
      );
    else this.weights.set(node, weights.every((weight) => weight === weights[0]) ? weights[0] : NaN);
  }

  /** Branches have no tree in common if their names differ, or the numbers of tokens in their children. */
  private mayOverlap({ children }: Tree): boolean {
    const branches = children.filter((child) => child instanceof Tree);
    const outlines = branches.map((branch) => `${branch.data} ${branch.children.length}`);
    const seen = new Set<string>();
    return branches.some((branch, at) => {
      const weights = branch.children.map((child) => this.weightOf(child));
      if (weights.includes(NaN)) return outlines.indexOf(outlines[at]) !== outlines.lastIndexOf(outlines[at]);
      return isFork(branch) || seen.size === seen.add(`${outlines[at]} ${weights}`).size;
    });
  }

  private dropRepeats(total: bigint): void {
    const trees: Child[] = [];
    const numerals: bigint[] = [];
    const indices: bigint[] = [];
    for (let numeral = 0n; numeral < total; numeral++) {
      const { tree } = this.at(numeral);
      const known = trees.findIndex((other) => equalTrees(other, tree));
      indices.push(BigInt(known < 0 ? trees.push(tree) - 1 : known));
      if (known < 0) numerals.push(numeral);
    }
    this.distinct = { numerals, indices };
  }
}
