import { type Child, Tree } from '../tree/tree.js';
import type { Row } from './rows.js';

/** Tells whether children are equal, positions aside. Each tree is numbered once, however often it is shared. */
export class Likeness {
  private readonly numbers = new Map<string, number>();
  private readonly trees = new Map<Tree, number>();

  alike(a: Row, b: Row): boolean {
    return a.hash === b.hash && (a.child === b.child || this.numberOf(a.child) === this.numberOf(b.child));
  }

  private numberOf(child: Child): number {
    if (child === null) return -1;
    if (!(child instanceof Tree)) return this.intern(`${child.type}:${child.value}`);
    const { trees } = this;
    const todo: Tree[] = [child];
    while (todo.length > 0) {
      const tree = todo[todo.length - 1];
      const waiting = todo.length;
      if (!trees.has(tree)) {
        for (const below of tree.children) if (below instanceof Tree && !trees.has(below)) todo.push(below);
        if (todo.length > waiting) continue;
        const parts = tree.children.map((below) => (below instanceof Tree ? trees.get(below) : this.numberOf(below)));
        trees.set(tree, this.intern(`(${tree.data} ${parts.join()}`));
      }
      todo.pop();
    }
    return trees.get(child)!;
  }

  private intern(key: string): number {
    const { numbers } = this;
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key)!;
  }
}
