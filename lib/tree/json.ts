import type { Span } from '../base/lines.js';
import { joinWithin, outline, type PrintOptions, type Row } from './outline.js';
import { Token } from './token.js';
import { Tree, type AnyTree, type Child } from './tree.js';

export interface TreeJSON {
  data: string;
  /** On a shared node, where it first stands. Everywhere else it is `{ ref: id }`. */
  id?: number;
  meta?: Partial<Span>;
  children: ChildJSON[];
}

export interface TokenJSON extends Partial<Span> {
  type: string;
  value: string;
}

export type ChildJSON = TreeJSON | TokenJSON | { ref: number } | null;

export function treeToJSON(root: AnyTree): TreeJSON {
  const path: TreeJSON[] = [];
  for (const row of outline(root)) {
    const json = shallowJSON(row);
    if (row.depth > 0) path[row.depth - 1].children.push(json);
    if (opens(row)) path[row.depth] = json as TreeJSON;
  }
  return path[0];
}

/** The text of `JSON.stringify(tree)`, at depths where that overflows the stack. */
export function stringifyTree(root: AnyTree, options: PrintOptions = {}): string {
  function* pieces(): Generator<string, void> {
    let open = 0;
    for (const row of outline(root)) {
      const before = ']}'.repeat(open - row.depth) + (row.index > 0 ? ',' : '');
      const text = JSON.stringify(shallowJSON(row)) ?? 'null';
      yield before + (opens(row) ? text.slice(0, -']}'.length) : text);
      open = row.depth + (opens(row) ? 1 : 0);
    }
    yield ']}'.repeat(open);
  }
  return joinWithin(pieces(), options);
}

function opens(row: Row): boolean {
  return row.node instanceof Tree && !row.repeated;
}

/** A row's JSON, with `children` last and still empty. */
function shallowJSON({ node, id, repeated }: Row): ChildJSON {
  if (node instanceof Token) return { ...node };
  if (!(node instanceof Tree)) return node as ChildJSON;
  if (repeated) return { ref: id as number };
  const json: Omit<TreeJSON, 'children'> = { data: node.data };
  if (id !== undefined) json.id = id;
  if (node.meta.startPos !== undefined) json.meta = { ...node.meta };
  return Object.assign(json, { children: [] });
}

export function treeFromJSON(root: unknown): Tree {
  const path: { json: TreeJSON; children: Child[] }[] = [];
  // Only finished nodes can be referred to, so the result has no cycle.
  const finished = new Map<number, Tree>();
  const refuse = (reason: string): never => {
    const place = path.map(({ children }) => `.children[${children.length}]`).slice(-10);
    throw new SyntaxError(`Tree.fromJSON: ${path.length > place.length ? '…' : 'json'}${place.join('')} ${reason}`);
  };
  const leafOf = (json: unknown): Child => {
    if (json === null) return null;
    const { ref, type, value, ...at } = Object(json) as Partial<TokenJSON> & { ref?: number };
    if (ref !== undefined) return finished.get(ref) ?? refuse(`refers to ${ref}, the id of no earlier node`);
    if (typeof type !== 'string' || typeof value !== 'string') return refuse('is not a tree, a token or null');
    return new Token(type, value, at.startPos, at.endPos, at.line, at.column, at.endLine, at.endColumn);
  };

  path.push({ json: isTreeJSON(root) ? root : refuse('is not a tree: it needs data and children'), children: [] });
  for (;;) {
    const { json, children } = path[path.length - 1];
    if (children.length < json.children.length) {
      const child = json.children[children.length];
      if (isTreeJSON(child)) path.push({ json: child, children: [] });
      else children.push(leafOf(child));
      continue;
    }
    const tree = new Tree(json.data, children, json.meta ? { ...json.meta } : undefined);
    if (json.id !== undefined) finished.set(json.id, tree);
    path.pop();
    if (path.length === 0) return tree;
    path[path.length - 1].children.push(tree);
  }
}

function isTreeJSON(json: unknown): json is TreeJSON {
  const { data, children } = Object(json) as Partial<TreeJSON>;
  return typeof data === 'string' && Array.isArray(children);
}
