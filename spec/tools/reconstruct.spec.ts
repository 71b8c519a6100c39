import { expect } from 'chai';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { SentenceError, SentenceGenerator } from '../../lib/fuzz/sentences/generator.js';
import { Indenter, Parser, type ParserOptions, Token, Tree } from '../../lib/index.js';
import { reconstruct, ReconstructError } from '../../lib/tools/reconstruct/index.js';
import { plain, thrownBy } from '../support/plain.js';
import { bnfGrammars, runs, textOf } from '../support/random-grammars.js';

const OPERATORS = String.raw`
  ?start: e
  ?e: e "<" e -> less | e "+" e -> add | e "*" e -> mul | e "^" e -> pow | "-" e %prec NEG -> neg
    | e "!" -> fact | "--" NAME -> dec | "(" e ")" | NAME
  NAME: /[a-z]+/
  %nonassoc "<"
  %left "+"
  %left "*"
  %right NEG
  %right "^"
  %left "!"
  %ignore " "
`;
const example = (name: string, options: ParserOptions = {}) => Parser.open(`examples/${name}/${name}.lark`, options);
const again = (parser, text: string, options?) => reconstruct(parser, parser.parse(text), options);
const name = (value: string) => new Token('NAME', value);

function expectRoundTrip(parser, text: string) {
  const tree = parser.parse(text);
  expect(plain(parser.parse(reconstruct(parser, tree))), text).to.eql(plain(tree));
}

const { expression } = fc.letrec<{ expression: any }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('a', 'b').map(name),
    ...['less', 'add', 'mul', 'pow'].map((data) =>
      fc.tuple(tie('expression'), tie('expression')).map((children) => new Tree(data, children)),
    ),
    ...['neg', 'fact'].map((data) => tie('expression').map((child) => new Tree(data, [child]))),
  ),
}));

