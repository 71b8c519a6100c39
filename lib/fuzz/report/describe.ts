import { Tree } from '../../tree/tree.js';
import { quoted } from '../../tree/pretty.js';
import type { Ambiguous, Cause, GrammarLine, Unknown, Verdict } from '../verdict.js';

const CHOICES: Record<NonNullable<Cause['chosenBy']>, string | undefined> = {
  priority: 'A priority decides for reading 1. It chooses a reading, and does not remove the other.',
  shift: "Parser 'lalr' takes reading 1, since it shifts in a conflict.",
  order: undefined,
};

/** A verdict as text for people, without a line break at the end. */
export function describeVerdict(verdict: Verdict): string {
  if (verdict?.verdict === undefined) throw new TypeError('describeVerdict takes the awaited result of findAmbiguity');
  if (verdict.verdict === 'unambiguous') return `unambiguous: ${verdict.proof}`;
  return verdict.verdict === 'ambiguous' ? describeWitness(verdict) : describeUnknown(verdict);
}

function describeWitness({ input, start, readings, bracketed, cause }: Ambiguous): string {
  const choice = cause.chosenBy === null ? 'The parser takes none of these readings.' : CHOICES[cause.chosenBy];
  const outline = (reading: unknown): string => (reading instanceof Tree ? reading.pretty() : quoted(String(reading)));
  return [
    `ambiguous: ${quoted(input)}${start === 'start' ? '' : `, from the rule ${start}`}`,
    ...readings.map((tree, i) => `reading ${i + 1}: ${bracketed[i]}\n${outline(tree).trimEnd().replace(/^/gm, '  ')}`),
    [cause.summary, ...cause.lines.map(describeLine)].join('\n'),
    [choice ?? [], `Likely cure: ${cause.cure}`].flat().join('\n'),
  ].join('\n\n');
}

function describeLine({ file, line, text }: GrammarLine): string {
  const printable = text.replaceAll('\t', ' ').replace(/[\p{Cc}\p{Bidi_Control}]/gu, '·');
  return `  ${file === undefined ? 'line ' : `${file}:`}${line}: ${printable}`;
}

function describeUnknown({ searched, obstacles }: Unknown): string {
  const { inputs, allUpToTokens, elapsedMs, seed } = searched;
  const all = allUpToTokens > 0 ? `, among them all sentences of up to ${allUpToTokens} tokens` : '';
  return [
    'unknown: no ambiguous input was found, and no proof',
    `Parsed ${inputs} inputs in ${(elapsedMs / 1000).toFixed(1)} s with seed ${seed}${all}.`,
    ...obstacles,
  ].join('\n');
}
