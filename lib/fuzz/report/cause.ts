import { NONE } from '../../base/ints.js';
import { LineCursor } from '../../base/lines.js';
import type { Grammar, Location } from '../../grammar/model.js';
import { isDynamicLexer } from '../../runtime/options.js';
import type { Subject } from '../subject.js';
import type { Cause, GrammarLine } from '../verdict.js';
import { adviseOnRules } from './grammar-advice.js';
import type { Reading, Step } from './judge.js';
import { adviseOnTokens } from './lexical-advice.js';

/** The steps of `reading` that `other` lacks. */
export function stepsOnlyIn(reading: Reading, other: Reading): Step[] {
  const keys = new Set(other.steps.map(({ key }) => key));
  return reading.steps.filter(({ key }) => !keys.has(key));
}

/** `isChosen` says whether the parser gives the `first` reading. */
export function causeOf(subject: Subject, input: string, first: Reading, second: Reading, isChosen: boolean): Cause {
  const { grammar } = subject;
  const own = [stepsOnlyIn(first, second), stepsOnlyIn(second, first)];
  const tokens = own.map((steps) => steps.filter(({ production }) => production === NONE));
  const isLexical = tokens.some((steps) => steps.length > 0);
  // Up to here an LR parser does the same for both.
  const index = first.steps.findIndex(({ key }, i) => key !== second.steps[i]?.key);
  const parting = [first, second].map(({ steps }) => steps[index < 0 ? first.steps.length : index]);
  const { summary, cure, locations } = isLexical
    ? adviseOnTokens(subject, input, [first, second], tokens)
    : adviseOnRules(grammar, [first, second], own, parting);
  return {
    kind: isLexical ? 'lexical' : 'grammar',
    summary,
    lines: linesOf(grammar, locations),
    cure,
    chosenBy: isChosen ? chooserOf(subject, first, second, parting) : null,
  };
}

function chooserOf(
  { grammar, settings }: Subject,
  first: Reading,
  second: Reading,
  parting: Step[],
): Cause['chosenBy'] {
  if (settings.parser === 'lalr') return (parting[0]?.production ?? NONE) === NONE ? 'shift' : 'priority';
  const weighsTokens = isDynamicLexer(settings.lexer);
  const priorityOf = ({ symbol, production }: Step): number =>
    production !== NONE
      ? grammar.productions[production].priority
      : weighsTokens
        ? grammar.terminals[symbol].priority
        : 0;
  const [one, other] = [first, second].map(({ steps }) => steps.reduce((sum, step) => sum + priorityOf(step), 0));
  return one > other ? 'priority' : 'order';
}

function linesOf({ sources }: Grammar, locations: readonly Location[]): GrammarLine[] {
  const lines = new Map<string, GrammarLine>();
  for (const { source, start } of locations.toSorted((a, b) => a.source - b.source || a.start - b.start)) {
    const { file, text } = sources[source];
    const cursor = new LineCursor(text);
    cursor.moveTo(start);
    const { line, lineStart, lineEnd } = cursor;
    lines.set(`${source} ${line}`, { file, line, text: text.slice(lineStart, lineEnd).trim() });
  }
  return [...lines.values()];
}
