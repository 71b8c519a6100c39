import type { Forest } from '../../sppf/forest.js';
import type { PrintOptions } from '../../tree/outline.js';
import { treeToDot } from './tree.js';

/** A forest as DOT, with the places where readings part marked. */
export function forestToDot(forest: Forest<unknown>, options?: PrintOptions): string {
  return treeToDot(forest.explicit(), options);
}
