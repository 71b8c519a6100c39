import { expect } from 'chai';
import fc from 'fast-check';
import { compilePattern } from '../../lib/pattern/compile.js';
import { PatternError, readPattern } from '../../lib/pattern/read.js';
import { literal, repeat } from '../../lib/pattern/syntax.js';
import { widthOf } from '../../lib/pattern/width.js';
import { compiled, matchOf, runDfa } from './support.js';

const PLAIN_ATOMS = ['a', 'b', '', '.', '[^a]', '\\w', '\\W', '(?i:a)', '(?<!a)'];
const OTHER_ATOMS = ['é', '\\b', '$', '(?=a|-)', '(?!a+|b)', '(?!ab)', '(?<=a)'];

function regexes(atoms) {
  return fc.letrec((tie) => ({
    regex: fc.oneof({ maxDepth: 4 }, fc.constantFrom(...atoms), tie('sequence'), tie('choice'), tie('repeat')),
    sequence: fc.tuple(tie('regex'), tie('regex')).map(([a, b]) => a + b),
    choice: fc.tuple(tie('regex'), tie('regex')).map(([a, b]) => `(?:${a}|${b})`),
    repeat: fc
      .tuple(tie('regex'), fc.constantFrom('*', '+', '?', '*?', '+?', '??', '{2}', '{2,}', '{1,3}?'))
      .map(([body, quantifier]) => `(?:${body})${quantifier}`),
  })).sequence;
}

function texts(alphabet) {
  return fc.array(fc.string({ unit: fc.constantFrom(...alphabet), maxLength: 6 }), { minLength: 10, maxLength: 10 });
}

describe('the DFA', () => {
  it("finds the regex's own match, not the longest", () => {
    expect(runDfa(compiled('a|ab').dfa, 'ab')).to.equal('a');
    expect(runDfa(compiled('/\\*.*?\\*/').dfa, '/* a */ b */')).to.equal('/* a */');
    expect(runDfa(compiled('\\d+(\\.\\d+)?').dfa, '12.x')).to.equal('12');
  });

  it('looks behind at a character of the match', () => {
    const { dfa } = compiled(String.raw`".*?(?<!\\)(\\\\)*?"`);
    expect(runDfa(dfa, String.raw`"a\"b\\" "c"`)).to.equal(String.raw`"a\"b\\"`);
  });

  it('is left out where it cannot serve, would be large, or is not wanted', () => {
    for (const source of ['a(?=b)', '(?<!a)b', 'a$', 'a\\b', '(a)\\1', 'a++', '[ab]*a[ab]{12}', 'a{1000000000}']) {
      expect(compiled(source).dfa, source).to.equal(null);
    }
    expect(compilePattern(literal('a'), { dfa: false }).dfa).to.equal(null);
  });

  it('equals the regex', () => {
    const property = fc.property(regexes(PLAIN_ATOMS), texts('aabA-\n'), (source, samples) => {
      const pattern = readPattern(source);
      const { dfa } = compilePattern(pattern);
      fc.pre(dfa !== null);
      for (const text of samples) expect(runDfa(dfa, text)).to.equal(matchOf(pattern, text));
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });
});

describe('compilePattern', () => {
  it('finds the first characters, through lookarounds', () => {
    const rows = [
      ['-?[0-2]+', '-012', false],
      ['(?i)k', 'Kk', true],
      ['é', '', true],
      ['(?>a*)(b)\\1', 'ab', false],
      ['\\b(?<!x)(?![bc])[a-d]', 'ad', false],
      ['(?=ab|c)\\w+', 'ac', false],
      ['(?!ab)[ab]', 'ab', false],
    ];
    for (const [source, first, firstBeyondAscii] of rows) {
      expect(compiled(source), source).to.include({ first, firstBeyondAscii });
    }
  });

  it('gives first characters and widths that hold for every match', () => {
    const property = fc.property(regexes([...PLAIN_ATOMS, ...OTHER_ATOMS]), texts('aabA-é'), (source, samples) => {
      const pattern = readPattern(source);
      const { first, firstBeyondAscii } = compilePattern(pattern);
      const { min, max } = widthOf(pattern);
      for (const match of samples.map((text) => matchOf(pattern, text))) {
        if (match !== null) expect(match.length).to.be.within(min, max);
        if (match) expect(match[0] === 'é' ? firstBeyondAscii : first.includes(match[0])).to.equal(true);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it("writes Unicode's word class once for a boundary beside a word", () => {
    expect(compiled('if\\b', 'i').source.split('\\p{L}')).to.have.length(2);
  });

  it('refuses a pattern that is too deep or too large for JavaScript', () => {
    let deep = literal('a');
    for (let i = 0; i < 5000; i++) deep = repeat(deep, 1, null);
    expect(() => compilePattern(deep)).to.throw(PatternError, 'nested');
    expect(() => compiled('(?:|a'.repeat(100) + '){1,2}'.repeat(100))).to.throw(PatternError, 'so large');
    expect(() => compiled('(?>a)'.repeat(40_000))).to.throw(PatternError, 'too large');
  });
});
