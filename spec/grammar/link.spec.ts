import { expect } from 'chai';
import { bnf, load, matchOf } from './load.js';

const files = {
  'lib/ab.lark': 'pair: _item _item -> both\n_item: A\nA: "a"\nB: A "b"\nsep{x}: x x\n%ignore " "',
  'outer.lark': '%import lib.ab.pair\nwrap: pair',
  'sums.lark': '%left "+"\n%right NEG\nsum: sum "+" sum | "-" sum %prec NEG | "n"',
};

describe('imports', () => {
  it('prefixes what comes along, and leaves %ignore behind', () => {
    const text = 'start: p\nA: "z"\n%import .lib.ab.pair -> p';
    expect(bnf(text, { files })).to.eql([
      'p: _lib__ab__item _lib__ab__item -> lib__ab__both',
      '_lib__ab__item: lib__ab__A',
      'start: p',
    ]);
    expect(load(text, { files }).terminals.filter(({ ignored }) => ignored)).to.eql([]);
  });

  it('shares between the imports of one file, and prefixes again through another', () => {
    expect(bnf('start: pair\n%import lib.ab.pair\n%import lib.ab (A, B)', { files })[1]).to.equal('_lib__ab__item: A');
    expect(bnf('start: wrap\n%import outer.wrap', { files })).to.include('wrap: outer__pair');
  });

  it('names the trees of a template as its own file does', () => {
    const { productions } = load('start: list{"x"}\n%import lib.ab.sep -> list', { files });
    expect(productions[1].name).to.equal('sep');
  });

  it('imports one thing under two names, and passes over a missing name that nothing uses', () => {
    const text = 'start: X Y\n%import common.INT -> X\n%import common.INT -> Y\n%import common.NOTHING';
    expect(bnf(text)).to.eql(['start: X Y']);
  });

  it('does not name a literal after a piece of an imported terminal', () => {
    expect(bnf('start: B "a"\n%import lib.ab.B', { files })).to.eql(['start: B <A>']);
  });

  it('tells the resolver what is wanted and by whom, and prefers its answer to the bundled one', () => {
    const requests = [];
    const resolver = (request) => {
      requests.push(request);
      return { file: `/g/${request.path}`, text: request.relative ? '%import common.INT\nx: INT' : 'INT: "one"' };
    };
    expect(load('start: x\n%import .a.b.x', { resolver }).terminals[1].literal).to.equal('one');
    expect(requests).to.eql([
      { path: 'a/b.lark', relative: true, from: 'main.lark' },
      { path: 'common.lark', relative: false, from: '/g/a/b.lark' },
    ]);
  });

  it('brings precedence along with rules', () => {
    const { productions } = load('start: sum\n%import sums.sum', { files });
    expect(productions.slice(0, 3).map(({ level }) => level)).to.eql([0, 1, null]);
    expect(load('start: sum\n%import sums.sum\n%right "+"', { files }).productions[0].level).to.equal(2);
  });
});

describe('%override and %extend', () => {
  it('replace a rule, or put new alternatives first', () => {
    expect(bnf('start: "a"\n%override !start: "b"')).to.eql(['start: B']);
    expect(bnf('!start: "a"\n%extend start: "b" -> b | "c"')).to.eql(['start: B -> b | C | A']);
    expect(bnf('!start: sep{"x"}\n%import lib.ab.sep\n%extend sep{x}: x', { files })[1]).to.equal('sep{"x"}: X | X X');
  });

  it('reach into imported terminals only when extending', () => {
    const grammar = (how) => load(`start: A B\n%import lib.ab (A, B)\n%${how} A: "c"`, { files });
    const matches = (how) => ['ab', 'cb'].map((text) => matchOf(grammar(how), 'B', text));
    expect(matches('extend')).to.eql(['ab', 'cb']);
    expect(matches('override')).to.eql(['ab', undefined]);
    expect(matchOf(grammar('override'), 'A', 'c')).to.equal('c');
  });
});
