/**
 * Regexes that backtrack exponentially. Automata suggest a text that a loop can match in two ways; it counts only
 * if repeating it really multiplies the steps of a backtracking matcher.
 */
import type { Grammar, GrammarTerminal } from '../../grammar/model.js';
import { charSet, childrenOf, type Pattern, repeat, type Repeat, sequence } from '../../pattern/syntax.js';
import { nameOf, type Remark, shown } from './finding.js';
import { commonText, textOf } from './languages.js';
import { stepsToMatch } from './match-steps.js';

/** How often an example repeats the text that a loop can match in two ways. */
const ROUNDS = 30;
const MANY_STEPS = 100_000;
const MAX_OPTIONS = 12;
const MAX_LENGTH = 400;

/** Endings that may make the match fail. A DFA gives way to the regex only at a character outside ASCII. */
const BEYOND_ASCII = ['é', '→'];
const ENDINGS = ['', '!', '\n', ...BEYOND_ASCII];

interface Attack {
  readonly prefix: string;
  readonly pump: string;
  readonly ending: string;
}

export function* backtrackingRegexes({ terminals }: Grammar): Generator<Remark, void> {
  for (const terminal of terminals) {
    const attack = terminal.literal === null && terminal.pattern !== null ? attackOn(terminal) : undefined;
    if (attack === undefined) continue;
    const { prefix, pump, ending } = attack;
    const parts = [prefix && shown(prefix), `${shown(pump)} ${ROUNDS} times`, ending && shown(ending)];
    const where = terminal.regex!.dfa === null ? '' : ', on text with a character outside ASCII';
    yield {
      code: 'backtracking',
      severity: 'warning',
      location: terminal.location,
      message: `the regex of ${nameOf(terminal)} can take exponential time${where}`,
      details: [
        `example: ${parts.filter(Boolean).join(', then ')}`,
        'cure: let the repetition match each text in only one way',
      ],
      example: prefix + pump.repeat(ROUNDS) + ending,
    };
  }
}

function attackOn({ pattern, regex }: GrammarTerminal): Attack | undefined {
  for (const { loop, before } of loopsOf(pattern!, [])) {
    const prefix = textOf(sequence(before)) ?? '';
    for (const pump of pumpsOf(loop)) {
      for (const ending of regex!.dfa === null ? ENDINGS : BEYOND_ASCII) {
        const [short, long] = [ROUNDS / 2, ROUNDS].map((rounds) => prefix + pump.repeat(rounds) + ending);
        if (long.length <= MAX_LENGTH && explodes(pattern!, short, long)) return { prefix, pump, ending };
      }
    }
  }
  return undefined;
}

/** The unbounded repetitions of more than one character, each with what must be matched to get there. */
function* loopsOf(
  pattern: Pattern,
  before: readonly Pattern[],
): Generator<{ loop: Repeat; before: readonly Pattern[] }, void> {
  if (pattern.kind === 'repeat' && pattern.body.kind !== 'set' && (pattern.max ?? Infinity) >= ROUNDS)
    yield { loop: pattern, before };
  const children = childrenOf(pattern);
  for (const [index, child] of children.entries()) {
    if (child.kind === 'set') continue;
    yield* loopsOf(child, pattern.kind === 'sequence' ? [...before, ...children.slice(0, index)] : before);
  }
}

/** A text of each option, and one that rounds can match by beginning with either of two options. */
function pumpsOf({ body }: Repeat): Set<string> {
  const options = (body.kind === 'choice' ? body.options : [body]).slice(0, MAX_OPTIONS);
  const some = repeat(charSet([], [], true), 1, null);
  const rounds = options.map((option) => sequence([option, repeat(body, 0, null)]));
  const texts = [
    ...options.map((option) => commonText(option, some)),
    commonText(body, sequence([body, repeat(body, 1, null)])),
    ...rounds.flatMap((one, index) => rounds.slice(0, index).map((other) => commonText(one, other))),
  ];
  return new Set(texts.filter((text): text is string => Boolean(text)));
}

/** Twice the text multiplies a polynomial of the fourth degree by 16, and an exponential by far more. */
function explodes(pattern: Pattern, short: string, long: string): boolean {
  if (stepsToMatch(pattern, long, MANY_STEPS) < MANY_STEPS) return false;
  const steps = stepsToMatch(pattern, short, MANY_STEPS);
  return steps === MANY_STEPS || stepsToMatch(pattern, long, 100 * steps) === 100 * steps;
}
