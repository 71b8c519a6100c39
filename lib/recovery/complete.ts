import { END, ERROR_TERMINAL, type Terminal } from '../base/compiled.js';
import { recognize, type Stop } from '../lalr/diagnose.js';
import type { Recognizer } from '../lalr/recognizer.js';
import { isWordCharacterAt } from '../lexer/matcher.js';
import { PostlexError } from '../lexer/postlex.js';
import { EVERY_TERMINAL, type TokenSource } from '../lexer/source.js';
import { spellingsOf } from './keywords.js';

export interface Suggestion {
  readonly terminal: string;
  /** Present if the terminal is one string, or for a half-typed word that its pattern spells out. */
  readonly text?: string;
  /** Present if it starts elsewhere than at the completion's `from`, as what may follow a half-typed word does. */
  readonly from?: number;
}

export interface Completion {
  /** Where the suggestions start: at a half-typed keyword if there is one, and else at the end of the text. */
  readonly from: number;
  readonly suggestions: readonly Suggestion[];
}

/** A terminal, where it would start, and its text if that is known. */
type Offer = readonly [terminal: number, at: number, spelling: string | null];

/** Keywords and marks that the end of the text begins, and then the terminals that can follow the text. */
export function complete(recognizer: Recognizer, source: TokenSource, start: number): Completion {
  const { text } = source;
  const { terminals } = recognizer.actions.grammar;
  const longest = terminals.flatMap(spellingsOf).reduce((most, { length }) => Math.max(most, length), 0);
  const begun: Offer[] = [];
  const stops = finalStops(recognizer, source, start, (_, stacks) => {
    const at = source.reached;
    if (at >= text.length || at <= text.length - longest) return;
    for (const terminal of recognizer.expected(stacks)) {
      for (const spelling of spellingsOf(terminals[terminal]))
        if (begins(text.slice(at), spelling, terminals[terminal])) begun.push([terminal, at, spelling]);
    }
  });
  const following = expectedAt(recognizer, source, stops).filter((terminal) => terminal !== END);
  // After "<" nobody wants to be offered "<=" in place of an operand.
  const offers = begun.filter(([, at]) => following.length === 0 || isWordCharacterAt(text, at));
  for (const terminal of following) offers.push([terminal, text.length, terminals[terminal].literal]);

  const from = offers[0]?.[1] ?? text.length;
  const distinct = new Map(offers.map((offer) => [String(offer), offer]));
  const suggestions = Array.from(distinct.values(), ([terminal, at, spelling]) => ({
    terminal: terminals[terminal].name,
    ...(spelling !== null && { text: spelling }),
    ...(at !== from && { from: at }),
  }));
  return { from, suggestions };
}

/** The stops that have taken all of the text. A `postlex` may make further tokens there, each with a stop. */
export function finalStops(
  recognizer: Recognizer,
  source: TokenSource,
  start: number | Stop,
  visit?: Parameters<typeof recognize>[3],
): Stop[] {
  const finished: Stop[] = [];
  let last: Stop[] = [];
  let taken = -1;
  try {
    recognize(recognizer, source, start, (position, stacks) => {
      visit?.(position, stacks);
      if (offsetOf(source, position) > taken) [taken, last] = [offsetOf(source, position), []];
      last.push({ position, stacks });
      if (source.reached >= source.text.length) finished.push(...last.splice(0));
    });
    // What a `postlex` adds at the end of an unfinished text is no reason to reject it.
    for (let position = last.at(-1)?.position; position !== undefined; position++) {
      source.scan(position, EVERY_TERMINAL);
      if (source.reached >= source.text.length) return [...finished, ...last];
      if ((source.obstacle(position, source.reached)?.endPos ?? Infinity) > taken) break;
    }
  } catch (error) {
    if (!(error instanceof PostlexError)) throw error;
    if (taken >= source.text.length) return last;
  }
  return finished;
}

/** The terminals that can follow the final stops, ascending. */
export function expectedAt(recognizer: Recognizer, source: TokenSource, stops: readonly Stop[]): number[] {
  const { terminals } = recognizer.actions.grammar;
  const expected = stops.flatMap(({ position, stacks }) => {
    // A `postlex` closes its blocks with empty tokens only because the text ends, so just the end can follow them.
    const isClosing =
      position > source.origin && source.span(position - 1, position).startPos >= offsetOf(source, position);
    return recognizer.expected(stacks).filter((terminal) => terminal === END || !isClosing);
  });
  return [...new Set(expected)].filter((terminal) => terminals[terminal].name !== ERROR_TERMINAL).sort((a, b) => a - b);
}

/** Where in the text the token before `position` ends. */
export function offsetOf(source: TokenSource, position: number): number {
  return position > source.origin ? source.span(position - 1, position).endPos : position;
}

function begins(typed: string, spelling: string, { regex }: Terminal): boolean {
  if (spelling.length <= typed.length) return false;
  return regex === null ? spelling.startsWith(typed) : spelling.toLowerCase().startsWith(typed.toLowerCase());
}
