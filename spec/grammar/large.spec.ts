import { expect } from 'chai';
import fc from 'fast-check';
import { Parser, UnexpectedInput } from '../../lib/index.js';

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz0123'];
const values = (tree) => tree.children.map((child) => child && child.value);
/** Under `strict`, any conflict is an error. */
const ENGINES = [{ parser: 'lalr', strict: true }, { parser: 'earley' }, { parser: 'glr' }];

describe('parsing with the helper rules of a large alternative', () => {
  it('leaves each placeholder in its place, with one derivation and no conflict', () => {
    const grammar = `!start: ${LETTERS.map((letter) => `["${letter}"]`).join(' ')} -> all`;
    const parsers = ENGINES.map((options) => new Parser(grammar, options));
    const counter = new Parser(grammar, { ambiguity: 'forest' });
    const property = fc.property(fc.subarray(LETTERS), (present) => {
      for (const parser of parsers) {
        const tree = parser.parse(present.join(''));
        expect(tree.data).to.equal('all');
        expect(values(tree)).to.eql(LETTERS.map((letter) => (present.includes(letter) ? letter : null)));
      }
      expect(counter.parse(present.join('')).count()).to.equal(1n);
    });
    fc.assert(property, { seed: 1, numRuns: 50, examples: [[[]], [LETTERS]] });
  });

  it('does not read a repeated separator in two ways', () => {
    const grammar = `start: ${LETTERS.map((letter) => `"${letter}"? ","?`).join(' ')}`;
    expect(new Parser(grammar).engine).to.equal('lalr');
    expect(new Parser(grammar, { ambiguity: 'forest' }).parse('a,,,z').count()).to.equal(1n);
  });

  it('keeps the precedence of the last terminal', () => {
    const marks = LETTERS.slice(0, 14).map((letter) => `"${letter}"?`);
    const grammar = `%right "+"\n?start: e\n?e: N | e ${marks.join(' ')} "+" e\nN: /[0-9]/`;
    for (const parser of ['lalr', 'earley', 'glr']) {
      const [left, right] = new Parser(grammar, { parser }).parse('1ab+2+3').children;
      expect([left.value, values(right)]).to.eql(['1', ['2', '3']]);
    }
  });

  it('takes just the counts of a large range, with no conflict', () => {
    for (const options of ENGINES) {
      const parser = new Parser('!start: ("a" | "b")~53..150 "!"', options);
      const parse = (count) => parser.parse(`${'ab'.repeat(count).slice(0, count)}!`);
      for (let count = 53; count <= 150; count++) expect(parse(count).children).to.have.lengthOf(count + 1);
      for (const count of [52, 151]) expect(() => parse(count)).to.throw(UnexpectedInput);
    }
  });
});
