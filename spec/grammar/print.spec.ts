import { expect } from 'chai';
import fc from 'fast-check';
import { Parser, UnexpectedInput } from '../../lib/index.js';

function outcome(parser, text) {
  try {
    return parser.parse(text);
  } catch (error) {
    if (!(error instanceof UnexpectedInput)) throw error;
    return error.pos;
  }
}

/** Loads a grammar's own text, with nothing to import from. */
function expectSameTrees(grammar, texts, files = {}) {
  const importPaths = [({ path }) => files[path] && { text: files[path], file: path }];
  const parser = new Parser(grammar, { importPaths, ambiguity: 'explicit' });
  const printed = parser.grammar.toString();
  const again = new Parser(printed, { ambiguity: 'explicit' });
  expect(printed).not.to.include('%import');
  expect(again.grammar.toString()).to.equal(printed);
  const outcomes = texts.map((text) => outcome(parser, text));
  expect(
    texts.map((text) => outcome(again, text)),
    printed,
  ).to.deep.equal(outcomes);
  return outcomes;
}

function expectAccepted(...args) {
  for (const tree of expectSameTrees(...args)) expect(tree).to.be.an('object');
}

describe('grammar.toString()', () => {
  it('prints every construct', () => {
    const text = `?start.2: pair{A, "b"i}~2..3 -> many
    | ["a".."z" | /x/s]+ %prec LOW
    | %error
!pair{x, y}: x (y | B)?

A.-1000000000000000000000: "a"~2 | "\\n"
%declare B

%left LOW "b"i
%ignore " " | "\\t"
%whole_words
`;
    expect(`${new Parser(text).grammar}`).to.equal(text);
  });

  it('leaves the grammar plain data, which a parser takes as it is', () => {
    const { grammar } = new Parser('start: "a" other\nother: "b"');
    expect(new Parser(structuredClone(grammar), { start: 'other' }).parse('b').data).to.equal('other');
  });

  it('spells out imported rules, templates and precedence', () => {
    const files = {
      'Lib.lark': `
        sum: sum "+" sum | sum "*" sum -> product | _atom
        _atom: NUMBER | wrap{list{NUMBER}} | _X
        list{x}: x ("," x)*
        ?wrap{x}: "[" x "]" | "<" x x ">"
        _X: "x"
        %left "+"
        %left "*"
        %import common.NUMBER`,
    };
    expectAccepted('start: sum\n%import Lib.sum\n%right "+"', ['1+2*3+4', '[1,2]+x', '<1,2.5.5>'], files);
  });

  it('lets no piece of an imported terminal name a literal', () => {
    const files = { 'lib.lark': 'AB: A B\nA: C\nC: "a"\nB: "b"' };
    expectAccepted('!start: AB "a"\n%import lib.AB', ['aba'], files);
  });

  it('carries out %override and %extend', () => {
    const files = { 'lib.lark': 'x: A | AB\nAB: A "b"\nA: "a"' };
    expectAccepted('start: x\n%import lib (x, A)\n%override A: "c"\n%extend x: "d"', ['c', 'ab', 'd'], files);
    expectAccepted('!start: "c"\n%import lib.A\nC: "c"\n%override A: "c"', ['c'], files);
  });

  it('gives the same trees on random grammars', () => {
    const joined = (item, between) => fc.array(item, { maxLength: 2 }).map((all) => all.join(between));
    const atom = fc.constantFrom('"a"', '"b"', '"A"i', '/[ab]/', 'A', '_B', 'x', '_y', 'two{x}', 'WORD');
    const inside = joined(joined(atom, ' '), ' | ');
    const primary = fc.oneof(
      atom,
      atom,
      inside.map((text) => `(${text})`),
      inside.map((text) => `[${text}]`),
    );
    const item = fc.tuple(primary, fc.constantFrom('', '', '', '?', '*', '+', '~1..2')).map((parts) => parts.join(''));
    const body = joined(joined(item, ' '), ' | ');
    const head = fc.constantFrom('x', '?x', '!x', 'x.2');
    const property = fc.property(body, head, body, body, (start, x, first, second) => {
      const rest = 'two{t}: t t\nA: "a" | "ab"\n_B: "b"+\n%import common.WORD';
      const grammar = `start: ${start} -> top\n${x}: ${first}\n_y: ${second}\n${rest}`;
      expectSameTrees(grammar, ['', 'a', 'b', 'ab', 'ba', 'aa']);
    });
    fc.assert(property, { seed: 9, numRuns: 60 });
  });
});
