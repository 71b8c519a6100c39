import { expect } from 'chai';
import fc from 'fast-check';
import { GrammarError, LimitError, Parser, Tree, UnexpectedInput } from '../../lib/index.js';
import { bestOf, derivationsOf, TooMany, treeOf } from '../support/brute-force.js';
import { distinct, GENERAL, multiplied, plain } from '../support/plain.js';
import { bnfGrammars, inputsFor, runs, textOf } from '../support/random-grammars.js';

const MOST_TREES = 300;

/** With its positions, and with shared nodes written out. */
function firstReading(node) {
  if (!(node instanceof Tree)) return node;
  return node.data === '_ambig' ? firstReading(node.children[0]) : [node.meta, ...node.children.map(firstReading)];
}

/** All that one engine says about inputs, with positions. */
function observer(grammar, options) {
  const [resolving, explicit, forests] = (['resolve', 'explicit', 'forest'] as const).map(
    (ambiguity) =>
      new Parser(grammar, { ...options, ambiguity, propagatePositions: true, limits: { explicitSize: 20_000 } }),
  );
  return (input) => {
    let resolved;
    try {
      resolved = resolving.parse(input);
    } catch (error) {
      if (!(error instanceof UnexpectedInput)) throw error;
      expect(() => explicit.parse(input)).to.throw(error.message);
      return { error: [error.name, error.pos, error.expected] };
    }
    const forest = forests.parse(input) as any;
    const trees = [];
    for (const tree of forest.trees()) if (trees.push(plain(tree)) > MOST_TREES) break;
    const summary = { resolved: plain(resolved), json: JSON.stringify(resolved), count: forest.count(), trees };
    expect(trees[0], 'the first tree').to.deep.equal(summary.resolved);
    if (trees.length > MOST_TREES) return summary;

    const all = explicit.parse(input);
    const readings = multiplied(plain(all));
    expect(distinct(readings), '_ambig multiplied out').to.deep.equal(distinct(trees));
    expect(readings[0], 'the first reading').to.deep.equal(summary.resolved);
    expect(firstReading(all), 'the positions').to.deep.equal(firstReading(resolved));
    if (!forest.isAmbiguous) expect(JSON.stringify(all), 'the one reading').to.not.include('_ambig');
    expect(forest.isAmbiguous).to.equal(distinct(trees).length > 1);
    return { ...summary, explicit: plain(all) };
  };
}

function agreedOn(grammar, inputs, options = {}) {
  const observers = GENERAL.map((parser) => observer(grammar, { ...options, parser }));
  return inputs.map((input) => {
    const [earley, glr, auto] = observers.map((observe) => observe(input));
    expect(glr, `glr on "${input}" under\n${grammar}\n`).to.deep.equal(earley);
    expect(auto, `auto on "${input}" under\n${grammar}\n`).to.deep.equal(earley);
    return earley;
  });
}

/** Passes over the few cases that are too large to compare. */
function property(arbitraries, check, count) {
  const guarded = (...values) => {
    try {
      check(...values);
    } catch (error) {
      fc.pre(!(error instanceof TooMany || error instanceof LimitError));
      throw error;
    }
  };
  fc.assert((fc.property as any)(...arbitraries, guarded), runs(count));
}

const precedenceLines = fc
  .uniqueArray(fc.tuple(fc.constantFrom('%left', '%right', '%nonassoc'), fc.constantFrom('A', 'B', '_C', 'AB')), {
    minLength: 1,
    selector: ([, terminal]) => terminal,
  })
  .map((lines) => lines.map((line) => `${line.join(' ')}\n`).join(''));

describe('earley, glr and auto', () => {
  it('give the trees, counts and choice of a brute-force enumerator', () => {
    const seen = { ambiguous: 0, cyclic: 0 };
    property(
      [bnfGrammars(), fc.integer()],
      (grammar, seed) => {
        const inputs = inputsFor(grammar, seed);
        agreedOn(textOf(grammar), inputs).forEach((found, index) => {
          const input = inputs[index];
          const derivations = derivationsOf(grammar, input);
          const about = `"${input}" under\n${textOf(grammar)}\n`;
          expect(found.error === undefined, about).to.equal(derivations.length > 0);
          if (found.error || derivations.length > MOST_TREES) return;
          const sorted = (trees) => trees.map((tree) => JSON.stringify(tree)).sort();
          expect(sorted(found.trees), about).to.deep.equal(sorted(derivations.map((each) => treeOf(each, input))));
          if (found.count === Infinity) return void seen.cyclic++;
          if (found.count > 1n) seen.ambiguous++;
          expect(found.count, about).to.equal(BigInt(derivations.length));
          expect(found.resolved, about).to.deep.equal(treeOf(bestOf(derivations), input));
        });
      },
      150,
    );
    expect(seen.ambiguous).to.be.above(20);
    expect(seen.cyclic).to.be.above(20);
  });

  it('agree under precedence', () => {
    property(
      [bnfGrammars(), precedenceLines, fc.integer()],
      (grammar, lines, seed) => agreedOn(lines + textOf(grammar), inputsFor(grammar, seed)),
      100,
    );
  });

  it('put no rule inside itself where precedence gives it several nodes', () => {
    const rules = ['start: A | q start p', 'start: q start p | A'];
    for (const start of rules) {
      const [{ count, trees }] = agreedOn(`%left A\n%left B\n${start}\np: | B\nq: A B |\nA: "a"\nB: "b"`, ['ababa']);
      const [a, q] = [
        ['start', 'A:a'],
        ['q', 'A:a', 'B:b'],
      ];
      expect([count, trees]).to.deep.equal([Infinity, [['start', q, ['start', q, a, ['p']], ['p']]]]);
    }
  });

  it('agree under the other lexers', () => {
    property(
      [bnfGrammars(), fc.constantFrom('basic', 'dynamic_complete'), fc.integer()],
      (grammar, lexer, seed) => agreedOn(textOf(grammar), inputsFor(grammar, seed), { lexer }),
      60,
    );
  });

  it('derive whatever tree lalr gives, and all trees if it had nothing to settle', () => {
    property(
      [bnfGrammars(['A', 'B', '_C']), fc.integer()],
      (grammar, seed) => {
        let lalr;
        try {
          lalr = new Parser(textOf(grammar), { parser: 'lalr' });
        } catch (error) {
          return void expect(error).to.be.instanceOf(GrammarError);
        }
        const inputs = inputsFor(grammar, seed);
        const settlesNothing = new Parser(textOf(grammar)).engine === 'lalr';
        agreedOn(textOf(grammar), inputs).forEach((found, index) => {
          try {
            const tree = plain(lalr.parse(inputs[index]));
            if (found.count <= MOST_TREES) expect(found.trees).to.deep.include(tree);
          } catch (error) {
            if (!(error instanceof UnexpectedInput)) throw error;
            if (settlesNothing) expect([error.pos, error.expected]).to.deep.equal(found.error.slice(1));
          }
        });
      },
      100,
    );
  });
});
