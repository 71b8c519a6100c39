import { Forest } from '../../sppf/forest.js';
import type { PrintOptions } from '../../tree/outline.js';
import { Token } from '../../tree/token.js';
import { Tree } from '../../tree/tree.js';
import { forkNode, otherNode, ruleNode } from './nodes.js';
import { collect, readingsToDot, tokenVertex } from './readings.js';

/** A tree as DOT. Each `_ambig` is marked and its readings numbered; what they share is drawn once. */
export function treeToDot(root: unknown, options?: PrintOptions): string {
  if (root instanceof Forest) throw new TypeError('treeToDot takes a tree; for a forest, use forestToDot');
  // Equal values, such as placeholders, are not one shared node.
  const wrapped = (node: unknown): Tree | Token | { value: unknown } =>
    node instanceof Tree || node instanceof Token ? node : { value: node };
  const vertices = collect(wrapped(root), (node, indexOf) => {
    if (node instanceof Token) return tokenVertex(node);
    if (!(node instanceof Tree)) return { look: otherNode(String(node.value)), children: [], forks: false };
    const forks = node.data === '_ambig';
    const look = forks ? forkNode(node.data, node.children.length) : ruleNode(node.data);
    return { look, children: node.children.map((child) => indexOf(wrapped(child))), forks };
  });
  return readingsToDot('tree', vertices, options);
}
