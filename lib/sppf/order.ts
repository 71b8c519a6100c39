import { components } from '../base/graph.js';
import { grown, IntList, NONE } from '../base/ints.js';
import type { Store } from './store.js';

const UNSEEN = 0;
const OPEN = 1;
const DONE = 2;

/** The inner nodes that some roots reach, children before parents. Its buffers serve one walk after another. */
export class BottomUp {
  readonly nodes = new IntList();
  /** Whether some of them derive one another. Then only `groups` gives a true order. */
  cyclic = false;
  private marks: Int32Array = new Int32Array(0);
  private readonly todo = new IntList();

  constructor(private readonly store: Store) {}

  walk(roots: readonly number[]): this {
    const { store, todo, nodes } = this;
    if (this.marks.length < store.nodeCount) this.marks = grown(this.marks, store.nodeCount);
    const marks = this.marks.fill(UNSEEN, 0, store.nodeCount);
    nodes.clear();
    this.cyclic = false;
    for (const root of roots) this.meet(root);
    while (todo.length > 0) {
      const node = todo.pop();
      if (node < 0) {
        marks[~node] = DONE;
        nodes.push(~node);
      } else if (marks[node] === UNSEEN) {
        marks[node] = OPEN;
        todo.push(~node);
        for (let packed = store.firstPacked(node); packed !== NONE; packed = store.nextPacked(packed)) {
          this.meet(store.right(packed));
          this.meet(store.left(packed));
        }
      }
    }
    return this;
  }

  /**
   * The nodes in groups that derive one another, each group after those below it. Precedence makes several nodes of
   * one rule and stretch, and not the same ones on each engine, so those count as one.
   */
  groups(): { members: number[]; cyclic: boolean }[] {
    const { store, nodes } = this;
    const indexes = new Int32Array(store.nodeCount);
    for (let index = 0; index < nodes.length; index++) indexes[nodes.at(index)] = index;
    const graph = Array.from({ length: nodes.length }, (_, index) => {
      const children: number[] = [];
      for (let packed = store.firstPacked(nodes.at(index)); packed !== NONE; packed = store.nextPacked(packed)) {
        for (const child of [store.left(packed), store.right(packed)]) {
          if (store.isInner(child)) children.push(indexes[child]);
        }
      }
      return children;
    });
    const { rules, terminals } = store.grammar;
    const firsts = new Map<string, number>();
    graph.forEach((children, index) => {
      const node = nodes.at(index);
      if (!rules[store.label(node) - terminals.length]?.cyclic) return;
      const first = firsts.get(store.keyOf(node));
      if (first === undefined) return void firsts.set(store.keyOf(node), index);
      children.push(first);
      graph[first].push(index);
    });
    return components(graph).map((group) => ({
      members: group.map((index) => nodes.at(index)),
      cyclic: group.length > 1 || graph[group[0]].includes(group[0]),
    }));
  }

  private meet(node: number): void {
    if (!this.store.isInner(node)) return;
    if (this.marks[node] === UNSEEN) this.todo.push(node);
    else if (this.marks[node] === OPEN) this.cyclic = true;
  }
}
