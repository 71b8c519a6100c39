import { Forest } from '../../sppf/forest.js';
import type { PackedNode, SymbolNode } from '../../sppf/views.js';
import type { PrintOptions } from '../../tree/outline.js';
import { Token } from '../../tree/token.js';
import { forkNode, otherNode, ruleNode } from './nodes.js';
import { collect, readingsToDot, tokenVertex } from './readings.js';

/**
 * A forest as DOT. A rule that derives its stretch in several ways is marked, and has a numbered
 * edge to each. Any other rule is one box, with the alias of its alternative.
 */
export function forestToDot(forest: Forest<unknown>, options?: PrintOptions): string {
  if (!(forest instanceof Forest))
    throw new TypeError("forestToDot takes what ambiguity: 'forest' gives; for a tree, use treeToDot");
  const vertices = collect<SymbolNode | PackedNode | Token>(forest.root, (node, indexOf) => {
    if (node instanceof Token) return tokenVertex(node);
    if ('packed' in node && node.packed.length > 1) {
      return { look: forkNode(node.rule, node.packed.length), children: node.packed.map(indexOf), forks: true };
    }
    const { rule, alias, helper, children } = 'packed' in node ? node.packed[0] : node;
    const look = helper ? otherNode(rule) : ruleNode(alias ?? rule, children.length === 0 ? 'empty' : undefined);
    return { look, children: children.map(indexOf), forks: false };
  });
  return readingsToDot('forest', vertices, options);
}
