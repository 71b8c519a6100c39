import type { Action } from '../base/compiled.js';
import type { Grammar } from '../grammar/model.js';

/**
 * The actions of a conflict that precedence leaves, by Bison's rules: while the shift stands, each reduction
 * in turn is weighed against it, if both have a level.
 */
export function applyPrecedence(grammar: Grammar, terminal: number, actions: readonly Action[]): readonly Action[] {
  const [shift, ...reductions] = actions;
  const shiftLevel = grammar.terminals[terminal].level;
  if (shift < 0 || shiftLevel === null) return actions;

  const { associativity } = grammar.levels[shiftLevel];
  const kept: Action[] = [];
  for (const [index, reduction] of reductions.entries()) {
    const { level } = grammar.productions[~reduction];
    if (level === null) kept.push(reduction);
    else if (level === shiftLevel && associativity === 'nonassoc') return [];
    else if (level > shiftLevel || (level === shiftLevel && associativity === 'left')) {
      return [...kept, ...reductions.slice(index)];
    }
  }
  return [shift, ...kept];
}
