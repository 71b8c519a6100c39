import { expect } from 'chai';
import fc from 'fast-check';
import { Parser, Token, UnexpectedInput } from '../../lib/index.js';
import { brief, distinct, GENERAL, onEveryEngine, plain } from '../support/plain.js';
import { bnfGrammars, inputsFor, runs, textOf } from '../support/random-grammars.js';

const FOREST = { ambiguity: 'forest' } as const;
const SUMS = '?start: e\n?e: e "+" e -> add | e "*" e -> mul | N\nN: /\\d/\n%ignore " "';
const forestOf = (grammar: string, text: string, options = {}) =>
  new Parser(grammar, { ...FOREST, ...options }).parse(text);
const sorted = (trees) => [...trees].map((tree) => JSON.stringify(plain(tree))).sort();
const stretch = ({ span }) => (span ? `${span.startPos}-${span.endPos}` : 'empty');

function take<T>(items: Iterable<T>, count: number) {
  const taken: T[] = [];
  for (const item of items) if (taken.push(item) === count) break;
  return taken;
}

/** Calls `check` with the forests of a text, one from each engine, wherever their trees are few. */
function forEachForest(count: number, check: (forests: any[], seed: number) => void) {
  const property = fc.property(bnfGrammars(), fc.integer(), (grammar, seed) => {
    const parsers = GENERAL.slice(0, 2).map((parser) => new Parser(textOf(grammar), { ...FOREST, parser }));
    for (const text of inputsFor(grammar, seed)) {
      try {
        const forests = parsers.map((parser) => parser.parse(text));
        if (take(forests[0].trees(), 60).length < 60) check(forests, seed);
      } catch (error) {
        if (!(error instanceof UnexpectedInput)) throw error;
      }
    }
  });
  fc.assert(property, runs(count));
}

/** Every derivation below a view in which no node is inside itself, as the list of its steps. */
function derivationsOf(node, above: unknown[] = []) {
  if (node instanceof Token) return [{ top: node, steps: [] }];
  if (above.includes(node)) return [];
  return node.packed.flatMap((packed) =>
    packed.children
      .map((child) => derivationsOf(child, [...above, node]))
      .reduce((rows, options) => rows.flatMap((row) => options.map((option) => [...row, option])), [[]])
      .map((row) => ({
        top: packed,
        steps: [{ ...packed, children: row.map(({ top }) => top) }, ...row.flatMap(({ steps }) => steps)],
      })),
  );
}

/** A number that depends on a step, and on how some of its children are derived. */
function hashOf({ production, span, children }, seed: number) {
  const asked = children.filter((_, index) => (seed >> index) & 1).map((child) => child.production ?? 0);
  const parts = [production, span?.endPos ?? 0, ...asked];
  return parts.reduce((hash, part) => Math.imul(hash ^ (hash >>> 13) ^ part, 0x9e3779b1), seed) >>> 20;
}

/** The nodes in the order that a search finds them, with numbers for children. */
function graphOf(root) {
  const numbers = new Map([[root, 0]]);
  const numberOf = (node) => numbers.get(node) ?? numbers.set(node, numbers.size).size - 1;
  const lines: string[] = [];
  for (const [node] of numbers) {
    const ways = node.packed?.map(({ production, children }) => `${production}(${children.map(numberOf)})`);
    lines.push(ways ? `${node.rule} ${stretch(node)}: ${ways.join(' ')}` : `${node.type} ${node.startPos}`);
  }
  return lines;
}

