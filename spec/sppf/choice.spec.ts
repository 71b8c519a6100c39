import { expect } from 'chai';
import { brief, onEveryEngine } from '../support/plain.js';

const resolved = (grammar, input, options = {}) =>
  onEveryEngine(grammar, options, (parser) => brief(parser.parse(input)));
const explicit = (grammar, input) => resolved(grammar, input, { ambiguity: 'explicit' });
const counted = (grammar, input) =>
  onEveryEngine(grammar, { ambiguity: 'forest' }, (parser) => parser.parse(input).count());

describe('choosing one tree', () => {
  it('prefers an alternative that is not empty, even to a priority', () => {
    expect(resolved('start: | low\nlow.-5:', '')).to.equal('start(low())');
    expect(resolved('start.-1: | start S\nS: " "\n%ignore S', ' ')).to.equal('start(start()  )');
  });

  it('sums the priorities of all rules in a derivation', () => {
    const grammar = 'start: one | two two\none.3: "xx"\ntwo.2: "x"';
    expect(resolved(grammar, 'xx')).to.equal('start(two() two())');
    expect(resolved(grammar, 'xx', { priority: 'invert' })).to.equal('start(one())');
    expect(resolved(grammar, 'xx', { priority: 'none' })).to.equal('start(one())');
  });

  it('counts the priorities of terminals under the dynamic lexers', () => {
    expect(resolved('start: A -> a | B -> b\nA: /x/\nB.1: /[x]/', 'x')).to.equal('b(x)');
  });

  it('groups operators to the left, also in a rule with three operands', () => {
    expect(resolved('?start: start "+" start | N\nN: /\\d/', '1+2+3')).to.equal('start(start(1 2) 3)');
    expect(resolved('start: w w w\nw: X+\nX: "x"', 'xxxxx')).to.equal('start(w(x x x) w(x) w(x))');
  });

  it('takes the fewest steps through a cycle, whatever the priorities', () => {
    expect(resolved('start: a\na: b | X\nb.9: a\nX: "x"', 'x')).to.equal('start(a(x))');
  });

  it('lets a part of a cycle serve a longer stretch with all its derivations', () => {
    const grammar = 'start: a\na: head gap tail | X\nhead.1: a\ngap:\ntail: | Y\nX: "x"\nY: "y"';
    expect(resolved(grammar, 'xy')).to.equal('start(a(head(a(x)) gap() tail(y)))');
    expect(counted(grammar, 'xy')).to.equal(Infinity);
  });
});

describe('_ambig', () => {
  it('stands where readings part, the resolved one first', () => {
    expect(explicit('start: "(" w ")"\n?w: a | b\na: "x"\nb.1: "x"', '(x)')).to.equal('start(_ambig(b() a()))');
  });

  it('merges rows of a spliced rule that differ in one place, from whichever rules they come', () => {
    const grammar = 'start: _x+\n_x: _p | _q\n_p: K a\n_q: K b\na: "x"\nb: "x"\nK: "k"';
    expect(explicit(grammar, 'kxkx')).to.equal('start(k _ambig(a() b()) k _ambig(a() b()))');
  });

  it('does not merge rows that differ in two places', () => {
    const grammar = 'start: _x\n_x: a a | b b\na: "x"\nb: "x"';
    expect(explicit(grammar, 'xx')).to.equal('_ambig(start(a() a()) start(b() b()))');
  });

  it('is absent if the readings differ only in position', () => {
    expect(explicit('start: _A X | X _A\n_A: /a/\nX: "a"', 'aa')).to.equal('start(a)');
    expect(counted('start: _A X | X _A\n_A: /a/\nX: "a"', 'aa')).to.equal(2n);
  });

  it('shares the subtrees that readings have in common', () => {
    onEveryEngine(
      'start: w -> a | w -> b | w w\nw: "x"\n%extend start: v\nv: w',
      { ambiguity: 'explicit' },
      (parser) => {
        const tree = parser.parse('x');
        expect(tree.findAll('w')).to.have.length(1);
        return brief(tree);
      },
    );
  });
});

describe('precedence', () => {
  const grammar = `
    %nonassoc "<"
    %left "+"
    %right "^"
    %left NEGATION
    ?start: N | start "<" start -> lt | start "+" start -> add | start "^" start -> pow | "-" start %prec NEGATION -> neg
    N: /\\d/`;

  it('leaves one derivation', () => {
    expect(resolved(grammar, '1+2+-3^4^5<6')).to.equal('lt(add(add(1 2) pow(neg(3) pow(4 5))) 6)');
    expect(counted(grammar, '1+2+-3^4^5<6')).to.equal(1n);
  });

  it('rejects a chain of a %nonassoc operator', () => {
    expect(() => resolved(grammar, '1<2<3')).to.throw('1:4: unexpected "<"; expected "+", "^" or end of input');
  });

  it('keeps apart what was reduced before different tokens at one place', () => {
    const overlapping =
      '%left "+"\n%left "++"\n?start: N | start "+" start -> add | start "++" start -> cat | "+" N -> plus\nN: /\\d/';
    expect(counted(overlapping, '1+2++3')).to.equal(2n);
    expect(explicit(overlapping, '1+2++3')).to.equal('_ambig(add(add(1 2) plus(3)) add(1 cat(2 3)))');
  });
});
