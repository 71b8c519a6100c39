/** Names the usual ways in which one text is cut into tokens twice, and the usual cure for each. */
import type { Terminal } from '../../base/compiled.js';
import { NONE } from '../../base/ints.js';
import { listOf } from '../../base/words.js';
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

  const cutsWord = ({ end }: Step): boolean => isWordCharacterAt(input, end - 1) && isWordCharacterAt(input, end);
  const cutter = all.find((token) => isString(token) && cutsWord(token));
  if (cutter !== undefined) {
    return advice(`Add the line %whole_words, so that ${nameOf(cutter)} does not match the start of a longer word.`);
  }
  const covers = (steps: readonly Step[], at: number): boolean =>
    steps.some(({ start, end }) => start <= at && at < end);
  const skipped = all.find(({ start }) => !tokens.every((steps) => covers(steps, start)));
  if (skipped !== undefined) {
    const ignores = grammar.definitions.ignores.map(({ location }) => location);
    return {
      summary: `The text at the start of ${nameOf(skipped)} ${quoted(input.slice(skipped.start, skipped.end))} can be ignored as well.`,
      cure: `Let ${nameOf(skipped)} not begin as ignored text does, say with a lookahead (?!...), or ignore less${orBasic}`,
      locations: [...locations, ...ignores],
    };
  }
  const covered = all.filter(isString).map((keyword) => ({
    keyword,
    host: all.find((token) => !isString(token) && token.start === keyword.start && token.end === keyword.end),
  }));
  const host = covered.find((each) => each.host !== undefined)?.host;
  if (host !== undefined) {
    const symbols = covered.filter((each) => each.host?.symbol === host.symbol).map(({ keyword }) => keyword.symbol);
    const keywords = [...new Set(symbols)].sort((a, b) => a - b).map((symbol) => terminals[symbol]);
    const names = listOf(
      keywords.map(({ display }) => display),
      'and',
    );
    return advice(
      `Keep ${names} out of ${nameOf(host)} by starting its regex with (?!${keywords.map(guardFor).join('|')})${orBasic}`,
    );
  }
  if (settings.lexer === 'dynamic_complete' && all.some((token) => !isString(token))) {
    return advice(
      "Use lexer: 'dynamic', where a regex gives only its own match, or put a separator between the tokens.",
    );
  }
  // %whole_words is for strings, and so does not help a terminal such as "red" | "blue".
  const short = all.find(
    (token) => cutsWord(token) && all.some(({ start, end }) => start < token.end && token.end < end),
  );
  if (short !== undefined) {
    return advice(
      `End ${nameOf(short)} with the regex /\\b/, so that it does not match the start of a longer word${orBasic}`,
    );
  }
  return advice(
    `Make the terminals differ, or end the shorter with a lookahead (?!...) for what may not follow it${orBasic}`,
  );
}

/** A regex for a keyword as a whole word. */
function guardFor({ literal, regex }: Terminal): string {
  const text = literal!;
  const escaped = quoted(text)
    .slice(1, -1)
    .replace(/[$()*+./?[\]^{|}]/g, '\\$&');
  return (regex === null ? escaped : `(?i:${escaped})`) + (isWordCharacterAt(text, text.length - 1) ? '\\b' : '');
}
