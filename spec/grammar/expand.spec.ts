import { expect } from 'chai';
import fc from 'fast-check';
import { DEFAULT_LIMITS } from '../../lib/base/limits.js';
import { Context } from '../../lib/grammar/context.js';
import { factor } from '../../lib/grammar/factor.js';
import { multiply, PLACEHOLDER } from '../../lib/grammar/multiply.js';
import { bnf, lines, load } from './load.js';

describe('expanding EBNF', () => {
  it('multiplies groups out, left to right and present before absent', () => {
    expect(bnf('!start: "a"? ("b" | "c")')).to.eql(['start: A B | A C | B | C']);
    expect(bnf('!start: "a"~1..3')).to.eql(['start: A | A A | A A A']);
  });

  it('drops duplicates, but not alternatives that make other trees', () => {
    expect(bnf('!start: "a"? "a"? | "a"')).to.eql(['start: A A | A | ε']);
    expect(bnf('!start: "a" -> x | "a" -> y')).to.eql(['start: A -> x | A -> y']);
    expect(bnf('!start: ["a"] ["a"]')).to.eql(['start: A A | A null | null A | null null']);
    expect(bnf('!start: ["a"] | ["b" "c"]')).to.eql(['start: A | null | B C']);
  });

  it('shares a helper between equal repetitions that keep the same tokens', () => {
    expect(bnf('start: "a"+ b "a"*\n!b: "a"+')).to.eql([
      'start: "a"+ b "a"+ | "a"+ b',
      'b: "a"+',
      '"a"+: <A> | "a"+ <A>',
      '"a"+: A | "a"+ A',
    ]);
  });

  it('leaves as many placeholders as the longest alternative keeps', () => {
    const grammar = 'start: [A | A "x" b [A] _c _D A+]\nb: A\n_c: A\nA: "a"\n_D: "d"';
    expect(bnf(grammar)[0]).to.match(/\| null null null$/);
    expect(bnf(grammar, { keepAllTokens: true })[0]).to.match(/\| null null null null null$/);
    expect(bnf(grammar, { maybePlaceholders: false })[0]).to.not.include('null');
  });

  it('gives each production its shape, name and priority', () => {
    const text = '?start.2: _a | _a _a -> two\n_a: b\nb: "b"+';
    const summary = (options?) => load(text, options).productions.map((p) => `${p.shape} ${p.priority}`);
    expect(summary()).to.eql(['inline 2', 'tree 2', 'splice 0', 'tree 0', 'splice 0', 'splice 0', 'inline 0']);
    expect(summary({ priority: 'invert' })[0]).to.equal('inline -2');
    expect(summary({ priority: 'none' })[0]).to.equal('inline 0');
    expect(
      load(text)
        .productions.slice(0, 2)
        .map(({ name }) => name),
    ).to.eql(['start', 'two']);
  });

  it('keeps what the starts reach, and gives each a root', () => {
    const grammar = load('a: "a"\n_b: "b"\nc: c "c"', { start: ['a', '_b'] });
    expect(grammar.rules.map(({ origin }) => origin)).to.eql(['written', 'written', 'root', 'root']);
    expect(grammar.definitions.rules.map(({ name }) => name)).to.eql(['a', '_b', 'c']);
    const [first, second] = grammar.starts.map(({ production }) => grammar.productions[production]);
    expect(first).to.deep.include({ rhs: [3, 0], kept: [true, false], shape: 'inline' });
    expect(second).to.deep.include({ rhs: [4, 0], shape: 'tree', name: '_b' });
  });

  it('finds the nullable and the cyclic rules', () => {
    const { rules } = load('start: a c d\na: b b\nb: | a\nc: b c b | "c"\nd: d "d" | d d');
    const names = (property) => rules.filter((rule) => rule[property]).map(({ name }) => name);
    expect(names('nullable')).to.eql(['a', 'b']);
    expect(names('cyclic')).to.eql(['a', 'b', 'c']);
  });

  it('instantiates a template once for each list of arguments', () => {
    expect(bnf('start: _sep{N, ","} _sep{N, ","}\n_sep{x, s}: x | _sep{x, s} s x\nN: "n"')).to.eql([
      'start: _sep{N, ","} _sep{N, ","}',
      '_sep{N, ","}: N | _sep{N, ","} <COMMA> N',
    ]);
    const grammar = load('start: apply{twice, "a"}\napply{f, x}: f{x}\n!twice{x}: x x');
    expect(grammar.productions.map(({ name }) => name)).to.eql(['start', 'apply', 'twice', 'start']);
    expect(grammar.productions[2].kept).to.eql([true, true]);
  });

  it('gives levels to terminals, and to productions by %prec or their last terminal', () => {
    const grammar = load(`
      %left "+" MINUS
      %right NEG
      start: start ("+" | "-") start | "-" start %prec NEG -> neg | "+" "n" | "!" start %prec "+"
      MINUS: "-"`);
    expect(grammar.levels.map(({ members }) => members)).to.eql([['"+"', 'MINUS'], ['NEG']]);
    expect(grammar.levels.map(({ associativity }) => associativity)).to.eql(['left', 'right']);
    expect(grammar.terminals.map(({ level }) => level)).to.eql([null, 0, 0, null, null]);
    expect(grammar.productions.map(({ level }) => level)).to.eql([0, 0, 1, null, 0, null]);
  });

  it('gives plain data', () => {
    const grammar = load('start.-0: [A] /b+/i* %error\n%import common.NUMBER -> A\n%left A', { priority: 'invert' });
    expect(JSON.parse(JSON.stringify(grammar))).to.eql(grammar);
  });
});

