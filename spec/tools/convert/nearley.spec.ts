import { expect } from 'chai';
import fc from 'fast-check';
import { createRequire } from 'node:module';
import { GrammarError, Parser, UnexpectedInput } from '../../../lib/index.js';
import { convertNearley } from '../../../lib/tools/index.js';
import { runs } from '../../support/random-grammars.js';

const require = createRequire(import.meta.url);
const nearley = require('nearley');
const compile = require('nearley/lib/compile.js');
const language = nearley.Grammar.fromCompiled(require('nearley/lib/nearley-language-bootstrapped.js'));

/** How many readings nearley finds for a text. */
function theirs(grammar) {
  const { rules, start } = compile(new nearley.Parser(language).feed(grammar).results[0], { nojs: true, args: [] });
  const compiled = new nearley.Grammar(rules, start);
  return (text) => {
    const parser = new nearley.Parser(compiled);
    // Its report of an error is slow, and recurses without end on some grammars.
    parser.reportError = () => 'rejected';
    try {
      return parser.feed(text).results.length;
    } catch (error) {
      if (error.message !== 'rejected') throw error;
      return 0;
    }
  };
}

/** The same through the printed conversion. */
function ours(grammar) {
  const parser = new Parser(convertNearley(grammar).text, { ambiguity: 'forest' });
  return (text) => {
    try {
      return Number(parser.parse(text).count());
    } catch (error) {
      if (!(error instanceof UnexpectedInput)) throw error;
      return 0;
    }
  };
}

function textsOf(alphabet, length) {
  const texts = [''];
  for (const text of texts) if (text.length < length) texts.push(...[...alphabet].map((letter) => text + letter));
  return texts;
}

function expectSameLanguage(grammar, texts) {
  const [a, b] = [ours(grammar), theirs(grammar)];
  expect(
    texts.filter((text) => a(text) > 0),
    grammar,
  ).to.deep.equal(texts.filter((text) => b(text) > 0));
}

const NAMES = ['main', 'Other', '_'];
const terminal = fc.constantFrom('"a"', '"b"', '"ab"', '[ab]', '[^a]', '.', '"A"i', '`b`');
const symbol = fc.oneof(terminal, fc.constantFrom(...NAMES));
const joined = (item, between, maxLength) =>
  fc.array(item, { minLength: 1, maxLength }).map((all) => all.join(between));
const grammarOf = (body) =>
  fc.tuple(body, body, body).map((bodies) => bodies.map((one, i) => `${NAMES[i]} -> ${one}`).join('\n'));
const hasCycle = (grammar) => new Parser(convertNearley(grammar)).grammar.rules.some(({ cyclic }) => cyclic);

