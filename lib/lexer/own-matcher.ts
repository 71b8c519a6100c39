import type { Terminal } from '../base/compiled.js';
import { NONE } from '../base/ints.js';
import { Matcher } from './matcher.js';

/** Gives the end of the token that starts at `offset`. Nothing, or an offset that is no greater, means none. */
export type MatchFunction = (text: string, offset: number) => number | undefined | null | false;

/** A terminal that a user's function matches. It can begin with any character. */
export class OwnMatcher extends Matcher {
  constructor(
    terminal: number,
    definition: Terminal,
    private readonly find: MatchFunction,
  ) {
    super(terminal, { ...definition, literal: null, regex: null });
  }

  override canBegin(): boolean {
    return true;
  }

  override match(text: string, offset: number): number {
    const end = this.find(text, offset) || NONE;
    if (Number.isInteger(end) && end <= text.length) return end > offset ? end : NONE;
    throw new TypeError(`the matcher of ${this.definition.name} must give an offset in the text, not ${end}`);
  }
}
