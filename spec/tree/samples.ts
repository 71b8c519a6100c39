import fc from 'fast-check';
import { Token } from '../../lib/tree/token.js';
import { Tree } from '../../lib/tree/tree.js';

export const node = (data, ...children) => new Tree(data, children);
export const number = (value, at = 0) => new Token('NUMBER', String(value), at);

/** (1 + 2) * 3 */
export const product = () => node('mul', node('add', number(1, 1), number(2, 5)), number(3, 10));

/** A number under `depth` nodes, each holding the next `width` times. */
export function tower(depth, width = 1) {
  let tree: Tree | Token = number(1);
  for (let i = 0; i < depth; i++) tree = node('add', ...Array(width).fill(tree));
  return tree as Tree;
}

/** Small trees with placeholders, odd text and shared nodes. */
export const sharedTrees = fc
  .array(fc.tuple(fc.constantFrom('a', 'b'), fc.array(fc.oneof(fc.nat(), fc.nat(), fc.string()), { maxLength: 3 })), {
    minLength: 1,
    maxLength: 6,
  })
  .map((steps) => {
    const made: (Tree | null)[] = [null];
    const child = (pick) => (typeof pick === 'string' ? new Token('T', pick) : made[pick % made.length]);
    for (const [data, picks] of steps) made.push(node(data, ...picks.map(child)));
    return made.at(-1) as Tree;
  });
