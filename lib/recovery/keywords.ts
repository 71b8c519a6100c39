import type { Terminal } from '../base/compiled.js';
import { memoized } from '../base/memoized.js';
import { nearest } from '../base/words.js';

/** A text of a terminal that a word was probably meant to be, or to begin. */
export type Slip = readonly [keyword: string, terminal: number];

/** A terminal's literal, or else the words that its pattern spells out and matches, as `"may" | "june"` does. */
export const spellingsOf = memoized((terminal: Terminal): readonly string[] => {
  const { literal, regex } = terminal;
  if (literal !== null) return [literal];
  if (regex === null) return [];
  const words = regex.source
    .replace(/\\u\{(\w+)\}/g, (escape, hex) => String.fromCodePoint(parseInt(hex, 16)).replace(/\P{L}/u, escape))
    // A letter in either case is a letter. No other class or escape is part of a word.
    .replace(/\[\p{Lu}(\p{Ll})[\p{L}-]*\]|\[(?:\\.|[^\]])*\]|\\.(?:\{.*?\})?/gu, (_, letter = '|') => letter)
    .match(/\p{L}[\p{L}\d_ -]+/gu);
  return words?.filter(testFor(terminal)) ?? [];
});

/** Tells the texts that a terminal matches whole. */
export function testFor({ literal, regex }: Terminal): (text: string) => boolean {
  const whole = regex && new RegExp(`^(?:${regex.source})$`, regex.flags);
  return (text) => whole?.test(text) ?? text === literal;
}

/** The keywords of some terminals that are long enough to be misspelt, by their first word. */
export function keywordsOf(terminals: readonly Terminal[], among: Iterable<number>): Map<string, Slip> {
  const keywords = new Map<string, Slip>();
  for (const terminal of among) {
    for (const keyword of spellingsOf(terminals[terminal])) {
      const [first] = keyword.split(' ');
      if (/^\p{L}../u.test(keyword) && !keywords.has(first)) keywords.set(first, [keyword, terminal]);
    }
  }
  return keywords;
}

/** The keyword that a word is most likely a slip for. */
export function slipFor(word: string, keywords: Map<string, Slip>, maxEdits?: number): Slip | undefined {
  return /^[\p{L}\d_]../u.test(word) ? keywords.get(nearest(word, keywords.keys(), maxEdits)!) : undefined;
}