describe('expanding past a size', () => {
  /** The number of terminals in each derivation of a grammar that has no recursion. */
  function lengths({ terminals, rules, productions }, symbol = terminals.length) {
    if (symbol < terminals.length) return [1];
    const grammar = { terminals, rules, productions };
    const append = (sums, next) => lengths(grammar, next).flatMap((n) => sums.map((sum) => sum + n));
    return rules[symbol - terminals.length].productions.flatMap((p) => productions[p].rhs.reduce(append, [0]));
  }

  it('derives each count of a large repetition once', () => {
    const property = fc.property(fc.nat(300), fc.nat(150), (min, more) => {
      const found = lengths(load(`start: "a"~${min}..${min + more}`)).sort((a, b) => a - b);
      expect(found).to.eql(Array.from({ length: more + 1 }, (_, i) => min + i));
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it('grows in step with the number of optionals', () => {
    const optionals = (count) => `!start: ${lines(count, (i) => `["k${i}"]`).replaceAll('\n', ' ')}`;
    expect(load(optionals(100)).productions).to.have.lengthOf.below(310);
    expect(lengths(load(optionals(13)))).to.have.lengthOf(2 ** 13);
  });

  it('factors a form into exactly its rows, each once and with its level', () => {
    const { form } = fc.letrec((tie) => ({
      form: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(PLACEHOLDER, 3, 5, 7),
        fc.array(tie('form'), { maxLength: 4 }),
        fc.record({ options: fc.array(tie('form'), { minLength: 1, maxLength: 3 }) }),
      ),
    }));
    const levelAfter = (level, slot) => (slot === 3 || slot === 5 ? slot : level);
    const property = fc.property(fc.array(form, { maxLength: 5 }), (whole) => {
      const context = new Context(DEFAULT_LIMITS);
      const expected = multiply(whole, context);
      fc.pre(expected !== undefined);
      const helpers = [];
      const top = factor(whole, { addHelper: (rows) => 100 + helpers.push(rows) - 1, levelAfter }, context);
      const unfold = ({ slots, level }) =>
        slots.at(-1) >= 100
          ? helpers[slots.at(-1) - 100].flatMap((row) =>
              unfold({ ...row, slots: [...slots.slice(0, -1), ...row.slots] }),
            )
          : [`${slots} at ${level}`];
      expect(top.flatMap(unfold).sort()).to.eql(
        expected.map((row) => `${row} at ${row.reduce(levelAfter, null)}`).sort(),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
