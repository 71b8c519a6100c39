import type { Actions } from '../base/actions.js';
import { END, ERROR_TERMINAL } from '../base/compiled.js';
import { NONE } from '../base/ints.js';
import { memoized } from '../base/memoized.js';

/** Longer productions are not compared, since that is quadratic in their length. */
const LONGEST = 50;

/**
 * The terminals that a repair may make up. Of those that can take each other's place everywhere, as the nouns of a
 * vocabulary can, only the first is listed: a search would spend all its steps on their combinations.
 */
export const insertionsFor = memoized(({ grammar, table }: Actions): { marks: number[]; words: number[] } => {
  const uses = grammar.terminals.map(() => '');
  for (const { lhs, rhs } of grammar.productions) {
    rhs.forEach((symbol, at) => {
      if (symbol < uses.length) uses[symbol] += `${lhs} ${rhs.length > LONGEST ? symbol : rhs.with(at, NONE)} `;
    });
  }
  // Precedence tells operators apart that the productions do not.
  for (const { terminal } of table.overruled) uses[terminal] = String(terminal);

  const marks = new Map<string, number>();
  const words = new Map<string, number>();
  grammar.terminals.forEach(({ name, literal }, terminal) => {
    const kind = (literal === null ? name[0] === '_' : !/\w/.test(literal)) ? marks : words;
    if (terminal !== END && name !== ERROR_TERMINAL && !kind.has(uses[terminal])) kind.set(uses[terminal], terminal);
  });
  return { marks: [...marks.values()], words: [...words.values()] };
});
