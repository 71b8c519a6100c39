/** Our sets of characters as refa's, and the members of a set that people can read. */
import { CharSet as RefaSet } from 'refa';
import { memoized } from '../../base/memoized.js';
import { LAST_CODE_POINT } from '../../pattern/classes.js';
import { categorySource, setSource } from '../../pattern/set-source.js';
import type { Category, CharSet } from '../../pattern/syntax.js';

const NO_CHARACTER = RefaSet.empty(LAST_CODE_POINT);

/** Surrogates are kept apart by halves, so that no two of them make a pair. */
const STRETCHES = [
  [0, 0xdbff],
  [0xdc00, 0xffff],
  [0x10000, LAST_CODE_POINT],
] as const;

/** Most readable first. Each group is drawn from only if the set has nothing of those before it, or by chance. */
const READABLE = [
  'abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ',
  '_-+.,:;=*/<>()[]{}!?#$%&@^|~\'"`\\ ',
  '\n\t',
].map((group) => [...group]);

const categorySets = new Map<string, RefaSet>();
let unicode: readonly string[] | undefined;

export function charactersOf({ ranges, categories, negated }: CharSet): RefaSet {
  const listed = ranges.map(([min, max]) => ({ min, max }));
  const members = NO_CHARACTER.union(listed, ...categories.map(categorySet));
  return negated ? members.negate() : members;
}

/** Asks the regex engine that the lexer runs on, since refa's own tables are of one version of Unicode. */
function categorySet({ properties, negated }: Category): RefaSet {
  const source = `[${negated ? '^' : ''}${categorySource(properties)}]{1,4096}`;
  if (!categorySets.has(source)) {
    unicode ??= STRETCHES.map(([from, to]) => everyCharacter(from, to));
    const runs = unicode.flatMap((text) => text.match(new RegExp(source, 'gu')) ?? []);
    const ranges = runs.map((run) => {
      const min = run.codePointAt(0)!;
      return { min, max: min + run.length / (min > 0xffff ? 2 : 1) - 1 };
    });
    categorySets.set(source, NO_CHARACTER.union(ranges));
  }
  return categorySets.get(source)!;
}

function everyCharacter(from: number, to: number): string {
  const chunks: string[] = [];
  for (let code = from; code <= to;) {
    const codes: number[] = [];
    while (code <= to && codes.length < 4096) codes.push(code++);
    chunks.push(String.fromCodePoint(...codes));
  }
  return chunks.join('');
}

/** Some members of a set, in groups that are not empty, the most readable first. None, if the set is empty. */
export const readableIn = memoized((set: CharSet): readonly (readonly string[])[] => {
  const regex = new RegExp(setSource(set), 'u');
  const groups = READABLE.map((group) => group.filter((character) => regex.test(character)));
  const found = groups.filter((group) => group.length > 0);
  return found.length > 0 ? found : unusualIn(set);
});

function unusualIn(set: CharSet): string[][] {
  const members: string[] = [];
  for (const code of charactersOf(set).characters()) if (members.push(String.fromCodePoint(code)) === 256) break;
  const visible = members.filter((character) => /[\p{L}\p{N}\p{P}\p{S}]/u.test(character));
  return members.length === 0 ? [] : [visible.length > 0 ? visible : members];
}
