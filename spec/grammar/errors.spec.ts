import { expect } from 'chai';
import fc from 'fast-check';
import { GrammarError } from '../../lib/base/grammar-error.js';
import { LimitError } from '../../lib/base/limits.js';
import { bnf, lines, load } from './load.js';

function errorOf(text, options?) {
  try {
    load(text, options);
  } catch (error) {
    return error;
  }
  return undefined;
}

describe('the layout of a grammar', () => {
  it('allows comments, continued lines, CRLF and a byte-order mark', () => {
    const text = '\ufeff# one\n!start: "a" \\\n "#" // two\n\n  // three\n  | ("b"\n  | "//")\n';
    expect(bnf(text)).to.eql(['start: A HASH | B | __ANON_0']);
    expect(bnf(text.replaceAll('\n', '\r\n'))).to.eql(bnf(text));
  });
});

describe('a grammar that cannot be used', () => {
  // The error is expected where the § stands.
  const SLIPS = [
    ['start: §valeu\nvalue: "a"', 'the rule valeu is not defined; did you mean value?'],
    ['start: §number\nNUMBER: "1"', 'did you mean NUMBER?'],
    ['start: "a"\nunused: §B', 'the terminal B is not defined'],
    ['start: §myRule', 'write my_rule for a rule, or MY_RULE for a terminal'],
    ['§__start: "a"', 'cannot be a name'],
    ['start §"a"', 'missing ":" after start'],
    ['start §::= "a"', 'not "::="'],
    ['start §-> "a"', 'not "->"'],
    ['start §= "a"', 'not "="'],
    ['start: "a"§;', 'ends with its line'],
    ['start: §("a"\n"b")', '"(" is never closed'],
    ['start: ["a"§)', 'expected "]"'],
    ['start: "a"§]', 'closes no bracket'],
    ['start: §"a\nb: "b"', 'string is never closed'],
    ['start: §/a', 'regex is never closed'],
    ['start: §/a\nb: /b/', 'not closed on its line'],
    ["start: §'a'", 'double quotes'],
    ['start: §“a”', 'U+201C'],
    ['start: §""', 'cannot be empty'],
    ['start: "a§\\x4"', 'broken \\x escape'],
    ['start: §"z".."a"', 'runs backwards'],
    ['start: "a"..§"bc"', 'one character'],
    ['start: "a"+§?', 'misplaced "?"'],
    ['start: "a"§~3..2', 'the smaller comes first'],
    ['start: /a§(b/', 'cannot use this regex'],
    ['start: A\nA: "a" §b\nb: "b"', 'the rule b cannot be used inside the terminal A'],
    ['start: A\n§A: "a" A?', 'contains itself'],
    ['start: A\n§A: "a"*', 'can match the empty string'],
    ['start: A\nA: §D "a"\n%declare D', 'only declared'],
    ['start: ("a" §-> b)', 'outside brackets'],
    ['start: _a\n_a: §"a" -> b', 'cannot have an alias'],
    ['start: _a\n§?_a: "a"', 'always spliced'],
    ['start: "a"\n§start: "b"', 'defined twice'],
    ['§begin: "a"', 'no start rule named start'],
    ['start: §t{"a"}\nt{x, y}: x y', 't takes 2 arguments, not 1'],
    ['start: §t\nt{x}: x', 't takes 1 argument, not 0'],
    ['start: t{"a"}\nt{f}: §f{"b"}', '"a" is not a template'],
    ['t{x, §x}: x', 'two parameters named x'],
    ['§%ingore " "', 'did you mean %ignore?'],
    ['start: "a"\n%ignore §start', 'cannot be used inside %ignore'],
    ['%declare §a', 'in upper case'],
    ['%override §a: "a"', 'cannot override a'],
    ['%declare A\n%extend §A: "a"', 'only declared'],
    ['§%import comon.INT', 'cannot find comon.lark'],
    ['start: NUMBR\n%import common.§NUMBR', 'common has no NUMBR; did you mean NUMBER?'],
    ['%import common.INT -> §int', 'keeps its case'],
    ['%left "a"\n%right §A\nstart: A\nA: "a"', 'already has a precedence'],
    ['%left §start\nstart: "a"', 'start is a rule'],
    ['%left NEG\nstart: "a" %prec §NEGG', 'did you mean NEG?'],
    ['%left NEG\nstart: "a" -> a §%prec NEG', 'before the alias'],
  ];
  for (const [marked, cause] of SLIPS) {
    it(`says why and where for ${JSON.stringify(marked)}`, () => {
      const error = errorOf(marked.replace('§', ''));
      expect(error).to.be.instanceOf(GrammarError);
      expect(error.reason).to.include(cause);
      expect(error.pos).to.equal(marked.indexOf('§'));
    });
  }

  it('points into the imported file, in its own words', () => {
    const error = errorOf('start: a\n%import lib.a', { files: { 'lib.lark': 'item: "b"\na: itme' } });
    expect(error.message).to.equal(
      'lib.lark:2:4: the rule itme is not defined; did you mean item?\n  2 | a: itme\n    |    ^',
    );
  });

  it('shows an import cycle', () => {
    const files = { 'a.lark': '%import b.y\nx: y', 'b.lark': '%import a.x\ny: x' };
    const { reason, file } = errorOf('start: x\n%import a.x', { files });
    expect([file, reason]).to.eql(['b.lark', 'import cycle: a.lark imports b.lark imports a.lark']);
  });

  it('raises only our own errors, whatever the text', () => {
    const words = fc.constantFrom(
      ...'a b _c start A B "a" "b"i /a+/ /(/ "0".."9" t{a} t{t} t{"a"} x %error %prec -> ( ) [ ] | ? * + ~2 ~0..60'.split(
        ' ',
      ),
    );
    const heads = fc.constantFrom(
      ...'a:,?b.2:,_c:,A:,B:,t{x}:,%ignore,%left,%declare,%extend a:,%override A:,%import common.,|'.split(','),
    );
    const body = fc.array(words, { maxLength: 4 }).map((items) => items.join(' '));
    const line = fc.tuple(heads, body).map((parts) => parts.join(' '));
    const nearGrammar = fc.tuple(body, fc.array(line, { maxLength: 3 })).map(([first, rest]) => {
      const defaults = ['a: "a"', 'b: a', '_c:', 'A: "a"', 'B: /b/', 't{x}: x'];
      const missing = defaults.filter(
        (each) => !rest.some((other) => other.replace(/[?.2]/g, '').startsWith(each.slice(0, 2))),
      );
      return [`start: ${first}`, ...missing, ...rest].join('\n');
    });
    const noise = fc
      .oneof(fc.string(), fc.string({ unit: 'binary' }))
      .chain((text) =>
        fc.constantFrom(text, `start: ${text}`, `start: "${text}"`, `start: /${text}/`, `%import ${text}`),
      );
    const property = fc.property(fc.oneof(nearGrammar, noise), (text) => {
      const error = errorOf(text, { limits: { grammarSize: 10_000 } });
      if (error && !(error instanceof GrammarError || error instanceof LimitError)) throw error;
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

describe('the limits on a grammar', () => {
  const nested = (depth, close = ')') => `start: ${'('.repeat(depth)}"a"${close.repeat(depth)}`;
  const doubling = (i) => `%import a${i + 1}.x -> p\n%import b${i + 1}.x -> q\nx: p q`;
  const files = Object.fromEntries(
    Array.from({ length: 120 }, (_, n) => [`${'ab'[n % 2]}${n >> 1}.lark`, n < 118 ? doubling(n >> 1) : 'x: "x"']),
  );
  const RUNAWAYS = {
    'a template that grows': ['templateDepth', 'start: t{"a"}\nt{x}: x | t{p{x, x}}\np{a, b}: a b'],
    'templates that branch': ['grammarSize', 'start: t{"a"}\nt{x}: t{p{x}} | t{q{x}}\np{a}: a\nq{a}: a'],
    'nested brackets': ['grammarNesting', nested(100_000)],
    'nested arguments': ['grammarNesting', `start: ${'t{'.repeat(100_000)}`],
    'nested counts': ['grammarSize', nested(30, ')~49')],
    'terminals that double': ['grammarSize', `start: A0\n${lines(99, (i) => `A${i}: A${i + 1} A${i + 1}`)}\nA99: "a"`],
    'imports that double': ['grammarSize', 'start: x\n%import a0.x'],
    'choices with no small automaton': ['grammarSize', 'start: ("a" | "b")~0..40 "a" ("a" | "b")~40'],
  };
  for (const [what, [limit, text]] of Object.entries(RUNAWAYS)) {
    it(`stop ${what}`, () => {
      const error = errorOf(text, { files, limits: { grammarSize: 50_000 } });
      expect(error).to.be.instanceOf(LimitError);
      expect(error.limit).to.equal(limit);
    });
  }

  it('keep the call stack safe even when lifted', () => {
    const limits = { grammarNesting: Infinity };
    expect(errorOf(nested(300, ')+'), { limits })).to.equal(undefined);
    expect(errorOf(nested(100_000), { limits })).to.be.instanceOf(GrammarError);
  });

  it('let huge counts and long chains load', () => {
    expect(load('start: "a"~1000000000').productions).to.have.lengthOf.below(40);
    expect(load(`start: a0\n${lines(12_000, (i) => `a${i}: a${i + 1}`)}\na12000:`).rules[0].nullable).to.equal(true);
    expect(load(`start: A0\n${lines(12_000, (i) => `A${i}: A${i + 1}`)}\nA12000: "a"`).terminals[1].literal).to.equal(
      'a',
    );
  });
});