describe('forest.root', () => {
  it('shows rules, aliases, spans, tokens and places in the grammar', () => {
    const { root } = forestOf(SUMS, ' 1 + 2 * 3 ');
    expect([root.rule, stretch(root)]).to.eql(['start', '1-10']);
    const [add, mul] = (root.packed[0].children[0] as any).packed;
    expect([add.alias, mul.alias]).to.eql(['add', 'mul']);
    expect(SUMS.slice(mul.location.start, mul.location.end)).to.contain('e "*" e');
    expect(mul.children.map((child) => child.value ?? stretch(child))).to.eql(['1-6', '*', '9-10']);
    expect(mul.children[0].packed[0].children[0]).to.equal(add.children[0]);
  });

  it('keeps a cycle, and names helpers', () => {
    const { root } = forestOf('start: start | "a"+', 'a');
    expect(root.packed[1].children[0]).to.equal(root);
    expect(root.packed[0].children[0]).to.include({ rule: '"a"+', helper: true });
  });

  it('has the spans of a stream of tokens', () => {
    const { root } = forestOf(SUMS, ' 1 + 2', { lexer: 'basic', lexerCallbacks: { N: (token) => token } });
    expect(stretch(root)).to.equal('1-6');
  });

  it('is the same on every engine for empty rules, and under precedence', () => {
    onEveryEngine('start: | "a" start start', FOREST, (parser) => graphOf((parser.parse('a') as any).root));
    const grammar = 'start: e\ne: e "+" e | e "*" e | "-" e | e "?" e | "n"\n%left "+"\n%left "*"';
    onEveryEngine(grammar, FOREST, (parser) => graphOf((parser.parse('n+-n?n*n?n+n') as any).root));
  });

  it('is the same on every engine, and holds each derivation once', () => {
    forEachForest(30, ([earley, glr]) => {
      expect(graphOf(glr.root)).to.eql(graphOf(earley.root));
      expect(glr.root).to.equal(glr.root);
      if (glr.count() !== Infinity) expect(BigInt(derivationsOf(glr.root).length)).to.equal(glr.count());
    });
  });
});

describe('forest.ambiguities', () => {
  const places = (forest) =>
    forest.ambiguities().map((place) => [place.rule, stretch(place), ...place.trees.map(brief)]);

  it('gives each place, outermost first', () => {
    expect(places(forestOf(SUMS, '1+2+3+4'))).to.eql([
      ['e', '0-7', 'add(add(add(1 2) 3) 4)', 'add(add(1 2) add(3 4))', 'add(1 add(add(2 3) 4))'],
      ['e', '0-5', 'add(add(1 2) 3)', 'add(1 add(2 3))'],
      ['e', '2-7', 'add(add(2 3) 4)', 'add(2 add(3 4))'],
    ]);
  });

  it('wraps what a spliced rule holds, where the explicit tree would be too large', () => {
    const grammar = 'start: x+\n!x: "a" | "aa"';
    expect(places(forestOf(grammar, 'aa'))).to.eql([['x+', '0-2', 'x+(x(aa))', 'x+(x(a) x(a))']]);
    expect(forestOf(grammar, 'a'.repeat(200)).ambiguities()).to.have.length(199);
  });

  it('passes over derivations that give one tree', () => {
    expect(places(forestOf('start: "a"* "a"*', 'aaa'))).to.eql([]);
  });

  it('has a place just if there are two trees, and each way is part of one', () => {
    forEachForest(30, ([earley, glr]) => {
      const trees = distinct([...glr.trees()].map(plain));
      expect(places(glr).length > 0).to.equal(trees.length > 1);
      expect(places(earley)).to.eql(places(glr));
      for (const { rule, trees: ways } of glr.ambiguities()) {
        expect(distinct(ways.map(plain)))
          .to.have.length(ways.length)
          .that.is.above(1);
        const parts = (rule === '_r' ? ways.flatMap((way) => way.children) : ways).map(plain);
        for (const part of parts) expect(trees.join()).to.contain(JSON.stringify(part));
      }
    });
  });
});

