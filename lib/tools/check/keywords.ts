/** Keywords that the lexer finds at the start of a longer word, as `or` in `orange`. */
import { firstSets, followSets } from '../../base/symbols.js';
import { shortestText } from '../../fuzz/sentences/texts.js';
import { isWordCharacterAt } from '../../lexer/matcher.js';
import { type Remark, shown, someOf } from './finding.js';
import type { Rivalry } from './rivalry.js';

/** One remark for all, since they have one cure. */
export function* keywordPrefixes(rivalry: Rivalry): Generator<Remark, void> {
  const { grammar } = rivalry;
  const { terminals } = grammar;
  // Where nothing can stand between words, they are meant to touch.
  if (!rivalry.matches(' ').some(({ terminal }) => terminals[terminal].ignored)) return;
  const follow = followSets(grammar, firstSets(grammar));
  const samples = terminals.map((terminal) => (terminal.ignored ? undefined : shortestText(terminal)));
  const wordTerminals = (word: string): number[] =>
    rivalry
      .matches(word)
      .flatMap(({ terminal, end }) => (end === word.length && terminals[terminal].literal === null ? terminal : []));

  function longerWord(keyword: number, text: string): string | undefined {
    const contexts = rivalry.contextsOf(keyword);
    const cutting = (word: string): typeof contexts =>
      contexts.filter((context) => rivalry.isDynamic || rivalry.winner(word, context)?.terminal === keyword);
    const rests = new Set(follow.members(keyword).flatMap((next) => samples[next] ?? []));
    const glued = [...rests]
      .sort((a, b) => Number(/^\d/.test(a)) - Number(/^\d/.test(b)))
      .filter((rest) => isWordCharacterAt(rest, 0))
      .map((rest) => text + rest);
    const readOn = glued.find((word) => wordTerminals(word).length > 0 && cutting(word).length > 0);
    if (readOn !== undefined || rivalry.isDynamic) return readOn;
    // A lexer that commits to the keyword also loses the name that it stands in front of.
    const name = `${text}s`;
    return wordTerminals(name).some((terminal) => cutting(name).some((context) => context.has(terminal)))
      ? name
      : undefined;
  }

  const found = terminals.flatMap(({ literal, wholeWord, ignored, display, location }, keyword) => {
    const word =
      literal !== null &&
      !wholeWord &&
      !ignored &&
      /^\p{L}[\p{L}\p{N}_]*$/u.test(literal) &&
      longerWord(keyword, literal);
    return word ? { display, location, word } : [];
  });
  if (found.length === 0) return;
  const [{ display, location, word }, ...others] = found;
  yield {
    code: 'keyword-prefix',
    severity: 'warning',
    location,
    message: `the keyword ${display} can match the start of a longer word, as in ${shown(word)}; add %whole_words`,
    details:
      others.length === 0
        ? []
        : [
            `so can ${someOf(
              others.map((each) => each.display),
              'and',
              8,
            )}`,
          ],
    example: word,
  };
}
