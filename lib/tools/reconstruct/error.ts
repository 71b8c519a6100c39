import { Token } from '../../tree/token.js';
import { Tree } from '../../tree/tree.js';
import { shown } from '../../runtime/options.js';

/** The grammar cannot give a tree. */
export class ReconstructError extends Error {
  override readonly name: string = 'ReconstructError';

  /** `node` is the tree or token at fault. */
  constructor(
    reason: string,
    readonly node: unknown,
  ) {
    super(reason);
  }
}

/** A child as messages name it. */
export function described(child: unknown): string {
  if (child instanceof Token) return `${child.type} ${JSON.stringify(child.value)}`;
  if (!(child instanceof Tree)) return shown(child);
  const { line, column } = child.meta;
  return line === undefined ? child.data : `${child.data} (${line}:${column})`;
}