describe('reconstruct', () => {
  for (const [grammar, options] of Object.entries({
    json: {},
    calculator: {},
    query: {},
    blocks: { postlex: new Indenter() },
  })) {
    it(`gives back the trees of the ${grammar} example`, () => {
      const parser = example(grammar, options);
      expectRoundTrip(parser, readFileSync(`examples/${grammar}/sample.txt`, 'utf8'));
      const stream = new SentenceGenerator(parser).stream(runs(1).seed);
      for (let left = runs(40).numRuns; left > 0; left--) expectRoundTrip(parser, stream.next().value.text);
    });
  }

  it('gives back the trees of random grammars that have no conflict', () => {
    const property = fc.property(bnfGrammars(['A', 'B', '_C']), fc.integer(), (grammar, seed) => {
      const parser = new Parser(textOf(grammar));
      fc.pre(parser.engine === 'lalr');
      try {
        const stream = new SentenceGenerator(parser).stream(seed);
        for (let left = 8; left > 0; left--) expectRoundTrip(parser, stream.next().value.text);
      } catch (error) {
        if (!(error instanceof SentenceError)) throw error;
      }
    });
    fc.assert(property, runs(80));
  });

  for (const options of [{}, { parser: 'earley' }, { parser: 'lalr' }] as const) {
    it(`puts in the brackets that precedence needs, and no others, with ${JSON.stringify(options)}`, () => {
      const parser = new Parser(OPERATORS, options);
      const gives = (text: string, tree) => {
        try {
          return JSON.stringify(plain(parser.parse(text))) === JSON.stringify(plain(tree));
        } catch {
          return false;
        }
      };
      const property = fc.property(expression, (tree) => {
        const text = reconstruct(parser, tree, { spacing: 'wide' });
        expect(gives(text, tree) && gives(reconstruct(parser, tree), tree), text).to.equal(true);
        const open: number[] = [];
        [...text].forEach((character, at, all) => {
          if (character === '(') open.push(at);
          if (character === ')')
            expect(gives(all.with(open.pop()!, '').with(at, '').join(''), tree), text).to.equal(false);
        });
      });
      fc.assert(property, runs(60));
    });
  }

  it('brackets by the levels of rules, after an edit', () => {
    const parser = example('calculator');
    const tree = parser.parse('x = ((1)) * 2 ^ 3\n\n x');
    tree.find('multiply')!.children[0] = parser.parse('a - (b - c)').find('subtract')!;
    expect(reconstruct(parser, tree)).to.equal('x=(a-(b-c))*2^3\nx');
  });

  it('brackets where an ambiguous grammar would choose another tree', () => {
    const parser = example('query');
    for (const text of ['hat or(hat or sock)', 'hat or hat or sock']) expect(again(parser, text)).to.equal(text);
  });

  it('spaces tokens that would fuse', () => {
    expect(again(new Parser(OPERATORS), '-(-(a))')).to.equal('- -a');
    expect(again(new Parser(OPERATORS), '(a+b)*c', { spacing: 'wide' })).to.equal('( a + b ) * c');
  });

  it('writes an optional token if the tree would change without it', () => {
    const grammar = 'start: run+\nrun: /a/+ ";"?';
    expect(again(new Parser(grammar, { parser: 'lalr' }), 'aa;a;')).to.equal('aa;a');
    expect(again(new Parser(grammar), 'a;a')).to.equal('a;a;');
  });

  it('follows placeholders, templates, kept tokens and several starts', () => {
    const grammar = 'a: [N] "x" ["y" N N] list{b}\n!b: "+" | "-"\nlist{x}: "[" (x ("," x)* ","?)? "]"\nN: /\\d/';
    const parser = new Parser(grammar, { start: ['a', 'b'] });
    for (const text of ['x[]', '1xy23[+,-]', 'xy23[+]']) {
      expect(reconstruct(parser, parser.parse(text, { start: 'a' }), { start: 'a' })).to.equal(text);
    }
    expect(again(new Parser('?start: "(" [N] ")"\nN: /\\d/'), '()')).to.equal('()');
  });

  it("takes the user's text for a dropped terminal", () => {
    const parser = new Parser('start: N (_SEP N)*\nN: /\\d/\n_SEP: /[,;] */');
    expect([again(parser, '1;  2'), again(parser, '1,2', { terminals: { _SEP: '; ' } })]).to.eql(['1,2', '1; 2']);
  });

  it("works with the user's own lexer", () => {
    const lexer = (text: string) => text.split(' ').map((value) => ({ type: value === 'to' ? '_TO' : 'N', value }));
    const parser = new Parser('start: N _TO N\n%declare N _TO', { lexer });
    expect(again(parser, '1 to 2', { terminals: { _TO: 'to' } })).to.equal('1 to 2');
    expect(() => again(parser, '1 to 2')).to.throw(ReconstructError, 'start needs a text for _TO');
  });

  it('takes the first reading under _ambig', () => {
    expect(again(example('query', { ambiguity: 'explicit' }), 'red hats or socks')).to.equal('red hats or socks');
  });

  it('takes deep trees and long lists', () => {
    for (const [parser, text] of [
      [example('json'), `${'['.repeat(10_000)}${']'.repeat(10_000)}`],
      [example('json'), `[${'1,'.repeat(12_000)}1]`],
      [new Parser('start: _list\n_list: N "," _list | N\nN: /1/'), `${'1,'.repeat(12_000)}1`],
      [new Parser(OPERATORS), `${'a+('.repeat(10_000)}a+a${')'.repeat(10_000)}`],
    ] as const) {
      expect(again(parser, text) === text).to.equal(true);
    }
  });

  const loop = new Tree('neg', []);
  loop.children.push(loop);
  const lacking = new Tree('add', [name('a')]);
  for (const [node, message] of [
    [new Tree('sub', []), 'no rule or alias gives a tree named sub'],
    [lacking, 'add lacks child 1; expected e'],
    [new Tree('dec', [name('a'), null]), 'dec has null as child 1; expected no further child'],
    [new Tree('neg', [7 as any]), 'child 0 of neg, 7, is not a Tree, a Token or null'],
    [new Tree('e', [name('a')]), 'e has one child, and a ?rule gives that child in its place'],
    [loop, 'child 0 of neg, neg, holds it in turn'],
    [new Token('WORD', 'a'), 'the grammar has no terminal WORD'],
    [name('a+b'), 'NAME does not match "a+b"'],
  ] as const) {
    it(`refuses: ${message}`, () => {
      const error = thrownBy(() => reconstruct(new Parser(OPERATORS), new Tree('fact', [node])));
      expect(error).to.be.instanceOf(ReconstructError).and.include({ message, node });
    });
  }

  it('refuses a tree that no text gives', () => {
    const parser = new Parser('?start: e\n?e: e "+" e -> add | NAME\nNAME: /[a-z]/');
    const tree = new Tree('add', [name('a'), new Tree('add', [name('b'), name('c')])]);
    expect(thrownBy(() => reconstruct(parser, tree))).to.include({ node: tree });
    const keywords = new Parser('start: NAME | "if" NAME\nNAME: /[a-z]+/', { lexer: 'basic' });
    expect(() => reconstruct(keywords, new Tree('start', [name('if')]))).to.throw('would not read NAME "if"');
    expect(() => reconstruct(keywords, name('a'))).to.throw('the start rule start cannot give NAME "a"');
  });
});
