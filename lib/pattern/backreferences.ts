/**
 * Python and JavaScript disagree about a group that took no part in the match. A backreference to it fails in Python
 * and matches nothing in JavaScript; and only JavaScript clears the groups of a repeat at each round.
 *
 * The first difference can be bridged if the group is never empty (see `source.ts`). What is left is refused here.
 */
import { PatternError } from './pattern-error.js';
import { childrenOf, type Backreference, type Pattern } from './syntax.js';
import { widthOf } from './width.js';

/** Gives the backreferences whose group may be unset. */
export function checkBackreferences(pattern: Pattern, offsets: ReadonlyMap<Backreference, number>): Backreference[] {
  const seen: number[] = [];
  /** Groups whose text, in Python, may come from a round that JavaScript forgets or never makes. */
  const unsteady = new Set<number>();
  const doubtful: Backreference[] = [];

  /** Takes the groups that are sure to be set before `node`, and gives those that are sure after it. */
  const visit = (node: Pattern, before: readonly number[]): readonly number[] => {
    switch (node.kind) {
      case 'backreference':
        if (!before.includes(node.index)) doubtful.push(node);
        return before;
      case 'group':
        seen.push(node.index);
        return [...visit(node.body, before), node.index];
      case 'choice':
        for (const option of node.options) visit(option, before);
        return before;
      case 'look': {
        const after = visit(node.body, before);
        return node.negated ? before : after;
      }
      case 'repeat': {
        const count = seen.length;
        const after = visit(node.body, before);
        const mayEndEmpty = node.min !== node.max && widthOf(node.body).min === 0;
        for (const index of seen.slice(count)) {
          if (mayEndEmpty || (node.max !== 1 && !after.includes(index))) unsteady.add(index);
        }
        return node.min === 0 || mayEndEmpty ? before : after;
      }
      default:
        return childrenOf(node).reduce((sure, child) => visit(child, sure), before);
    }
  };
  visit(pattern, []);

  for (const reference of doubtful) {
    if (reference.min > 0 && !unsteady.has(reference.index)) continue;
    const group = unsteady.has(reference.index)
      ? 'is in a repeat whose rounds may skip it or be empty'
      : 'may be skipped and may also be empty';
    throw new PatternError(`a backreference to a group that ${group} is not supported`, offsets.get(reference));
  }
  return doubtful;
}
