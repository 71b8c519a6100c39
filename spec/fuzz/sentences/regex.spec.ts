import { expect } from 'chai';
import fc from 'fast-check';
import { seededRandom } from '../../../lib/fuzz/sentences/random.js';
import { patternToRefa } from '../../../lib/fuzz/sentences/regex.js';
import { randomText, shortestText } from '../../../lib/fuzz/sentences/texts.js';
import { Parser } from '../../../lib/index.js';
import { compilePattern } from '../../../lib/pattern/compile.js';
import { readPattern } from '../../../lib/pattern/read.js';

const codes = (text: string) => Array.from(text, (character) => character.codePointAt(0)!);
const terminal = (definition: string) =>
  new Parser(`start: T\nT: ${definition}\n%import common (ESCAPED_STRING, CNAME)`).grammar.terminals.find(
    ({ name }) => name === 'T',
  )!;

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
    fc.assert(property, { seed: 1, numRuns: 300 });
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

describe('texts for a terminal', () => {
  for (const [definition, shortest] of [
    ['CNAME', 'a'],
    ['ESCAPED_STRING', '""'],
    ['"Select"i', 'Select'],
    ['/\\d{2,}/', '11'],
    ['/([xy])-\\1/', 'x-x'],
    ['/f(?=\\()/', 'f'],
    ['/(?<=@)\\w+/', 'a'],
    ['/\\p{Greek}/', 'Ͱ'],
    ['/a(?!b)b/', undefined],
  ]) {
    it(`finds the shortest of ${definition}`, () => expect(shortestText(terminal(definition!))).to.equal(shortest));
  }

  it('draws only what the lexer takes whole', () => {
    const random = seededRandom(1);
    const either = terminal('/a|ab|c+?|[d-f]{2}/');
    const texts = new Set(Array.from({ length: 200 }, () => randomText(either, random)!));
    expect([...texts].sort().join(' ')).to.equal('a c dd de df ed ee ef fd fe ff');
  });

  it('meets a further demand', () => {
    expect(shortestText(terminal('/[ab]+/'), ({ text }) => text !== 'a')).to.equal('b');
  });
});
