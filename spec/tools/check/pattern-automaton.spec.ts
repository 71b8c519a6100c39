import { expect } from 'chai';
import fc from 'fast-check';
import { compilePattern } from '../../../lib/pattern/compile.js';
import { readPattern } from '../../../lib/pattern/read.js';
import { patternToRefa } from '../../../lib/tools/check/pattern-automaton.js';
import { runs } from '../../support/random-grammars.js';

const codes = (text: string) => Array.from(text, (character) => character.codePointAt(0)!);

const { regex } = fc.letrec<{ regex: string }>((tie) => ({
  regex: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('a', 'b', '[ab]', '[^a]', '.', '\\b', '(?=a)', '(?!b)', '(?<=a)'),
    fc.tuple(tie('regex'), tie('regex')).map(([a, b]) => a + b),
    fc.tuple(tie('regex'), tie('regex')).map(([a, b]) => `(?:${a}|${b})`),
    fc.tuple(tie('regex'), fc.constantFrom('*', '+', '?', '*?', '{2}', '{1,2}', '++')).map(([a, b]) => `(?:${a})${b}`),
  ),
}));

describe('patternToRefa', () => {
  it('accepts all that the pattern matches, and if exact nothing else', () => {
    const texts = fc.array(fc.string({ unit: fc.constantFrom('a', 'b', ' '), maxLength: 4 }), { minLength: 10 });
    const property = fc.property(regex, texts, (written, samples) => {
      const pattern = readPattern(written);
      const whole = new RegExp(`^(?:${compilePattern(pattern).source})$`, 'u');
      const { nfa, exact } = patternToRefa(pattern);
      for (const text of samples) {
        if (exact || whole.test(text)) expect(nfa.test(codes(text)), text).to.equal(whole.test(text));
      }
    });
    fc.assert(property, runs(300));
  });

  it('knows the Unicode classes', () => {
    const { nfa, exact } = patternToRefa(readPattern('\\w\\D'));
    expect(exact).to.equal(true);
    expect(['é!', '𝒜😀', 'a\ud800', '!!', 'a٣'].map((text) => nfa.test(codes(text)))).to.eql([
      ...[true, true, true],
      ...[false, false],
    ]);
  });

  it('widens a backreference to its group, and a huge count to any', () => {
    const quoted = patternToRefa(readPattern('([ab])-\\1'));
    expect([quoted.exact, quoted.nfa.test(codes('a-a')), quoted.nfa.test(codes('a-c'))]).to.eql([false, true, false]);
    const long = patternToRefa(readPattern('a{20,1000000}'));
    expect([long.exact, long.nfa.test(codes('a'.repeat(50))), long.nfa.test(codes('b'))]).to.eql([false, true, false]);
  });
});
