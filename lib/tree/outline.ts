import { DEFAULT_LIMITS, LimitError, type Limits } from '../base/limits.js';
import { Tree, type AnyTree } from './tree.js';

/** One node of a printed tree. */
export interface Row {
  readonly node: unknown;
  readonly depth: number;
  readonly parent: AnyTree | undefined;
  /** Its place among the children of `parent`. */
  readonly index: number;
  /** The number of a shared node; they count from 1, in the order of printing. */
  readonly id: number | undefined;
  /** Whether an earlier row has this node. If so, its children do not follow. */
  readonly repeated: boolean;
}

export interface PrintOptions {
  readonly limits?: Partial<Limits>;
}

/** What every printer prints: the nodes from the top down. Shared ones that pass `worthSharing` are given once. */
export function* outline(root: AnyTree, worthSharing: (node: AnyTree) => boolean = () => true): Generator<Row, void> {
  const shared = sharedNodes(root);
  const ids = new Map<unknown, number>();
  yield { node: root, depth: 0, parent: undefined, index: 0, id: undefined, repeated: false };
  for (const path = [{ parent: root, next: 0 }]; path.length > 0;) {
    const step = path[path.length - 1];
    if (step.next === step.parent.children.length) {
      path.pop();
      continue;
    }
    const index = step.next++;
    const node = step.parent.children[index];
    const repeated = ids.has(node);
    if (!repeated && node instanceof Tree && shared.has(node) && worthSharing(node)) ids.set(node, ids.size + 1);
    yield { node, depth: path.length, parent: step.parent, index, id: ids.get(node), repeated };
    if (node instanceof Tree && !repeated) path.push({ parent: node, next: 0 });
  }
}

function sharedNodes(root: AnyTree): Set<AnyTree> {
  const seen = new Set([root]);
  const shared = new Set<AnyTree>();
  // A set's iterator also reaches what is added on the way.
  for (const node of seen) {
    for (const child of node.children) if (child instanceof Tree) (seen.has(child) ? shared : seen).add(child);
  }
  return shared;
}

/** Joins the pieces of a printed tree, unless they pass `limits.outputLength`. */
export function joinWithin(pieces: Iterable<string>, { limits }: PrintOptions, advice?: string): string {
  const limit = limits?.outputLength ?? DEFAULT_LIMITS.outputLength;
  const kept: string[] = [];
  let length = 0;
  for (const piece of pieces) {
    length += piece.length;
    if (length > limit) throw new LimitError('outputLength', limit, 'the printed tree', advice);
    kept.push(piece);
  }
  return kept.join('');
}
