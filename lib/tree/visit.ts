import { HandlerError, lookUpHandlers, type Handlers } from './handlers.js';
import { Token } from './token.js';
import { Tree, type AnyTree, type Child } from './tree.js';
import type { IfPlain, PlainTypes, TreeTypes, Typed, WalkHandlers } from './typed.js';
import { postorder, preorder } from './walk.js';

export type VisitHandler = (children: Child[], node: Tree) => unknown;

export interface VisitOptions {
  /** Call a node's handler after those of its children, not before. */
  readonly bottomUp?: boolean;
}

/** Calls the handler of each node and token once, for its effects. Returns `tree`. */
export function visit<Root, Types extends TreeTypes = PlainTypes>(
  tree: Root & Typed<Types>,
  handlers: NoInfer<IfPlain<Types, Handlers<VisitHandler>, WalkHandlers<Types>>>,
  options?: VisitOptions,
): Root;
export function visit<Root extends AnyTree | Token | null>(
  tree: Root,
  handlers: Handlers<VisitHandler>,
  { bottomUp = false }: VisitOptions = {},
): Root {
  const lookup = lookUpHandlers<VisitHandler>(handlers);
  const seenTokens = new Set<Token>();
  for (const node of tree instanceof Tree ? (bottomUp ? postorder : preorder)(tree) : [tree]) {
    try {
      if (node instanceof Tree) lookup.rule(node.data)?.(node.children, node);
      else if (node instanceof Token && !seenTokens.has(node)) {
        seenTokens.add(node);
        lookup.token(node.type)?.(node);
      }
    } catch (cause) {
      throw new HandlerError(node as Tree | Token, cause);
    }
  }
  return tree;
}
