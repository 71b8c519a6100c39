import { HandlerError, lookUpHandlers, type HandlerLookup, type Handlers } from './handlers.js';
import { Token } from './token.js';
import { Tree, type AnyTree, type Child } from './tree.js';
import type { IfPlain, PlainTypes, TreeTypes, Typed, WalkHandlers } from './typed.js';

/**
 * Gets the children as they are, and has those it wants evaluated, as often as it wants: by calling `evaluate`,
 * or, if it is a generator, by yielding them, which takes no room on the call stack.
 */
export type InterpretHandler = (children: Child[], node: Tree, evaluate: (child: Child) => unknown) => unknown;

/** Evaluates from the top down. A node without a handler gives the array of its children's values. */
export function interpret<Result = unknown, Types extends TreeTypes = PlainTypes>(
  tree: Typed<Types>,
  handlers: NoInfer<
    IfPlain<Types, Handlers<InterpretHandler>, WalkHandlers<Types, [evaluate: (child: Child) => unknown]>>
  >,
): Result {
  const interpreter = new Interpreter(lookUpHandlers<InterpretHandler>(handlers));
  try {
    return interpreter.evaluate(tree) as Result;
  } catch (cause) {
    // Wrapped only here, so that handlers can catch what those below them throw.
    throw new HandlerError(interpreter.failure?.node ?? (tree as Tree), cause);
  }
}

type Steps = Generator<unknown, unknown, unknown>;

/** The values of nodes that were reached with no handler between, so that a shared one is evaluated once. */
type Known = Map<unknown, unknown>;

class Interpreter {
  /** The last thing thrown, and the innermost node that threw it. */
  failure: { readonly cause: unknown; readonly node: Tree | Token } | undefined;

  constructor(private readonly lookup: HandlerLookup<InterpretHandler>) {}

  readonly evaluate = (root: unknown): unknown => {
    const frames = [this.frameFor(root)];
    let value: unknown;
    let thrown = false;
    while (frames.length > 0) {
      const { node, steps, known } = frames[frames.length - 1];
      try {
        const step: IteratorResult<unknown> = thrown ? steps.throw(value) : steps.next(value);
        [value, thrown] = [step.value, false];
        if (step.done) frames.pop();
        else frames.push(this.frameFor(value, known));
      } catch (cause) {
        if (!this.failure || this.failure.cause !== cause) this.failure = { cause, node: node as Tree | Token };
        [value, thrown] = [cause, true];
        frames.pop();
      }
    }
    if (thrown) throw value;
    return value;
  };

  private frameFor(node: unknown, known?: Known): { node: unknown; steps: Steps; known?: Known } {
    if (!(node instanceof Tree) || this.lookup.rule(node.data)) return { node, steps: this.callHandler(node) };
    known ??= new Map();
    return { node, steps: evaluateChildren(node, known), known };
  }

  private *callHandler(node: unknown): Steps {
    if (node instanceof Token) {
      const handler = this.lookup.token(node.type);
      return handler ? handler(node) : node;
    }
    if (!(node instanceof Tree)) return node;
    const result = this.lookup.rule(node.data)?.(node.children, node, this.evaluate);
    return Object.prototype.toString.call(result) === '[object Generator]' ? yield* result as Steps : result;
  }
}

function* evaluateChildren(node: AnyTree, known: Known): Steps {
  const values: unknown[] = [];
  for (const child of node.children) {
    if (!known.has(child)) known.set(child, yield child);
    values.push(known.get(child));
  }
  return values;
}
