import { expect } from 'chai';
import fc from 'fast-check';
import { LimitError } from '../../lib/base/limits.js';
import { PatternError, readPattern } from '../../lib/pattern/read.js';
import { compiled, matchOf } from './support.js';

/** Regex, flags, text, and what `re.match` of Python 3.11 finds. */
const MATCHES = {
  escapes: [
    ['\\"\\-\\#\\ \\é', '', '"-# é', '"-# é'],
    ['\\a\\f\\v\\x41\\u00e9\\U0001F600', '', '\u0007\f\u000bA\u00e9\ud83d\ude00', '\u0007\f\u000bA\u00e9\ud83d\ude00'],
    ['\\0\\07\\1011', '', '\u0000\u0007A1', '\u0000\u0007A1'],
    ['[\\1\\b]+', '', '\u0001\bb', '\u0001\b'],
    ['\\ud83d\\ude00', '', '😀', null],
  ],
  'the dot': [
    ['.+', '', 'a\r\u2028\ud83d\ude00\nb', 'a\r\u2028\ud83d\ude00'],
    ['.+', 's', 'a\nb', 'a\nb'],
    ['.', '', '😀', '😀'],
  ],
  anchors: [
    ['a$', '', 'a\n', 'a'],
    ['a$', '', 'a\nb', null],
    ['a$', 'm', 'a\nb', 'a'],
    ['a$', 'm', 'a\rb', null],
    ['a\\Z', '', 'a\n', null],
    ['a\\n^b', '', 'a\nb', null],
    ['a\\n^b', 'm', 'a\nb', 'a\nb'],
    ['a\\r^b', 'm', 'a\rb', null],
    ['\\Aa', '', 'a', 'a'],
  ],
  braces: [
    ['a{,2}', '', 'aaa', 'aa'],
    ['a{,}', '', 'aaa', 'aaa'],
    ['a{}', '', 'a{}', 'a{}'],
    ['{a}', '', '{a}', '{a}'],
    ['a{1, 2}', '', 'a{1, 2}', 'a{1, 2}'],
    ['a{2}?', '', 'aaa', 'aa'],
  ],
  classes: [
    ['[]a]+', '', ']a[', ']a'],
    ['[^]a]+', '', 'bc]', 'bc'],
    ['[a-]+', '', 'a-b', 'a-'],
    ['[[&&]+', '', '[&x', '[&'],
    ['[\\W\\d]+', '', '-1a', '-1'],
    ['[^\\W\\d]+', '', 'é_1', 'é_'],
    ['[\\S\\n]+', '', 'a\n b', 'a\n'],
  ],
  'Unicode classes': [
    ['\\d+', '', '1٣x', '1٣'],
    ['\\w+', '', 'aé中-', 'aé中'],
    ['\\s+', '', ' \u001c\u0085\ufeff', ' \u001c\u0085'],
    ['if\\b', '', 'ifé', null],
    ['if\\B', '', 'ifé', 'if'],
    ['-\\bé', '', '-é', '-é'],
    ['-\\b.', '', '--', null],
    ['(?a)\\w+', '', 'aé', 'a'],
    ['(?a)if\\b', '', 'ifé', 'if'],
    ['(?a:\\W)\\w', '', 'éé', 'éé'],
  ],
  case: [
    ['[a-z]+', 'i', 'aZ\u212a\u017f\u0130\u0131\u00e9', 'aZ\u212a\u017f\u0130\u0131'],
    ['(?ai)k+', '', 'kK\u212a', 'kK'],
    ['σ+', 'i', 'Σςσ', 'Σςσ'],
    ['ß+', 'i', 'ßẞss', 'ßẞ'],
    ['[^a]', 'i', 'A', null],
    ['a(?i:b)c', '', 'aBc', 'aBc'],
    ['a(?i:b)c', '', 'aBC', null],
    ['a(?-i:b)', 'i', 'AB', null],
    ['(?i)a|b', '', 'B', 'B'],
  ],
  'comments and verbose mode': [
    ['a(?#note)+', '', 'aa', 'aa'],
    ['a b # note\n c +', 'x', 'abcc', 'abcc'],
    ['[ #]\\ \\#', 'x', '  #', '  #'],
    ['(?x) a (?-x: b)', '', 'a b', 'a b'],
  ],
  'atomic groups and possessive repeats': [
    ['(?>a|ab)c', '', 'abc', null],
    ['a*+a', '', 'aaa', null],
    ['a++1', '', 'aa1', 'aa1'],
    ['ab(?<=(?>a)b)', '', 'ab', 'ab'],
  ],
  backreferences: [
    ['(?P<q>[\'"]).*?(?P=q)', '', "'a\"b'c", "'a\"b'"],
    ['(a)(b)\\2[0]', '', 'abb0', 'abb0'],
    ['(a)?b\\1', '', 'b', null],
    ['(a)?b\\1', '', 'abaa', 'aba'],
    ['(a*)b\\1', '', 'b', 'b'],
    ['(\\w)\\1', 'i', 'éÉ', 'éÉ'],
    ['(?:(.)\\1)+', '', 'aabbc', 'aabb'],
    ['..(?<=(.){2})\\1', '', 'abb', 'abb'],
  ],
  'empty rounds': [
    ['(?:|a)*', '', 'aa', ''],
    ['(?:|a)?', '', 'a', ''],
    ['(?:a*|b)+', '', 'aab', 'aa'],
    ['(?:a*|b)+c', '', 'abac', 'abac'],
    ['(?:a*?)*', '', 'aa', ''],
    ['(?:\\b|.)*', '', '--a', '--'],
    ['(?:a?b??)*', '', 'aab', 'aa'],
    ['(?:a?){2,3}', '', 'aaaa', 'aaa'],
  ],
};

