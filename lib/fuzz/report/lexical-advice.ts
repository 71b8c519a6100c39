/** Names the usual ways in which one text is cut into tokens twice, and the usual cure for each. */
import { NONE } from '../../base/ints.js';
import { isWordCharacterAt } from '../../lexer/matcher.js';
import { quoted } from '../../tree/pretty.js';
import type { Subject } from '../subject.js';
import { type Advice, parentOf } from './grammar-advice.js';
import type { Reading, Step } from './judge.js';

/** `tokens` holds, for each of the two readings, those that the other lacks. */
export function adviseOnTokens(
  { grammar, settings }: Subject,
  input: string,
  readings: readonly Reading[],
  tokens: readonly (readonly Step[])[],
): Advice {
  const { terminals, productions } = grammar;
  const all = tokens.flat();
  const nameOf = ({ symbol }: Step): string => terminals[symbol].display;
  const isString = ({ symbol }: Step): boolean => terminals[symbol].literal !== null;
  const locations = tokens.flatMap((steps, side) =>
    steps.flatMap((token) => {
      const { production } = parentOf(grammar, readings[side], token);
      const { location } = terminals[token.symbol];
      return [...(location.source === 0 && !isString(token) ? [location] : []), productions[production].location];
    }),
  );
  const from = all.reduce((least, { start }) => Math.min(least, start), Infinity);
  const to = all.reduce((most, { end }) => Math.max(most, end), NONE);
  const ways = tokens.map((steps) => (steps.length > 0 ? steps.map(nameOf).join(' ') : 'ignored'));
  const summary = `The text ${quoted(input.slice(from, to))} can be ${ways[0]}, or ${ways[1]}.`;
  const orBasic = settings.lexer === 'contextual' ? '.' : "; or use lexer: 'basic', which cuts a text in one way only.";
  const advice = (cure: string): Advice => ({ summary, cure, locations });

  const cutsWord = (token: Step): boolean =>
    isString(token) && isWordCharacterAt(input, token.end - 1) && isWordCharacterAt(input, token.end);
  const cutter = all.find(cutsWord);
  if (cutter !== undefined) {
    return advice(`Add the line %whole_words, so that ${nameOf(cutter)} does not match the start of a longer word.`);
  }
  if (tokens.some((steps) => steps.length === 0)) {
    return advice(`Keep what ${nameOf(all[0])} matches out of %ignore, or take it out of the rules.`);
  }
  const keyword = all.find(isString);
  const host = all.find((token) => !isString(token) && token.start === keyword?.start && token.end === keyword.end);
  if (keyword !== undefined && host !== undefined) {
    const text = terminals[keyword.symbol].literal!;
    const guard = text.replace(/[^\p{L}\p{N}_ ]/gu, '\\$&') + (isWordCharacterAt(text, text.length - 1) ? '\\b' : '');
    if (!/\p{C}/u.test(text)) {
      return advice(`Keep ${nameOf(keyword)} out of ${nameOf(host)} by starting its regex with (?!${guard})${orBasic}`);
    }
  }
  if (settings.lexer === 'dynamic_complete' && all.some((token) => !isString(token))) {
    return advice(
      "Use lexer: 'dynamic', where a regex gives only its own match, or put a separator between the tokens.",
    );
  }
  return advice(
    `Make the terminals differ, or end the shorter with a lookahead (?!...) for what may not follow it${orBasic}`,
  );
}
