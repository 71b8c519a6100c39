import { expect } from 'chai';
import { readPattern } from '../../lib/pattern/read.js';
import { literal, sequence } from '../../lib/pattern/syntax.js';
import { sizeOf, widthOf } from '../../lib/pattern/width.js';

describe('widths and sizes', () => {
  it("are Python's", () => {
    const rows = [
      ['a|bcd', 1, 3],
      ['😀{2,5}', 2, 5],
      ['ab*', 1, Infinity],
      ['(?:a*){0}', 0, 0],
      ['(?:\\b)*(?=abc)$', 0, 0],
      ['(ab?)\\1', 2, 4],
    ];
    for (const [source, min, max] of rows) expect(widthOf(readPattern(source)), source).to.deep.equal({ min, max });
  });

  it('visit a shared subtree once', () => {
    let pattern = literal('a');
    for (let i = 0; i < 50; i++) pattern = sequence([pattern, pattern]);
    expect(sizeOf(pattern)).to.equal(2 ** 51 - 1);
    expect(widthOf(pattern).max).to.equal(2 ** 50);
  });

  it('take any depth', () => {
    let pattern = literal('a');
    for (let i = 0; i < 30_000; i++) pattern = sequence([pattern, literal('a')]);
    expect(widthOf(pattern).min).to.equal(30_001);
  });
});
