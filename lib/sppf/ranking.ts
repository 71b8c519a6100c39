// Lazy k-best derivations: Huang and Chiang, "Better k-best parsing", 2005, algorithm 3, without recursion.
import type { Builder } from '../tree/value-stack.js';
import type { Derivations } from './derivations.js';
import { type Family, FAMILY_COST } from './families.js';
import { replayPicked } from './replay.js';
import type { Edge, Vertex } from './steps.js';
import type { Store } from './store.js';

/** An edge, and for each tail the rank of the derivation that it takes. A missing rank is 0. */
type Candidate = readonly [edge: Edge, ranks: readonly number[]];

/** A derivation of a node. */
export interface Ranked {
  readonly node: number;
  readonly from: Candidate;
  readonly children: readonly Ranked[];
  readonly score: number;
  /** Whether it takes the first edge everywhere, and so is the resolved one. */
  readonly first: boolean;
}

/** The best derivations so far; candidates with a score; and those that wait for their tails. The next is last. */
type Progress = readonly [found: Ranked[], queue: Ranked[], waiting: Candidate[]];

/** The best derivation by these edges. Among equal scores it takes the first. */
export function bestOf(node: number, edges: readonly Edge[]): Ranked {
  let best = edges[0];
  let highest = -Infinity;
  for (const edge of edges) {
    let score = edge.weight;
    for (const tail of edge.tails) score += tail.best.score;
    if (score > highest) [best, highest] = [edge, score];
  }
  return derivation(
    node,
    edges,
    [best, []],
    best.tails.map((tail) => tail.best),
  );
}

/** Every derivation of `root`, the highest score first. A vertex is left alone until its second is asked for. */
export function* bestFirst({ budget }: Derivations, root: Vertex): Generator<Ranked, void> {
  const progress = new Map<Vertex, Progress>();
  const progressOf = (vertex: Vertex): Progress => {
    if (!progress.has(vertex)) {
      const { edges, best } = vertex;
      const others = edges.filter((edge) => edge !== best.from[0]).map((edge): Candidate => [edge, []]);
      progress.set(vertex, [[best], [], [...successorsOf(best.from), ...others.reverse()]]);
    }
    return progress.get(vertex)!;
  };
  const ranked = (vertex: Vertex, rank?: number): Ranked => (rank ? progressOf(vertex)[0][rank] : vertex.best);
  /** Whether the derivation with this rank is neither found, nor known not to exist. */
  const isOpen = (vertex: Vertex, rank?: number): boolean => {
    if (ranked(vertex, rank)) return false;
    const [, queue, waiting] = progressOf(vertex);
    return queue.length + waiting.length > 0;
  };

  for (let rank = 0; ; rank++) {
    budget.reset();
    const todo: [Vertex, number][] = [[root, rank]];
    while (todo.length > 0) {
      const [vertex, wanted] = todo.at(-1)!;
      const [found, queue, waiting] = progressOf(vertex);
      if (!isOpen(vertex, wanted)) todo.pop();
      else if (waiting.length === 0) {
        found.push(queue.pop()!);
        waiting.push(...successorsOf(found.at(-1)!.from));
      } else {
        const [edge, ranks] = waiting.at(-1)!;
        const missing = edge.tails.findIndex((tail, at) => isOpen(tail, ranks[at]));
        if (missing >= 0) todo.push([edge.tails[missing], ranks[missing]]);
        else {
          budget.spend(FAMILY_COST);
          const from = waiting.pop()!;
          const children = edge.tails.map((tail, at) => ranked(tail, ranks[at]));
          if (children.every(Boolean)) enqueue(queue, derivation(vertex.node, vertex.edges, from, children));
        }
      }
    }
    if (!ranked(root, rank)) return;
    yield ranked(root, rank);
  }
}

export function replayRanked(store: Store, root: Ranked, builder: Builder): void {
  const todo = [root];
  const pick = (): Family => {
    const { from, children } = todo.pop()!;
    todo.push(...children.filter(({ node }) => store.isRule(node)).reverse());
    return { production: from[0].production, children: children.map(({ node }) => node) };
  };
  replayPicked(store, root.node, pick, builder);
}

function derivation(node: number, edges: readonly Edge[], from: Candidate, children: readonly Ranked[]): Ranked {
  const score = children.reduce((sum, child) => sum + child.score, from[0].weight);
  return { node, from, children, score, first: from[0] === edges[0] && children.every((child) => child.first) };
}

/** Only the last rank that was raised, and those after it, are raised: no candidate is reached twice. */
function successorsOf([edge, ranks]: Candidate): Candidate[] {
  const successors: Candidate[] = [];
  for (let at = Math.max(ranks.length - 1, 0); at < edge.tails.length; at++) {
    const raised = ranks.slice();
    raised[at] = (ranks[at] ?? 0) + 1;
    successors.push([edge, raised]);
  }
  return successors;
}

/** Among equal scores, the one that came first leaves first. */
function enqueue(queue: Ranked[], ranked: Ranked): void {
  let low = 0;
  for (let high = queue.length; low < high;) {
    const middle = (low + high) >> 1;
    if (queue[middle].score < ranked.score) low = middle + 1;
    else high = middle;
  }
  queue.splice(low, 0, ranked);
}
