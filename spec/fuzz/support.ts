import { expect } from 'chai';
import { findAmbiguity } from '../../lib/fuzz/index.js';
import { Inquiry } from '../../lib/fuzz/inquiry.js';
import { subjectOf } from '../../lib/fuzz/subject.js';
import { Parser } from '../../lib/index.js';

export const COMMON =
  '\n%import common (CNAME, WORD, INT, FLOAT, NUMBER, SIGNED_NUMBER, ESCAPED_STRING, CPP_COMMENT)\n';
export const SPACED = `${COMMON}%ignore " "\n`;

/** For a grammar that has a verdict: the search ends when it is reached, however slow the machine. */
export const verdictOn = (grammar: string, options = {}): Promise<any> =>
  findAmbiguity(new Parser(grammar, options), { timeoutMs: Infinity });

export async function witnessFor(grammar: string, options = {}) {
  const result = await verdictOn(grammar, options);
  expect(result.verdict).to.equal('ambiguous');
  expect(result.readings[0].equals(result.readings[1])).to.equal(false);
  return result;
}

export async function proofFor(grammar: string, options = {}): Promise<string> {
  const result = await verdictOn(grammar, options);
  expect(result.verdict, result.input).to.equal('unambiguous');
  return result.proof;
}

/** For a grammar that has none: the inquiry after a number of turns. */
export function inquiryAfter(turns: number, grammar: string, options = {}, all = false): Inquiry {
  const inquiry = new Inquiry(subjectOf(new Parser(grammar, options)), 1, all);
  for (const task = inquiry.run(); turns > 0 && !task.next().done;) turns--;
  return inquiry;
}
