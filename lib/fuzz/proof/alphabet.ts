import { CharBase, CharSet as RefaSet } from 'refa';
import { LAST_CODE_POINT } from '../../pattern/classes.js';
import { charSet, type CharSet } from '../../pattern/syntax.js';
import { charactersOf, readableIn } from '../sentences/characters.js';

/** Stands for the letter before the start of a text, or after its end. It is in no set. */
export const EDGE = -1;

/** All of Unicode, cut into letters: classes of characters that none of some sets tells apart. */
export class Alphabet {
  /** A character of each letter. Readable letters come first, so that searches find readable texts. */
  readonly samples: readonly string[];
  private readonly members = new Map<string, ReadonlySet<number>>();

  constructor(sets: Iterable<CharSet>) {
    const distinct = new Map<string, RefaSet>();
    for (const set of sets) if (!distinct.has(keyOf(set))) distinct.set(keyOf(set), charactersOf(set));
    const base = new CharBase([RefaSet.all(LAST_CODE_POINT), ...distinct.values()]);
    const letters = base.sets
      .map(({ ranges }, index) => ({
        index,
        sample: readableIn(charSet(ranges.map(({ min, max }) => [min, max])))[0][0],
      }))
      .sort((a, b) => oddness(a.sample) - oddness(b.sample));
    this.samples = letters.map(({ sample }) => sample);
    const letterOf = new Map(letters.map(({ index }, letter) => [index, letter]));
    distinct.forEach((set, key) =>
      this.members.set(key, new Set(base.split(set).map((index) => letterOf.get(index)!))),
    );
  }

  /** `set` must be one of those that the alphabet was made from. */
  lettersIn(set: CharSet): ReadonlySet<number> {
    return this.members.get(keyOf(set))!;
  }
}

function keyOf({ ranges, categories, negated }: CharSet): string {
  return `${negated} ${ranges.join()} ${categories.length > 0 ? JSON.stringify(categories) : ''}`;
}

function oddness(character: string): number {
  return [/[a-z]/, /\d/, /[ A-Z]/, /[!-~]/, /[\n\t]/, /[^]/].findIndex((kind) => kind.test(character));
}
