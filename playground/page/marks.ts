/** What is coloured in the two editors. */
import { DEFAULT_LIMITS } from '../../lib/base/limits.js';
import { Context } from '../../lib/grammar/context.js';
import { type Lexeme, scan } from '../../lib/grammar/scan.js';
import type { Range } from '../protocol.js';
import type { Mark } from './editor.js';

const DEEPEST_SHADE = 3;

/** Cuts a grammar with the loader's own scanner, so colours and meaning agree. */
export function grammarMarks(text: string): Mark[] {
  const context = new Context(DEFAULT_LIMITS);
  context.sources.push({ text });
  const lexemes = scan(0, context);
  const marks: Mark[] = [];
  let done = 0;
  lexemes.forEach((lexeme, at) => {
    const { start, end } = lexeme.location;
    if (text.slice(done, start).trim() !== '') marks.push({ from: done, to: start, style: 'comment' });
    const style = styleOf(lexeme, lexemes[at - 1], lexemes[at - 2]);
    if (style !== undefined) marks.push({ from: start, to: end, style });
    done = end;
  });
  return marks;
}

function styleOf({ type, text }: Lexeme, before?: Lexeme, earlier?: Lexeme): string | undefined {
  if (type === 'newline') return undefined;
  if (type !== 'name') return ['string', 'regex', 'number', 'directive'].includes(type) ? type : 'mark';
  if (!/[a-z]/.test(text)) return 'terminal';
  if (before?.type === '->') return 'alias';
  const lead = before?.type === '?' || before?.type === '!' ? earlier : before;
  return lead === undefined || lead.type === 'newline' ? 'defined' : undefined;
}

/** Shades the input, more deeply where more ambiguous stretches overlap. */
export function stretchMarks(stretches: readonly Range[]): Mark[] {
  const edges = stretches.flatMap(({ from, to }) => [
    { at: from, step: 1 },
    { at: to, step: -1 },
  ]);
  edges.sort((a, b) => a.at - b.at);
  let depth = 0;
  return edges.flatMap(({ at, step }, index) => {
    depth += step;
    const to = edges[index + 1]?.at ?? at;
    return depth > 0 && at < to ? { from: at, to, style: `stretch-${Math.min(depth, DEEPEST_SHADE)}` } : [];
  });
}
