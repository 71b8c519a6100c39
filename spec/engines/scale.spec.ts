import { expect } from 'chai';
import { LimitError, Parser, stringifyTree } from '../../lib/index.js';
import { brief, GENERAL, thrownBy } from '../support/plain.js';

const DEPTH = 100_000;

/** By how much the forest grows when the input doubles: 2 is linear, 4 quadratic, 8 cubic. */
function growth(grammar, parser, input, size) {
  const forests = new Parser(grammar, { parser, ambiguity: 'forest' });
  const [small, large] = [size, 2 * size].map((length) => forests.parse(input(length)).size.packedNodes);
  return large / small;
}

describe('large inputs', () => {
  const nested = '['.repeat(DEPTH) + 'o' + ']'.repeat(DEPTH);

  for (const parser of [...GENERAL, 'lalr'] as const) {
    it(`${parser} parses and prints ${DEPTH} nested brackets`, () => {
      const json = stringifyTree(new Parser('start: "[" start "]" | "o"', { parser }).parse(nested));
      expect(json.split('"start"').length - 1).to.equal(DEPTH + 1);
    });
  }

  for (const parser of GENERAL) {
    it(`${parser} counts, resolves and lists readings that part ${DEPTH} deep`, () => {
      const grammar = 'start: "[" start "]" | a | b\na: "o"\nb: "o"';
      const forest = new Parser(grammar, { parser, ambiguity: 'forest' }).parse(nested);
      expect(forest.count()).to.equal(2n);
      expect(forest.resolve().find('a')).to.not.equal(undefined);
      expect(brief(forest.explicit().find('_ambig'))).to.equal('_ambig(start(a()) start(b()))');
      expect([...forest.trees()].map((tree) => tree.find('b') !== undefined)).to.deep.equal([false, true]);
    });

    it(`${parser} is linear on right recursion, and on operators with precedence`, () => {
      expect(growth('start: "x" start | "x"', parser, (n) => 'x'.repeat(n), 500)).to.be.below(2.1);
      const operators = '%left "+"\n%right "^"\nstart: e\ne: e "+" e | e "^" e | "1"';
      expect(growth(operators, parser, (n) => `${'1+'.repeat(n)}${'1^'.repeat(n)}1`, 200)).to.be.below(2.1);
    });

    it(`${parser} is cubic on long ambiguous rules`, () => {
      const grammar = 'start: start start start start start | start start | "b"';
      expect(growth(grammar, parser, (n) => 'b'.repeat(n), 30)).to.be.below(9.5);
    });

    it(`${parser} finds each derivation once where stacks share nodes with many`, () => {
      const forests = new Parser('start: start start start | start start | "b"', { parser, ambiguity: 'forest' });
      // The ways to cut a polygon into triangles and quadrilaterals.
      const counts = [1n, 1n, 3n, 10n, 38n, 154n, 654n, 2871n, 12925n, 59345n, 276835n, 1308320n];
      expect(counts.map((_, index) => forests.parse('b'.repeat(index + 1)).count())).to.deep.equal(counts);
    });

    it(`${parser} keeps the choices in a long list side by side`, () => {
      const explicit = new Parser('start: (a | b)+\na: "x"\nb: "x"', { parser, ambiguity: 'explicit' });
      const { children } = explicit.parse('x'.repeat(20_000));
      expect(children).to.have.length(20_000);
      expect(new Set(children.map(brief))).to.deep.equal(new Set(['_ambig(a() b())']));
    });

    it(`${parser} points to the forest when readings cannot be written side by side, and stays usable`, () => {
      const options = { parser, ambiguity: 'explicit', limits: { explicitSize: 100_000 } } as const;
      const explicit = new Parser('start: word+\nword: X | X X\nX: "x"', options);
      const error = thrownBy(() => explicit.parse('x'.repeat(60)));
      expect(error).to.be.instanceOf(LimitError);
      expect(error.message).to.include("ambiguity: 'forest'");
      expect(brief(explicit.parse('x'))).to.equal('start(word(x))');
    });
  }

  it('earley is linear on right recursion that one token of lookahead cannot settle', () => {
    const grammar = 'start: list "x" "y"\nlist: "x" list | "x"';
    expect(growth(grammar, 'earley', (n) => `${'x'.repeat(n)}y`, 500)).to.be.below(2.1);
  });

  it('earley expects the right words of a large vocabulary', () => {
    const words = (stem) => Array.from({ length: 100 }, (_, index) => `${stem}${index}`);
    const [nouns, verbs, adverbs] = ['CAT', 'SEES', 'SOON'].map(words);
    const either = (names) => names.map((name) => `"${name.toLowerCase()}"`).join(' | ');
    const grammar = `start: noun+ verb adverb\nnoun: ${either(nouns)}\nverb: ${either(verbs)}\nadverb: ${either(adverbs)}`;
    const error = thrownBy(() => new Parser(grammar, { parser: 'earley' }).parse('cat5?'));
    expect(error.expected).to.have.members([...nouns, ...verbs]);
  });

  it('auto goes back to the loop after each fork, so a rare conflict needs no forest to speak of', () => {
    const grammar = 'start: (e ";")+\n?e: e "+" e | N\nN: /\\d/';
    const text = '1+2+3;4;'.repeat(5000);
    const limits = { forestSize: 500 };
    expect(new Parser(grammar, { limits }).parse(text).children).to.have.length(10_000);
    expect(() => new Parser(grammar, { limits, parser: 'glr' }).parse(text)).to.throw(LimitError);
  });
});
