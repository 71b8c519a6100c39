// Walks keep their own stacks, since a tree may be as deep as its input is long,
// and remember the nodes they have met, since readings share subtrees along exponentially many paths.
import { Token } from './token.js';
import { Tree, type AnyTree } from './tree.js';

/** Trees and their leaves, parents first. */
export function* preorder(root: AnyTree): Generator<unknown, void> {
  const seen = new Set<unknown>();
  for (const pending: unknown[] = [root]; pending.length > 0;) {
    const node = pending.pop();
    if (!(node instanceof Tree)) yield node;
    else if (!seen.has(node)) {
      seen.add(node);
      yield node;
      for (let i = node.children.length - 1; i >= 0; i--) pending.push(node.children[i]);
    }
  }
}

/** Trees and their leaves, children first. */
export function* postorder(root: AnyTree): Generator<unknown, void> {
  const seen = new Set<unknown>();
  for (const path = [{ node: root, next: 0 }]; path.length > 0;) {
    const step = path[path.length - 1];
    if (step.next >= step.node.children.length) {
      path.pop();
      yield step.node;
      continue;
    }
    const child = step.node.children[step.next++];
    if (!(child instanceof Tree)) yield child;
    else if (!seen.has(child)) {
      seen.add(child);
      path.push({ node: child, next: 0 });
    }
  }
}

export function* topDown(root: AnyTree): Generator<Tree, void> {
  for (const node of preorder(root)) if (node instanceof Tree) yield node;
}

export function* bottomUp(root: AnyTree): Generator<Tree, void> {
  for (const node of postorder(root)) if (node instanceof Tree) yield node;
}

export function* tokensOf(root: AnyTree): Generator<Token, void> {
  const seen = new Set<Token>();
  for (const node of preorder(root)) {
    if (!(node instanceof Token) || seen.has(node)) continue;
    seen.add(node);
    yield node;
  }
}

/** After Hopcroft and Karp, "A linear algorithm for testing equivalence of finite automata" (1971). */
export function equalTrees(left: unknown, right: unknown): boolean {
  const mergedInto = new Map<AnyTree, AnyTree>();
  const representative = (node: AnyTree): AnyTree => {
    for (let next; (next = mergedInto.get(node)); node = next) mergedInto.set(node, mergedInto.get(next) ?? next);
    return node;
  };
  for (const pending = [left, right]; pending.length > 0;) {
    const a = pending.pop();
    const b = pending.pop();
    if (a instanceof Tree && b instanceof Tree) {
      if (representative(a) === representative(b)) continue;
      if (a.data !== b.data || a.children.length !== b.children.length) return false;
      mergedInto.set(representative(a), representative(b));
      for (let i = 0; i < a.children.length; i++) pending.push(a.children[i], b.children[i]);
    } else if (a instanceof Token && b instanceof Token) {
      if (a.type !== b.type || a.value !== b.value) return false;
    } else if (!Object.is(a, b)) return false;
  }
  return true;
}
