import { expect } from 'chai';
import { Discard, HandlerError } from '../../lib/tree/handlers.js';
import { interpret } from '../../lib/tree/interpret.js';
import { transform } from '../../lib/tree/transform.js';
import { Tree } from '../../lib/tree/tree.js';
import { visit } from '../../lib/tree/visit.js';
import { node, number, product, tower } from './samples.js';

const NUMBER = (token) => Number(token.value);
const sum = (values) => values.reduce((a, b) => a + b, 0);

describe('transform', () => {
  it('works from the leaves up, and leaves the tree as it was', () => {
    const tree = product();
    expect(transform(tree, { NUMBER, add: sum, mul: ([a, b]) => a * b })).to.equal(9);
    expect(tree).to.deep.equal(product());
  });

  it('keeps nodes that have no handler, with their positions', () => {
    const result = transform<Tree>(new Tree('a', [number(4), null], { line: 3 }), { NUMBER });
    expect([result.data, result.children, result.meta]).to.deep.equal(['a', [4, null], { line: 3 }]);
  });

  it('drops what is discarded', () => {
    expect(transform(product(), { add: () => Discard })).to.deep.equal(node('mul', number(3, 10)));
  });

  it('falls back on $rule and $TOKEN', () => {
    const handlers = { $TOKEN: String, $rule: (children, { data }) => `${data}(${children})` };
    expect(transform(product(), handlers)).to.equal('mul(add(1,2),3)');
  });

  it('takes inherited methods, but not those of every object', () => {
    class Base {
      factor = 10;
      NUMBER(token) {
        return this.factor * Number(token.value);
      }
    }
    const tree = node('constructor', node('toString', node('__proto__', node('factor', number(2)))));
    const expected = node('constructor', node('toString', node('__proto__', node('factor', 20))));
    expect(transform(tree, new (class extends Base {})())).to.deep.equal(expected);
    expect(transform(tree, {})).to.deep.equal(tree);
    expect(transform(tree, { toString: () => 1, constructor: ([one]) => one + 1 })).to.equal(2);
  });

  it('transforms a shared node once, at any depth', () => {
    expect(transform(tower(200, 2), { NUMBER, add: sum })).to.equal(2 ** 200);
    expect(transform(tower(100_000), { NUMBER, add: ([n]) => n + 1 })).to.equal(100_001);
  });
});

describe('visit', () => {
  it('goes top down, or bottom up if asked', () => {
    const calls: string[] = [];
    const handlers = { $rule: (_, { data }) => calls.push(data), NUMBER: ({ value }) => calls.push(value) };
    visit(product(), handlers);
    visit(product(), handlers, { bottomUp: true });
    expect(calls.join(' ')).to.equal('mul add 1 2 3 1 2 add 3 mul');
  });

  it('visits a shared node once, at any depth', () => {
    let calls = 0;
    visit(tower(100_000, 2), { add: () => calls++, NUMBER: () => calls++ });
    expect(calls).to.equal(100_001);
  });
});

describe('interpret', () => {
  it('evaluates only the children that a handler asks for, as often as it asks', () => {
    let calls = 0;
    const mul = ([left], _, evaluate) => [evaluate(left), evaluate(left)];
    expect(interpret(product(), { mul, NUMBER: () => ++calls })).to.deep.equal([
      [1, 2],
      [3, 4],
    ]);
  });

  it('takes any depth with generators, and shared nodes that have no handler', () => {
    const handlers = {
      NUMBER,
      *add([child]) {
        return (yield child) + 1;
      },
    };
    expect(interpret(tower(100_000), handlers)).to.equal(100_001);
    expect(interpret(tower(200, 2), {})).to.have.length(2);
  });

  it('lets a handler catch what is thrown below it', () => {
    const handlers = {
      add() {
        throw 'break';
      },
      *mul([left]) {
        try {
          return yield left;
        } catch (signal) {
          return signal;
        }
      },
    };
    expect(interpret(product(), handlers)).to.equal('break');
  });
});

describe('a handler that throws', () => {
  const cause = new Error('no sums');
  const add = () => {
    throw cause;
  };
  for (const run of [transform, visit, interpret]) {
    it(`comes out of ${run.name} with its rule, place and cause`, () => {
      expect(() => run(product(), { NUMBER, add }))
        .to.throw(HandlerError, '1:2: the handler for add failed: no sums')
        .that.includes({ rule: 'add', line: 1, column: 2, cause });
    });
  }
});
