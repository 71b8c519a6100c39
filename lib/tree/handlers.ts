import type { Span } from '../base/lines.js';
import { Token } from './token.js';
import { Tree, type AnyTree } from './tree.js';
import { preorder } from './walk.js';

/** Returned by a handler, it removes the node or token from its parent's children. */
export const Discard: unique symbol = Symbol.for('thicket.Discard');

export type RuleHandler = (children: unknown[], node: Tree<string, unknown[]>) => unknown;
/** As users write it: `never` lets a handler compute with its children, or declare them to be of any type. */
export type UntypedHandler = (children: never[], node: Tree<string, unknown[]>) => unknown;
export type TokenHandler = (token: Token) => unknown;

/**
 * An object or a class instance with a method for each rule, alias or terminal of interest.
 * `$rule` and `$TOKEN`, which no grammar can use as names, take the others.
 */
export type Handlers<OnRule = UntypedHandler> =
  { readonly [rule: Lowercase<string>]: OnRule; readonly [terminal: Uppercase<string>]: TokenHandler } | object;

/** A handler threw; what it threw is the `cause`. */
export class HandlerError extends Error {
  override readonly name: string = 'HandlerError';
  /** The name of the rule, alias or terminal. */
  readonly rule: string;
  readonly pos: number | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;

  constructor(node: AnyTree | Token, cause: unknown, place: Partial<Span> = placeOf(node)) {
    const rule = node instanceof Token ? node.type : node.data;
    const where = place.line === undefined ? '' : `${place.line}:${place.column}: `;
    super(`${where}the handler for ${rule} failed: ${cause instanceof Error ? cause.message : String(cause)}`, {
      cause,
    });
    this.rule = rule;
    this.pos = place.startPos;
    this.line = place.line;
    this.column = place.column;
  }
}

/** A node's own position, or else the first that is known below it. */
export function placeOf(node: AnyTree | Token): Partial<Span> {
  if (node instanceof Token) return node;
  for (const below of preorder(node)) {
    if (below instanceof Token) return below;
    if (below instanceof Tree && below.meta.line !== undefined) return below.meta;
  }
  return {};
}

/** Finds the handler for a name, bound to its object. */
export interface HandlerLookup<OnRule> {
  rule(name: string): OnRule | null;
  token(type: string): TokenHandler | null;
}

export function lookUpHandlers<OnRule>(handlers: Handlers<OnRule>): HandlerLookup<OnRule> {
  if (typeof handlers !== 'object' || handlers === null) {
    throw new TypeError('handlers must be an object or a class instance, with a method for each rule of interest');
  }
  const cached = <Handler>(fallback: string): ((name: string) => Handler | null) => {
    const found = new Map<string, Handler | null>();
    return (name) => {
      let handler = found.get(name);
      if (handler === undefined) {
        handler = (methodOf(handlers, name) ?? methodOf(handlers, fallback)) as Handler | null;
        found.set(name, handler);
      }
      return handler;
    };
  };
  return { rule: cached('$rule'), token: cached('$TOKEN') };
}

/** What every object inherits is no handler, and neither is an instance's class. */
function methodOf(handlers: object, name: string): unknown {
  const method: unknown = Reflect.get(handlers, name);
  if (typeof method !== 'function' || method === Reflect.get(Object.prototype, name)) return null;
  const isClass = name === 'constructor' && method.prototype === Object.getPrototypeOf(handlers);
  return isClass ? null : method.bind(handlers);
}

/** One step of a transformation each. */
export interface BoundHandlers {
  /** Takes a fresh node whose children are transformed already, and gives its value. */
  tree(node: Tree<string, unknown[]>): unknown;
  token(token: Token): unknown;
}

/** `locate` is asked for the place of the current node when its handler throws: its children may no longer tell. */
export function bindHandlers(handlers: Handlers, locate?: () => Partial<Span>): BoundHandlers {
  const lookup = lookUpHandlers<RuleHandler>(handlers);
  return {
    tree(node) {
      if (node.children.includes(Discard)) node.children = node.children.filter((child) => child !== Discard);
      const handler = lookup.rule(node.data);
      try {
        return handler === null ? node : handler(node.children, node);
      } catch (cause) {
        throw new HandlerError(node, cause, locate?.());
      }
    },
    token(token) {
      const handler = lookup.token(token.type);
      try {
        return handler === null ? token : handler(token);
      } catch (cause) {
        throw new HandlerError(token, cause);
      }
    },
  };
}
