import type { Span } from '../base/lines.js';
import { treeFromJSON, treeToJSON, type TreeJSON } from './json.js';
import { prettyTree, type PrettyOptions } from './pretty.js';
import type { Token } from './token.js';
import { bottomUp, equalTrees, tokensOf, topDown } from './walk.js';

/** What a parser puts in a tree. `null` stands for an absent `[x]`. */
export type Child = Tree<string, Child[]> | Token | null;

/** A tree with any children, such as one that is partly transformed. */
export type AnyTree = Tree<string, readonly unknown[]>;

/** A rule's name, or a test of a node. */
export type Selector = string | ((node: Tree) => boolean);

/**
 * A rule's match: its name or alias in `data`, and what it keeps in `children`.
 * Readings under `_ambig` share subtrees; every method here takes a shared node once.
 */
export class Tree<Data extends string = string, Children extends readonly unknown[] = Child[]> {
  declare data: Data;
  declare children: Children;
  /** Where the match stands. Empty without `propagatePositions`, and for a match of no text. */
  declare meta: Partial<Span>;

  constructor(data: Data, children: Children, meta?: Partial<Span>) {
    this.data = data;
    this.children = children;
    if (meta !== undefined) this.meta = meta;
  }

  static {
    // On the prototype, so that a tree without positions has no slot for them.
    Object.defineProperty(this.prototype, 'meta', { value: Object.freeze({}), writable: true });
  }

  /** Restores what `toJSON` or `stringifyTree` gave, with its shared nodes. */
  static fromJSON(json: TreeJSON | string): Tree {
    return treeFromJSON(typeof json === 'string' ? JSON.parse(json) : json);
  }

  /** This node and those below it, parents first, from left to right. */
  topDown(): Generator<Tree, void> {
    return topDown(this);
  }

  /** This node and those below it, children first, from left to right. */
  bottomUp(): Generator<Tree, void> {
    return bottomUp(this);
  }

  /** The tokens below this node, from left to right. */
  tokens(): Generator<Token, void> {
    return tokensOf(this);
  }

  /** The first node, from the top down, that has this name or passes this test. */
  find(selector: Selector): Tree | undefined {
    for (const node of topDown(this)) if (selects(selector, node)) return node;
    return undefined;
  }

  findAll(selector: Selector): Tree[] {
    return [...topDown(this)].filter((node) => selects(selector, node));
  }

  /** Whether names, token types and token texts are the same. Positions do not count. */
  equals(other: unknown): boolean {
    return equalTrees(this, other);
  }

  /** An indented outline, one node to a line. */
  pretty(options?: PrettyOptions): string {
    return prettyTree(this, options);
  }

  toJSON(): TreeJSON {
    return treeToJSON(this);
  }
}

function selects(selector: Selector, node: Tree): boolean {
  return typeof selector === 'string' ? node.data === selector : selector(node);
}
