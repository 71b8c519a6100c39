/** A JavaScript character class, which nearley tests on one UTF-16 unit, to a regex in Python's syntax. */
import { visible } from '../written.js';

const LAST_UNIT = 0xffff;

/** A class of printable ASCII and a few escapes, which both syntaxes read alike. */
const PORTABLE = /^\[(?!\^?\])(?:(?![[\]\\])[ -~]|\\[nrtfv\\\]])+\]$/;

/** Throws `SyntaxError` if JavaScript refuses the class. */
export function translateClass(source: string): string {
  const regex = new RegExp(source);
  if (PORTABLE.test(source)) return source;
  // Asking the regex itself gets its ASCII \d and \w, and every odd escape, right.
  const negated = regex.test(String.fromCharCode(LAST_UNIT));
  const isListed = (unit: number): boolean => unit <= LAST_UNIT && regex.test(String.fromCharCode(unit)) !== negated;
  let members = '';
  for (let from = 0; from <= LAST_UNIT; from++) {
    if (!isListed(from)) continue;
    let to = from;
    while (isListed(to + 1)) to++;
    members += spelt(from) + (to > from + 1 ? '-' : '') + (to > from ? spelt(to) : '');
    from = to;
  }
  if (members === '') return negated ? '[\\s\\S]' : '[^\\s\\S]';
  return `[${negated ? '^' : ''}${members}]`;
}

/** Whether a class picks some halves of surrogate pairs and not others. Thicket reads a pair as one character. */
export function splitsPairs(source: string): boolean {
  const regex = new RegExp(source);
  const takesBeyond = regex.test(String.fromCharCode(LAST_UNIT));
  for (let unit = 0xd800; unit <= 0xdfff; unit++)
    if (regex.test(String.fromCharCode(unit)) !== takesBeyond) return true;
  return false;
}

function spelt(unit: number): string {
  return visible(String.fromCharCode(unit).replace(/[[\]\\^-]/, '\\$&'));
}
