import { expect } from 'chai';
import { Parser } from '../../lib/index.js';

describe('a long right-recursive spliced rule with placeholders and dropped tokens', () => {
  const grammar = String.raw`
    start: list (one | other)
    ?list: _items
    _items: [Y] X "," _items [Z] | X
    !one: ","
    !other: ","
    X: /\d/
    Y: "y"
    Z: "z"
  `;
  const digits = Array.from({ length: 200 }, (_, i) => String(i % 10));
  const text = `y${digits.join(',')},`;
  const expected = [
    'y',
    ...digits
      .slice(0, -1)
      .flatMap((digit) => [digit, null])
      .slice(0, -1),
    '9',
    ...Array(199).fill(null),
  ];

  for (const parser of ['auto', 'earley', 'glr'] as const) {
    for (const ambiguity of ['resolve', 'explicit'] as const) {
      it(`keeps its children in order, on ${parser} with ${ambiguity}`, () => {
        const [list] = new Parser(grammar, { parser, ambiguity }).parse(text).findAll('list');
        expect(list.children.map((child) => child && child.toString())).to.deep.equal(expected);
      });
    }
  }

  it('gives its children to an ambiguous parent that comes after the fast path', () => {
    const parser = new Parser('start: _items ";" a | _items ";" b\n_items: [Y] X _items?\na: X\nb: X\nX: "x"\nY: "y"', {
      ambiguity: 'explicit',
    });
    const [start] = parser.parse(`${'x'.repeat(100)};x`).findAll('start');
    expect(start.children.slice(0, -1).map((child) => child && child.toString())).to.deep.equal(
      Array(100).fill([null, 'x']).flat(),
    );
  });
});