describe('forest.filter', () => {
  const bindsRight = ({ alias, children: [left, , right] }: any) =>
    alias === 'mul' ? left.alias !== 'add' && right.alias === null : alias !== 'add' || right.alias !== 'add';

  it('states precedence by the aliases of children', () => {
    const forest = forestOf(SUMS, '1+2*3*4+5');
    expect([...forest.filter(bindsRight).trees()].map(brief)).to.eql(['add(add(1 mul(mul(2 3) 4)) 5)']);
    expect(forest.count()).to.equal(14n);
    expect(
      forestOf(SUMS, `1${'+2*3'.repeat(15)}`)
        .filter(bindsRight)
        .count(),
    ).to.equal(1n);
  });

  it('does not multiply out the children that it is not asked about', () => {
    const forest = forestOf(`start:${' x'.repeat(40)}\nx: "a" -> p | /a/ -> q`, 'a'.repeat(40));
    const kept = forest.filter(({ rule, children }: any) => rule !== 'start' || children[7].alias === 'q');
    expect(kept.count()).to.equal(2n ** 39n);
  });

  it('may leave an empty forest', () => {
    const empty = forestOf(SUMS, '1+2').filter(({ alias }) => alias !== 'add');
    expect([empty.count(), empty.filter(() => true).count(), empty.isAmbiguous]).to.eql([0n, 0n, false]);
    expect([...empty.trees(), ...empty.ranked(), ...empty.ambiguities()]).to.eql([]);
    for (const ask of [() => empty.resolve(), () => empty.explicit(), () => empty.root]) {
      expect(ask).to.throw(RangeError, 'the forest is empty');
    }
  });

  it('keeps just the derivations whose steps all pass', () => {
    forEachForest(30, ([, forest], seed) => {
      const all = forest.filter(() => true);
      expect(sorted(all.trees())).to.eql(sorted(forest.trees()));
      if (forest.count() !== Infinity) expect(plain(all.resolve())).to.eql(plain(forest.resolve()));

      const keep = (step) => hashOf(step, seed) % 8 !== 0;
      const passing = derivationsOf(all.root).filter(({ steps }) => steps.every(keep));
      const kept = forest.filter(keep);
      expect(kept.count()).to.equal(BigInt(passing.length));
      const ranked = [...forest.ranked((step) => (keep(step) ? 0 : -1))];
      expect(sorted(kept.trees())).to.eql(sorted(ranked.filter(({ score }) => score === 0).map(({ tree }) => tree)));
    });
  });
});

describe('forest.ranked', () => {
  it('sums priorities', () => {
    const ranked = forestOf('start: (a | b | C)+\na.1: "x"\nb.5: "x"\nC.3: /x/', 'xx').ranked();
    expect([...ranked].map(({ score }) => score)).to.eql([10, 8, 8, 6, 6, 6, 4, 4, 2]);
  });

  it('is lazy, and runs the transformer', () => {
    const transformer = { N: () => 1, add: ([a, b]) => a + b };
    const best = take(forestOf(SUMS, `1${'+1'.repeat(39)}`, { transformer }).ranked(), 10);
    expect(best).to.eql(Array(10).fill({ tree: 40, score: 0 }));
  });

  it('refuses a score that is no number', () => {
    expect(() => [...forestOf(SUMS, '1').ranked(() => NaN)]).to.throw(TypeError, 'the score of e must be a number');
  });

  it('gives every tree, the resolved one first and the rest by score', () => {
    forEachForest(30, ([earley, forest], seed) => {
      const [first, ...rest] = forest.ranked();
      expect(plain(first.tree)).to.eql(plain(forest.resolve()));
      expect(sorted([first, ...rest].map(({ tree }) => tree))).to.eql(sorted(forest.trees()));
      expect(rest.map(({ score }) => score)).to.eql(rest.map(({ score }) => score).sort((a, b) => b - a));
      expect([...earley.ranked()]).to.eql([first, ...rest]);

      const score = (step) => (hashOf(step, seed) % 7) - 3;
      const sums = derivationsOf(forest.filter(() => true).root).map(({ steps }) =>
        steps.reduce((sum, step) => sum + score(step), 0),
      );
      expect([...forest.ranked(score)].map((each) => each.score)).to.eql(sums.sort((a, b) => b - a));
    });
  });
});

describe('a deep forest', () => {
  it('answers every question', () => {
    const forest = forestOf('start: start "a" | x\nx: "b" -> p | /b/ -> q', `b${'a'.repeat(12_000)}`);
    expect(stretch(forest.root)).to.equal('0-12001');
    expect(forest.ambiguities()).to.have.length(1);
    expect(forest.filter(({ alias }) => alias !== 'p').count()).to.equal(1n);
    expect([...forest.ranked(({ alias }) => Number(alias === 'q'))].map(({ score }) => score)).to.eql([1, 0]);
  });
});
