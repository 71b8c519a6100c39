import { joinWithin, outline, type PrintOptions, type Row } from './outline.js';
import { Tree, type AnyTree } from './tree.js';

export interface PrettyOptions extends PrintOptions {
  /** What each level is indented by; two spaces if not given. */
  readonly indent?: string;
}

export function prettyTree(root: AnyTree, options: PrettyOptions = {}): string {
  function* lines(): Generator<string, void> {
    for (const row of prettyRows(root)) {
      const { node } = row;
      const margin = (options.indent ?? '  ').repeat(row.depth);
      if (!(node instanceof Tree)) yield `${margin}${leafText(node)}\n`;
      else if (holdsOneLeaf(node)) yield `${margin}${node.data}\t${leafText(node.children[0])}\n`;
      else yield `${margin}${node.data}${sharingMark(row)}\n`;
    }
  }
  return joinWithin(lines(), options, 'print it as JSON');
}

/** One row for each line. A node that takes a single line is repeated, since a reference would be no shorter. */
export function* prettyRows(root: AnyTree): Generator<Row, void> {
  for (const row of outline(root, (node) => node.children.length > 0 && !holdsOneLeaf(node))) {
    if (row.parent === undefined || !holdsOneLeaf(row.parent)) yield row;
  }
}

/** Such a node is printed on one line with its leaf. */
export function holdsOneLeaf(node: AnyTree): boolean {
  return node.children.length === 1 && !(node.children[0] instanceof Tree);
}

export function sharingMark({ id, repeated }: Row): string {
  return id === undefined ? '' : ` #${id}${repeated ? ' (see above)' : ''}`;
}

const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** A leaf's text, quoted where it would be invisible, break the line or steer a terminal. */
function leafText(leaf: unknown): string {
  const text = String(leaf);
  return text !== '' && text === text.trim() && text.search(UNPRINTABLE) < 0 ? text : quoted(text);
}

export function quoted(text: string): string {
  return JSON.stringify(text).replace(UNPRINTABLE, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
