import { compilePattern } from '../../lib/pattern/compile.js';
import { readPattern } from '../../lib/pattern/read.js';

/** The text that the compiled pattern matches at `offset`, or null. */
export function matchOf(pattern, text, offset = 0) {
  const { source, flags } = compilePattern(pattern, { dfa: false });
  const regex = new RegExp(source, `${flags}y`);
  regex.lastIndex = offset;
  return regex.exec(text)?.[0] ?? null;
}

export function compiled(source, flags = '') {
  return compilePattern(readPattern(source, flags));
}

export function runDfa({ classes, next, accepting }, text) {
  let match = accepting.includes(1) ? '' : null;
  for (let state = 1, i = 0; state !== 0 && i < text.length; i++) {
    state = next[state][classes[text.charCodeAt(i)]];
    if (accepting.includes(state)) match = text.slice(0, i + 1);
  }
  return match;
}
