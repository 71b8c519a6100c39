import { expect } from 'chai';
import { Parser } from '../../lib/index.js';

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
