import { memoized } from '../../base/memoized.js';
import { charactersOf } from '../../fuzz/sentences/characters.js';
import type { CharSet, Pattern, Repeat } from '../../pattern/syntax.js';

type Next = (at: number) => boolean;

const membersOf = memoized(charactersOf);

function has(set: CharSet, code: number | undefined): boolean {
  return code !== undefined && membersOf(set).has(code);
}

/** The steps of a backtracking matcher, up to `most`. It recurses on the text, which is short. */
export function stepsToMatch(whole: Pattern, text: string, most: number): number {
  const codes = Array.from(text, (character) => character.codePointAt(0));
  let steps = 0;

  function match(pattern: Pattern, at: number, next: Next): boolean {
    if (++steps >= most) return true;
    switch (pattern.kind) {
      case 'set':
        return has(pattern, codes[at]) && next(at + 1);
      case 'sequence': {
        const from = (index: number, start: number): boolean =>
          index === pattern.items.length
            ? next(start)
            : match(pattern.items[index], start, (end) => from(index + 1, end));
        return from(0, at);
      }
      case 'choice':
        return pattern.options.some((option) => match(option, at, next));
      case 'repeat':
        return rounds(pattern, 0, at, next);
      case 'group':
        return match(pattern.body, at, next);
      case 'atomic': {
        let first = at;
        return match(pattern.body, at, (end) => (first = end) >= 0) && next(first);
      }
      case 'boundary':
        return (has(pattern.word, codes[at - 1]) !== has(pattern.word, codes[at])) !== pattern.negated && next(at);
      case 'look': {
        const starts = pattern.behind ? Array.from({ length: Math.min(at, 8) + 1 }, (_, back) => at - back) : [at];
        const found = starts.some((start) => match(pattern.body, start, (end) => !pattern.behind || end === at));
        return found !== pattern.negated && next(at);
      }
      case 'backreference':
        // Its text is not kept. To stop here can only count too few steps.
        return true;
    }
  }

  function rounds(loop: Repeat, done: number, at: number, next: Next): boolean {
    const again = (): boolean =>
      done < (loop.max ?? Infinity) &&
      match(loop.body, at, (end) => (end > at ? rounds(loop, done + 1, end, next) : done < loop.min && next(end)));
    if (done < loop.min) return again();
    return loop.lazy ? next(at) || again() : again() || next(at);
  }

  match(whole, 0, () => true);
  return Math.min(steps, most);
}
