import { joinWithin, type PrintOptions, type Row } from '../tree/outline.js';
import { holdsOneLeaf, prettyRows, quoted, sharingMark } from '../tree/pretty.js';
import { Token } from '../tree/token.js';
import { Tree, type AnyTree } from '../tree/tree.js';
import type { Paint } from './io.js';

/** A tree for a terminal: `pretty()` with guide lines, colour and numbered readings. */
export function drawWithGuides(root: AnyTree, paint: Paint, options: PrintOptions): string {
  function* lines(): Generator<string, void> {
    /** For each depth, the guide lines that pass by its nodes. */
    const margins = ['', ''];
    for (const row of prettyRows(root)) {
      const { parent, depth, index } = row;
      let guide = '';
      if (parent) {
        const last = index === parent.children.length - 1;
        guide = margins[depth] + (last ? '└─ ' : '├─ ');
        margins[depth + 1] = margins[depth] + (last ? '   ' : '│  ');
      }
      const number = parent?.data === '_ambig' ? `${paint('yellow', `reading ${index + 1}:`)} ` : '';
      yield `${paint('dim', guide)}${number}${label(row, paint)}\n`;
    }
  }
  return joinWithin(lines(), options, 'print it as JSON');
}

function label(row: Row, paint: Paint): string {
  const { node } = row;
  if (!(node instanceof Tree)) return leafLabel(node, paint);
  if (holdsOneLeaf(node)) return `${paint('bold', node.data)} ${leafLabel(node.children[0], paint)}`;
  const name =
    node.data === '_ambig' ? paint('yellow', `_ambig (${node.children.length} readings)`) : paint('bold', node.data);
  return name + paint('cyan', sharingMark(row));
}

function leafLabel(leaf: unknown, paint: Paint): string {
  return leaf instanceof Token ? paint('green', quoted(leaf.value)) : paint('dim', String(leaf));
}