/** Regex, offset, and words of the reason. */
const REFUSALS = [
  ['a(b', 1, 'no closing ")"'],
  ['ab)', 2, 'closes nothing'],
  ['a[]', 1, 'no closing "]"'],
  ['a(?#b', 1, 'comment'],
  ['[z-a]', 1, 'runs backwards'],
  ['[\\w-a]', 1, 'class at one end'],
  ['a|*', 2, 'nothing to repeat'],
  ['^*', 1, 'nothing to repeat'],
  ['a**', 2, 'another repeat'],
  ['a{2,1}', 1, 'larger count first'],
  ['a{99999999999}', 1, 'too large'],
  ['a\\', 1, 'lone backslash'],
  ['a\\q', 1, 'unknown escape \\q'],
  ['\\x4', 0, '2 hexadecimal digits'],
  ['\\U00110000', 0, 'end of Unicode'],
  ['\\777', 0, 'octal'],
  ['\\N{DASH}', 0, 'named characters'],
  ['\\p{Nonsense}', 0, 'unknown Unicode property'],
  ['(a)(?(1)b|c)', 3, 'conditional'],
  ['a(?R)', 1, 'recursion'],
  ['(a(?1))', 2, 'recursion'],
  ['(?P<n>a(?&n))', 7, 'recursion'],
  ['(?<n>a)', 0, '(?P<name>...)'],
  ['(?P<n>a)(?P<n>b)', 8, 'two groups'],
  ['(?P<1>a)', 0, 'name of a group'],
  ['a(?i)b', 1, 'write (?i:...)'],
  ['(?L)a', 0, 'locale'],
  ['(?z:a)', 0, 'unknown flag "z"'],
  ['\\1(a)', 0, 'no group before it'],
  ['(a\\1)', 2, 'inside the group'],
  ['(a*)?\\1', 5, 'backreference to a group'],
  ['(?:(a)|b)+\\1', 10, 'rounds may skip it'],
  ['(?:|a){0,3}', 0, 'prefers to match nothing'],
  ['(a)(?i:\\1)', 0, 'whole terminal ignores case'],
  ['(a)(?<=\\1+)', 0, 'fixed width'],
];

describe('readPattern', () => {
  for (const [topic, rows] of Object.entries(MATCHES)) {
    it(`agrees with Python on ${topic}`, () => {
      for (const [source, flags, text, expected] of rows) {
        expect(matchOf(readPattern(source, flags), text), `/${source}/${flags} on ${text}`).to.equal(expected);
      }
    });
  }

  it('counts marks and connectors as word characters', () => {
    expect(matchOf(readPattern('\\w+'), 'e\u0301‿x-')).to.equal('e\u0301‿x');
  });

  it('knows Unicode properties by their usual spellings', () => {
    for (const property of [
      '\\p{Ll}',
      '\\pL',
      '\\p{Greek}',
      '\\p{IsGreek}',
      '\\p{script=greek}',
      '[^\\P{L}]',
      '\\p{^N}',
    ]) {
      expect(matchOf(readPattern(`${property}+`), 'αβ1'), property).to.equal('αβ');
    }
    expect(matchOf(readPattern('\\p{Lu}+', 'i'), 'Éé1')).to.equal('Éé');
  });

  it('looks behind the start of the match', () => {
    expect(matchOf(readPattern('(?<=a+)b'), 'aab', 2)).to.equal('b');
    expect(matchOf(readPattern('^b'), 'ab', 1)).to.equal(null);
  });

  it('names what it refuses, and where', () => {
    for (const [source, offset, words] of REFUSALS) {
      expect(() => compiled(source), source)
        .to.throw(PatternError, words)
        .with.property('offset', offset);
    }
  });

  it('bounds nesting', () => {
    const nested = (depth) => '(?>a|b'.repeat(depth) + ')+'.repeat(depth);
    expect(matchOf(readPattern(nested(3)), 'bba')).to.equal('bba');
    expect(compiled(nested(200)).first).to.equal('ab');
    expect(() => readPattern(nested(3), '', { grammarNesting: 2 })).to.throw(LimitError, 'grammarNesting');
    expect(() => readPattern(nested(100_000))).to.throw(LimitError);
    expect(() => readPattern(nested(100_000), '', { grammarNesting: Infinity })).to.throw(PatternError, 'nested');
  });

  it('turns any text into a valid regex or a PatternError', () => {
    const unit = fc.constantFrom(...'ab[]^$-(){},12?*+|\\#:<=!> 😀', '(?', '(?P<n>', '\\p{L}', '\\W', '(?i)');
    const property = fc.property(fc.string({ unit }), fc.constantFrom('', 'x'), (text, letters) => {
      try {
        const { source, flags } = compiled(text, letters);
        new RegExp(source, flags);
      } catch (error) {
        expect(error).to.be.instanceOf(PatternError);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
