import { expect } from 'chai';
import fc from 'fast-check';
import { LimitError } from '../../lib/base/limits.js';
import { stringifyTree } from '../../lib/tree/json.js';
import { Token } from '../../lib/tree/token.js';
import { Tree } from '../../lib/tree/tree.js';
import { node, number, product, sharedTrees, tower } from './samples.js';

const names = (nodes) => [...nodes].map((tree) => tree.data).join(' ');

describe('Tree', () => {
  it('has a slot for positions only when it is given some', () => {
    expect(Object.keys(node('a'))).to.deep.equal(['data', 'children']);
    expect(node('a').meta).to.deep.equal({}).and.to.be.frozen;
    expect(new Tree('a', [], { line: 2 }).meta.line).to.equal(2);
  });

  it('walks in both orders, from left to right', () => {
    const tree = node('a', node('b', node('c'), null), node('d'));
    expect(names(tree.topDown())).to.equal('a b c d');
    expect(names(tree.bottomUp())).to.equal('c b d a');
    expect([...product().tokens()].join(' ')).to.equal('1 2 3');
  });

  it('finds nodes by name or by a test', () => {
    expect(product().find('add')?.children.join()).to.equal('1,2');
    expect(product().find('sub')).to.equal(undefined);
    expect(names(product().findAll((tree) => tree.children.length === 2))).to.equal('mul add');
  });

  it('is equal to the trees that unfold to the same shape', () => {
    const shape = (at) => (at instanceof Tree ? [at.data, ...at.children.map(shape)] : (at?.value ?? null));
    fc.assert(
      fc.property(sharedTrees, sharedTrees, (a, b) => {
        expect(a.equals(b)).to.equal(JSON.stringify(shape(a)) === JSON.stringify(shape(b)));
      }),
      { seed: 1, numRuns: 500 },
    );
    expect(node('a', number(1, 0)).equals(node('a', number(1, 7)))).to.equal(true);
    expect(node('a', number(1)).equals(node('a', new Token('NAME', '1')))).to.equal(false);
  });

  it('prints an outline, quoting text that would not show', () => {
    const tree = node('a', node('b', number(1)), null, new Token('S', 'x\n\u001b\u009b'), new Token('S', ' '));
    expect(tree.pretty()).to.equal('a\n  b\t1\n  null\n  "x\\n\\u001b\\u009b"\n  " "\n');
  });

  it('prints a shared node once', () => {
    expect(tower(2, 2).pretty()).to.equal('add\n  add #1\n    1\n    1\n  add #1 (see above)\n');
  });

  it('stops printing at limits.outputLength', () => {
    const options = { limits: { outputLength: 10 } };
    expect(() => product().pretty(options)).to.throw(LimitError, 'outputLength');
    expect(() => stringifyTree(product(), options)).to.throw(LimitError, 'outputLength');
  });

  it('comes back from JSON with its positions and sharing', () => {
    fc.assert(
      fc.property(sharedTrees, (tree) => {
        const text = stringifyTree(tree);
        expect(text).to.equal(JSON.stringify(tree));
        expect(Tree.fromJSON(text)).to.deep.equal(tree);
        expect([...Tree.fromJSON(text).topDown()]).to.have.length([...tree.topDown()].length);
      }),
      { seed: 1 },
    );
    expect(Tree.fromJSON(new Tree('a', [], { startPos: 3 }).toJSON()).meta).to.deep.equal({ startPos: 3 });
  });

  it('refuses JSON that is no tree, and says where', () => {
    expect(() => Tree.fromJSON('null')).to.throw('json is not a tree');
    expect(() => Tree.fromJSON('{"data":"a","children":[null,7]}')).to.throw('json.children[1] is not a tree');
    expect(() => Tree.fromJSON({ data: 'a', id: 1, children: [{ ref: 1 }] })).to.throw('no earlier node');
  });

  for (const [title, depth, width] of [
    ['100,000 levels', 100_000, 1],
    ['2 ** 200 paths', 200, 2],
  ] as const) {
    it(`takes ${title}`, () => {
      const tree = tower(depth, width);
      expect([...tree.topDown()]).to.have.length(depth);
      expect([...tree.bottomUp()]).to.have.length(depth);
      expect(Tree.fromJSON(stringifyTree(tree)).equals(tree)).to.equal(true);
      expect(tree.equals(tower(depth - 1, width))).to.equal(false);
    });
  }
});
