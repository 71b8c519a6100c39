import { expect } from 'chai';
import { Parser } from '../../lib/index.js';
import { brief } from '../support/plain.js';

describe("'explicit' on a list whose blanks may go with either neighbour", () => {
  const count = 500;
  const cases = [
    ['X', 'X'],
    ['(a | b)', '_ambig'],
  ];
  for (const [item, name] of cases) {
    it(`does work in proportion to the list, for ${item}`, () => {
      const parser = new Parser(`start: (_W? ${item} _W?)*\na: X\nb: X\nX: "x"\n_W: " "`, {
        ambiguity: 'explicit',
        limits: { explicitSize: 100 * count },
      });
      const { children } = parser.parse('x '.repeat(count));
      expect(children.map((child) => child.data ?? child.type)).to.deep.equal(Array(count).fill(name));
    });
  }
});

describe("'explicit' on a spliced list that is right-recursive", () => {
  for (const parser of ['auto', 'earley'] as const) {
    it(`does work in proportion to the list, on ${parser}`, () => {
      const count = 500;
      const options = { parser, ambiguity: 'explicit', limits: { explicitSize: 100 * count } } as const;
      const lists = new Parser('start: _list\n_list: a _list | b _list |\na: "x"\nb: "x"', options);
      expect(lists.parse('x'.repeat(count)).children.map(brief)).to.deep.equal(Array(count).fill('_ambig(a() b())'));
    });
  }
});

describe('the limit explicitSize', () => {
  it('does not count the resolved reading, when another one has a placeholder', () => {
    const grammar = 'start: _list | x [B]\n_list: A+\nx: A+\nA: "a"\nB: "b"';
    const parser = new Parser(grammar, { ambiguity: 'explicit', limits: { explicitSize: 20 } });
    expect(parser.parse('a'.repeat(1000)).children).to.have.length(2);
  });
});
