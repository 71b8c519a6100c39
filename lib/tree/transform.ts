import { bindHandlers, lookUpHandlers, placeOf, type Handlers } from './handlers.js';
import { Token } from './token.js';
import { Tree, type AnyTree } from './tree.js';
import type { IfPlain, InferredHandlers, PlainTypes, ResultsOf, Transformed, TreeTypes, Typed } from './typed.js';
import { postorder } from './walk.js';

/**
 * Replaces each token and node by what its handler returns, from the leaves up. A node without a handler is
 * copied with its new children, so `tree` stays as it is. A shared node is transformed once.
 */
export function transform<
  Result = unknown,
  Types extends TreeTypes = PlainTypes,
  Root = unknown,
  Names extends PropertyKey = Lowercase<string> | Uppercase<string>,
  Known = unknown,
  Given = unknown,
>(
  tree: Root & Typed<Types>,
  handlers: (Given & InferredHandlers<Types, Names, Known>) | IfPlain<Types, object, never>,
): IfPlain<Types, Result, Transformed<Root, ResultsOf<Given>>>;
export function transform(tree: AnyTree | Token | null, handlers: Handlers): unknown {
  let current: AnyTree;
  const bound = bindHandlers(handlers, () => placeOf(current));
  const lookup = lookUpHandlers(handlers);
  if (!(tree instanceof Tree)) return tree instanceof Token ? bound.token(tree) : tree;

  const values = new Map<unknown, unknown>();
  const valueOf = (child: unknown): unknown => (values.has(child) ? values.get(child) : child);
  for (const node of postorder(tree)) {
    if (node instanceof Tree) {
      current = node;
      const meta = Object.hasOwn(node, 'meta') ? node.meta : undefined;
      values.set(node, bound.tree(new Tree(node.data, node.children.map(valueOf), meta)));
    } else if (node instanceof Token && lookup.token(node.type) && !values.has(node))
      values.set(node, bound.token(node));
  }
  return values.get(tree);
}
