/** A terminal's pattern as a finite automaton. */
import { CharSet as RefaSet, type Concatenation, type Element, NFA, type NoParent, TooManyNodesError } from 'refa';
import { charactersOf } from '../../fuzz/sentences/characters.js';
import { LAST_CODE_POINT } from '../../pattern/classes.js';
import type { Pattern } from '../../pattern/syntax.js';

/** The alphabet of every automaton here: code points. */
export const ALPHABET: NFA.Options = { maxCharacter: LAST_CODE_POINT };

const MAX_STATES = 5000;
const ANY_CHARACTER: NoParent<Element> = { type: 'CharacterClass', characters: RefaSet.all(LAST_CODE_POINT) };

export interface Approximation {
  /** Accepts every text that the pattern can match, in any surroundings. */
  readonly nfa: NFA;
  /**
   * Whether it accepts nothing else, and surroundings do not matter. The order of alternatives and laziness are
   * not part of a language: for `a|ab` the automaton is exact, and accepts `ab`, which the lexer never takes.
   */
  readonly exact: boolean;
}

/** Drops lookarounds and atomicity, and widens backreferences. Counts are widened only if they take too many states. */
export function patternToRefa(pattern: Pattern): Approximation {
  for (const maxCount of [Infinity, 16, 1]) {
    const translator = new Translator(maxCount);
    const expression = translator.concatenation(pattern);
    try {
      const nfa = NFA.fromRegex([expression], ALPHABET, {}, new NFA.LimitedNodeFactory(MAX_STATES));
      return { nfa, exact: translator.exact };
    } catch (error) {
      if (!(error instanceof TooManyNodesError)) throw error;
    }
  }
  return { nfa: NFA.all(ALPHABET), exact: false };
}

class Translator {
  exact: boolean = true;
  private readonly groups = new Map<number, NoParent<Element>[]>();

  constructor(private readonly maxCount: number) {}

  concatenation(pattern: Pattern): NoParent<Concatenation> {
    return { type: 'Concatenation', elements: this.elements(pattern) };
  }

  private elements(pattern: Pattern): NoParent<Element>[] {
    switch (pattern.kind) {
      case 'set':
        return [{ type: 'CharacterClass', characters: charactersOf(pattern) }];
      case 'sequence':
        return pattern.items.flatMap((item) => this.elements(item));
      case 'choice':
        return [{ type: 'Alternation', alternatives: pattern.options.map((option) => this.concatenation(option)) }];
      case 'repeat':
        return this.repeated(this.elements(pattern.body), pattern.min, pattern.max);
      case 'group':
        return this.groups.set(pattern.index, this.elements(pattern.body)).get(pattern.index)!;
      case 'atomic':
        this.exact = false;
        return this.elements(pattern.body);
      case 'backreference':
        this.exact = false;
        return pattern.ignoreCase
          ? this.repeated([ANY_CHARACTER], pattern.min, pattern.max)
          : this.groups.get(pattern.index)!;
      case 'look':
      case 'boundary':
        this.exact = false;
        // A backreference may name a group inside it.
        if (pattern.kind === 'look') this.elements(pattern.body);
        return [];
    }
  }

  private repeated(elements: NoParent<Element>[], min: number, max: number | null): NoParent<Element>[] {
    const tooMany = (max ?? min) > this.maxCount;
    if (tooMany) this.exact = false;
    const counts = { min: Math.min(min, this.maxCount), max: tooMany ? Infinity : (max ?? Infinity) };
    return [{ type: 'Quantifier', alternatives: [{ type: 'Concatenation', elements }], lazy: false, ...counts }];
  }
}