describe('convertNearley', () => {
  it('accepts what nearley accepts, on random grammars', function () {
    this.timeout(0);
    const solid = fc.oneof(
      terminal,
      joined(terminal, ' | ', 2).map((inside) => `(${inside})`),
    );
    const item = fc.oneof(
      { arbitrary: symbol, weight: 4 },
      fc.constant('null'),
      fc.tuple(solid, fc.constantFrom(':?', ':*', ':+')).map((parts) => parts.join('')),
      joined(joined(symbol, ' ', 2), ' | ', 2).map((inside) => `(${inside}):?`),
      fc.tuple(symbol, joined(terminal, ' ', 2)).map(([x, y]) => `list[${x}, ${y}]`),
    );
    const macros = 'pair[X] -> $X "a"\nlist[X, Y] -> $X | pair[$Y $X]\n';
    const grammars = grammarOf(joined(joined(item, ' ', 2), ' | ', 3)).map((rules) => macros + rules);
    const property = fc.property(grammars, (grammar) => {
      // nearley does not end on a cycle.
      fc.pre(!hasCycle(grammar));
      expectSameLanguage(grammar, textsOf('ab', 3));
    });
    fc.assert(property, runs(60));
  });

  it('counts as nearley does, without empty rules, duplicates and EBNF', function () {
    this.timeout(0);
    const alternative = joined(symbol, ' ', 3).map((text) => text.replaceAll('`', '"'));
    const body = fc.uniqueArray(alternative, { minLength: 1, maxLength: 3 }).map((all) => all.join(' | '));
    const texts = textsOf('ab', 4);
    const property = fc.property(grammarOf(body), (grammar) => {
      fc.pre(!hasCycle(grammar));
      expect(texts.map(ours(grammar))).to.deep.equal(texts.map(theirs(grammar)));
    });
    fc.assert(property, runs(60));
  });

  for (const [file, rules, alphabet, more] of [
    ['whitespace.ne', ['_', '__', 'wschar'], ' \t\n\r\v\f', []],
    [
      'number.ne',
      ['unsigned_int', 'int', 'unsigned_decimal', 'decimal', 'percentage', 'jsonfloat'],
      '1-+.e%',
      ['-1.5E+10'],
    ],
    [
      'string.ne',
      ['dqstring', 'sqstring', 'btstring'],
      '"\'`\\n\n',
      ['"\\u00aF"', '"\\u00g0"', "'\\''", '"\\\'"', '"\\/"'],
    ],
    ['postprocessors.ne', ['delimited["a", ","]'], 'a,', []],
    ['cow.ne', ['cow'], 'MO', ['MOOO']],
  ]) {
    it(`has the languages of nearley's ${file}`, () => {
      for (const rule of rules)
        expectSameLanguage(`@builtin "${file}"\nmain -> ${rule}`, [...textsOf(alphabet, 3), ...more]);
    });
  }

  it('reads classes as JavaScript does', () => {
    const texts = [...'aZ5_ -^]/\\\n\r\b\0é٣\u00a0\u2028[&|~'];
    for (const set of String.raw`. [\d] [\w-] [^\s] [\W\d] [^] [\b\0] [[] [\]/] [a^] [\u00e9] [+--] [&&|~] [^\s\S]`.split(
      ' ',
    )) {
      expectSameLanguage(`main -> ${set}`, texts);
    }
  });

  it('prints macros as templates, declares tokens, and drops code without running it', () => {
    const { text, lexer, warnings } = convertNearley(`
      @{% throw new Error("100%"); %}
      @lexer lexer
      list[X] -> $X ("," $X):* {% id %}
      callArgs # -> no arrow
        -> list[%openParen] | list["a" _]
      _ => null
      callArgs -> "x"i:+:?`);
    expect(text.trim().split(/\n+/)).to.deep.equal([
      '// _ is now underscore',
      '?start: call_args',
      '!call_args: list{OPEN_PAREN}',
      '    | list{list_1}',
      '    | ("x"i+)?',
      '!list_1: "a" underscore',
      '!underscore:',
      '!list{x}: x ("," x)*',
      '%declare OPEN_PAREN',
    ]);
    expect([lexer, warnings]).to.deep.equal(['basic', []]);
  });

  it('includes each file once, and starts from the main one', () => {
    const files = { 'a.ne': '@include "b.ne"\nb -> "b"', 'b.ne': '@include "a.ne"\nc -> "c" missing' };
    const include = (file) => ({ file, text: files[file] });
    const conversion = convertNearley('@include "a.ne"\nmain -> b {% (d, l, reject) => reject %}', { include });
    expect(new Parser(conversion).parse('b').data).to.equal('main');
    expect(conversion.warnings.map(({ file, line, message }) => [file, line, message])).to.deep.equal([
      [undefined, 2, 'this postprocessor is dropped, so it rejects nothing'],
      ['b.ne', 2, 'missing is not defined, so it matches nothing'],
    ]);
  });

  for (const [text, message] of [
    ['a -> m["x"]', '1:6: there is no macro m'],
    ['m[X] -> $X\na -> m["x", "y"]', '2:6: expected m[X]'],
    ['a -> $X', '1:6: a has no parameter $X'],
    ['a -> [z-a]', '1:6: cannot use this class'],
    ['@builtin "no.ne"', '1:10: no.ne is not built in; use whitespace.ne'],
    ['@include "no/such.ne"', '1:10: cannot read no/such.ne'],
    ['a -> "x" |', '1:11: unexpected end of input'],
    [`a -> ${'('.repeat(9000)}"x"${')'.repeat(9000)}`, 'nested deeper than 200'],
  ]) {
    it(`refuses ${JSON.stringify(text.slice(0, 30))}`, () => {
      expect(() => convertNearley(text)).to.throw(GrammarError, message);
    });
  }
});
