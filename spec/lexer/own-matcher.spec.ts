import { expect } from 'chai';
import { findAmbiguity } from '../../lib/fuzz/index.js';
import { OptionError, Parser, UnexpectedInput } from '../../lib/index.js';

function COMMENT(text, offset) {
  for (let at = offset, depth = 0; at < text.length; at++) {
    if (text[at] === '{') depth++;
    else if (depth === 0) return;
    else if (text[at] === '}' && --depth === 0) return at + 1;
  }
}

function HERE(text, offset) {
  const opening = /<<(\w+)\n/y;
  opening.lastIndex = offset;
  const close = opening.exec(text)?.[1];
  const at = close === undefined ? -1 : text.indexOf(`\n${close}`, offset);
  return at >= 0 && at + 1 + close.length;
}

const GRAMMAR = 'start: (HERE | "<" | NAME)+\nNAME: /[a-z]/\n%declare HERE COMMENT\n%ignore COMMENT\n%ignore " "';
const matchers = { COMMENT, HERE };

describe('a terminal that a function matches', () => {
  const lexers = ['dynamic', 'dynamic_complete', 'basic'];
  const setups = ['auto', 'earley', 'glr'].flatMap((parser) => lexers.map((lexer) => ({ parser, lexer })));
  for (const options of [...setups, { parser: 'lalr' }, { lexerCallbacks: { COMMENT: () => {} } }]) {
    it(`works in a rule and in %ignore, with ${JSON.stringify(options)}`, () => {
      const parser = new Parser(GRAMMAR, { ...options, matchers });
      const tokens = parser.parse('{é}a {b{c}} <<END\n{\nEND < d{}').children;
      expect(tokens.map(({ type, value, line }) => [type, value, line])).to.deep.equal([
        ['NAME', 'a', 1],
        ['HERE', '<<END\n{\nEND', 1],
        ['NAME', 'd', 3],
      ]);
      expect(() => parser.parse('a {b{c}')).to.throw(UnexpectedInput, '1:3: ');
    });
  }

  it('replaces a pattern, and has keywords under the basic lexer', () => {
    const NAME = (text, offset) => offset + /^[a-z-]*/.exec(text.slice(offset))[0].length;
    const parser = new Parser('start: "if" NAME\nNAME: /[0-9]/\n%ignore " "', { lexer: 'basic', matchers: { NAME } });
    expect(parser.lex('if if-not').map(({ type }) => type)).to.deep.equal(['IF', 'NAME']);
    expect(() => parser.parse('if 1')).to.throw(UnexpectedInput);
  });

  it('is found by scan', () => {
    const parser = new Parser('start: COMMENT\n%declare COMMENT', { matchers: { COMMENT } });
    expect([...parser.scan('a {b{}} } {')].map(({ from, to }) => [from, to])).to.deep.equal([[2, 7]]);
  });

  it('must exist, and give an offset in the text', () => {
    expect(() => new Parser(GRAMMAR, { matchers: { COMENT: COMMENT } })).to.throw(OptionError, 'did you mean COMMENT?');
    for (const end of [2, 0.5, true, 'a']) {
      expect(() => new Parser(GRAMMAR, { matchers: { HERE: () => end } }).parse('a')).to.throw(
        'the matcher of HERE must',
      );
    }
  });

  it('must be given again to a saved parser', () => {
    const saved = new Parser(GRAMMAR, { matchers }).save();
    expect(() => Parser.load(saved, { matchers: { HERE } })).to.throw(OptionError, 'a matcher of COMMENT');
    expect(Parser.load(saved, { matchers }).parse('a{{}}b').children).to.have.length(2);
  });
});

describe("the fuzzer, with a user's function", () => {
  const search = (grammar, options) => findAmbiguity(new Parser(grammar, options), { timeoutMs: 50 });

  it('proves nothing about texts', async () => {
    const grammar = 'start: A | B\nA: /a/\nB: /b/';
    for (const options of [
      { matchers: { B: (_, offset) => offset + 1 } },
      { matchers: { B: () => undefined }, lexer: 'basic' },
      { lexer: () => [], parser: 'lalr' },
    ]) {
      expect((await search(grammar, options)).verdict).not.to.equal('unambiguous');
    }
    expect((await search(grammar, { lexer: () => [] })).obstacles[0]).to.include('nothing is proved about texts');
  });

  it('finds an ambiguity that only the function causes', async () => {
    const parser = new Parser('start: A | B\nA: /a/\nB: /b/', { matchers: { B: (_, offset) => offset + 1 } });
    expect(await findAmbiguity(parser, { timeoutMs: Infinity })).to.include({ verdict: 'ambiguous', input: 'a' });
  });
});
