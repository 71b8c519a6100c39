// Leo, "A general context-free parsing algorithm running in linear time on every LR(k) grammar without using
// lookahead", 1991.
import { IntList, NONE, PairLists } from '../base/ints.js';
import type { Items } from '../base/items.js';
import type { Store } from '../sppf/store.js';
import type { Chart } from './chart.js';

/**
 * When one entry waits for a prediction and ends with it, completing the one completes the other, and so on up
 * a chain. Right recursion would climb that chain again at every token. Instead a completion goes straight to
 * the top and leaves a link, and the nodes between are made after the parse, only where the root reaches them.
 */
export class Leo {
  /** The links of each top node: pairs of a completed prediction and its forest node. */
  private readonly links = new PairLists();
  /** For each forest node, its last link. */
  private readonly lastLink = new IntList();
  private readonly path = new IntList();
  /** For each prediction, its node in the chain that is being expanded, or `NONE`. */
  private nodeOf: Int32Array = new Int32Array(0);

  /** `maySkip` says whether an entry with one symbol left is completed whenever that symbol is. */
  constructor(
    private readonly chart: Chart,
    private readonly items: Items,
    private readonly forest: Store,
    private readonly maySkip: (entry: number) => boolean,
  ) {}

  clear(): void {
    this.links.clear();
    this.lastLink.clear();
  }

  /** The last entry of the chain that completing an earlier position's prediction sets off, or `NONE`. */
  topOf(prediction: number): number {
    const { chart, path } = this;
    let top = NONE;
    for (let at = prediction; ;) {
      if (chart.leoTop(at) !== NONE) {
        top = chart.leoTop(at);
        break;
      }
      const entry = chart.firstWaiting(at);
      if (entry === NONE || chart.nextWaiting(entry) !== NONE) break;
      if (this.items.next(chart.item(entry) + 1) !== NONE || !this.maySkip(entry)) break;
      path.push(at);
      top = entry;
      at = chart.prediction(entry);
    }
    while (path.length > 0) chart.setLeoTop(path.pop(), top);
    return top;
  }

  /** Notes that `topNode` derives `node`, by the chain above `prediction`. */
  link(topNode: number, prediction: number, node: number): void {
    const { links, lastLink } = this;
    while (lastLink.length <= topNode) lastLink.push(NONE);
    lastLink.set(topNode, links.add(prediction, node, lastLink.at(topNode)));
  }

  /** Replaces the links that `root` reaches by the nodes that they stand for. */
  expandBelow(root: number): void {
    const { forest, lastLink } = this;
    if (lastLink.length === 0) return;
    const { predictionCount } = this.chart;
    if (this.nodeOf.length < predictionCount) this.nodeOf = new Int32Array(predictionCount * 2).fill(NONE);
    // Nodes made on the way have one parent each, so they need no mark.
    const seen = new Uint8Array(forest.nodeCount);
    const todo = this.path;
    const meet = (node: number): void => {
      if (!forest.isInner(node) || (node < seen.length && seen[node] === 1)) return;
      if (node < seen.length) seen[node] = 1;
      todo.push(node);
    };
    for (meet(root); todo.length > 0;) {
      const node = todo.pop();
      if (node < lastLink.length && lastLink.at(node) !== NONE) this.expand(node);
      for (let packed = forest.firstPacked(node); packed !== NONE; packed = forest.nextPacked(packed)) {
        meet(forest.left(packed));
        meet(forest.right(packed));
      }
    }
  }

  /** Climbs from each link until it meets a prediction that has its node already. */
  private expand(topNode: number): void {
    const { chart, forest, links, nodeOf } = this;
    const last = this.lastLink.at(topNode);
    const known = [chart.prediction(chart.leoTop(links.first(last)))];
    nodeOf[known[0]] = topNode;
    for (let link = last; link !== NONE; link = links.previous(link)) {
      known.push(links.first(link));
      nodeOf[links.first(link)] = links.second(link);
    }
    for (let link = last; link !== NONE; link = links.previous(link)) {
      for (let prediction = links.first(link), isNew = true; isNew;) {
        const entry = chart.firstWaiting(prediction);
        const production = this.items.production(chart.item(entry));
        const child = nodeOf[prediction];
        prediction = chart.prediction(entry);
        isNew = nodeOf[prediction] === NONE;
        if (isNew) {
          const { lhs } = forest.grammar.productions[production];
          nodeOf[prediction] = forest.addNode(lhs, chart.position(prediction), forest.to(topNode));
          known.push(prediction);
        }
        forest.addPacked(nodeOf[prediction], production, chart.node(entry), child);
      }
    }
    for (const prediction of known) nodeOf[prediction] = NONE;
  }
}
