import type { CompiledPattern } from '../base/compiled.js';
import { buildDfa } from './dfa.js';
import { settleEmptyRounds } from './empty-rounds.js';
import { firstOf } from './first.js';
import { PatternError } from './pattern-error.js';
import { regexOf } from './source.js';
import type { Pattern } from './syntax.js';
import { depthOf, MAX_DEPTH } from './width.js';

/** No JavaScript engine finds a regex of this length too large. */
const SAFE_SOURCE_LENGTH = 5000;

/**
 * The time taken grows with `sizeOf(pattern)`, so the caller bounds that first. Throws a `PatternError` for the few
 * patterns that JavaScript cannot match as Python does.
 */
export function compilePattern(pattern: Pattern, { dfa = true }: { readonly dfa?: boolean } = {}): CompiledPattern {
  const settled = settleEmptyRounds(shallow(pattern));
  const { source, flags } = regexOf(shallow(settled));
  if (source.length > SAFE_SOURCE_LENGTH) tryOut(source, flags);
  return { source, flags, ...firstOf(settled), dfa: dfa ? buildDfa(settled) : null };
}

function shallow(pattern: Pattern): Pattern {
  if (depthOf(pattern) > MAX_DEPTH) throw new PatternError(`the pattern is nested more than ${MAX_DEPTH} deep`);
  return pattern;
}

/** An engine compiles a regex when it first runs, once for narrow and once for wide text, and may give up only then. */
function tryOut(source: string, flags: string): void {
  try {
    const regex = new RegExp(source, `${flags}y`);
    regex.test('');
    regex.test('\uffff');
  } catch {
    throw new PatternError('the pattern is too large for a JavaScript regex');
  }
}
