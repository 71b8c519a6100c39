import { expect } from 'chai';
import fc from 'fast-check';
import { Parser, UnexpectedInput } from '../../lib/index.js';
import { bracketed } from '../../playground/page/brackets.js';
import { DEFAULT_OPTIONS } from '../../playground/work.js';
import { JOBS } from '../../playground/worker/jobs.js';
import { problemOf } from '../../playground/worker/problems.js';
import { Readings } from '../../playground/worker/readings.js';
import { plain, thrownBy } from '../support/plain.js';
import { bnfGrammars, inputsFor, runs, textOf } from '../support/random-grammars.js';

const SUM = '?start: e\n?e: e "+" e | e "*" e | "(" e ")" | N\nN: /[0-9]/';
const workOf = (grammar, input, options = {}) => ({ grammar, input, options: { ...DEFAULT_OPTIONS, ...options } });
const ask = (work, view: any = 'tree', readings: any = [0n, 1n]) => JOBS.parse({ work, view, readings });
const cut = (text, { from, to }) => text.slice(from, to);
const keyOf = (tree) => JSON.stringify(plain(tree));

describe("the playground's readings", () => {
  it('are the distinct trees of the forest, the resolved one first', () => {
    const property = fc.property(bnfGrammars(), fc.integer(), (grammar, seed) => {
      const parser = new Parser(textOf(grammar), { ambiguity: 'forest' });
      for (const input of inputsFor(grammar, seed)) {
        let forest;
        try {
          forest = parser.parse(input);
        } catch (error) {
          if (error instanceof UnexpectedInput) continue;
          throw error;
        }
        if (forest.count() > 200) continue;
        const readings = new Readings(forest.explicit());
        const all = Array.from({ length: Number(readings.count) }, (_, index) => readings.at(BigInt(index)));
        expect(all.map(({ tree }) => keyOf(tree))).to.have.members([...new Set([...forest.trees()].map(keyOf))]);
        expect(keyOf(all[0].tree)).to.equal(keyOf(forest.resolve()));
        for (const { ways } of all) for (const { next } of ways.values()) expect(next < readings.count).to.be.true;
      }
    });
    fc.assert(property, runs(80));
  });

  it('are counted exactly, and reached directly, however many there are', () => {
    const work = workOf(SUM, Array(30).fill(1).join('+'));
    const catalan29 = 1002242216651368n;
    const { count, isExact, drawings } = ask(work, 'tree', [catalan29 - 1n, 0n]);
    expect([count, isExact, drawings[0].picture.length]).to.eql([catalan29, true, 59]);
  });

  it('change only one choice for the next way', () => {
    const input = '(1+2+3)*(4+5+6)';
    const line = (reading) => {
      const { picture } = ask(workOf(SUM, input), 'tree', [reading, 0n]).drawings[0];
      return bracketed(picture, input).reduce((sum, { text }) => sum + text, '');
    };
    const [left, right] = ask(workOf(SUM, input)).drawings[0].picture.flatMap(({ way }) => way?.next ?? []);
    expect([0n, left, right].map(line)).to.eql([
      '([[1+2]+3])*([[4+5]+6])',
      '([1+[2+3]])*([[4+5]+6])',
      '([[1+2]+3])*([4+[5+6]])',
    ]);
  });

  it('part at the stretches that are marked, and differ in the nodes that are', () => {
    const input = '9*(1+2+3)';
    const { stretches, drawings } = ask(workOf(SUM, input), 'compare');
    expect(stretches.map((range) => cut(input, range))).to.eql(['1+2+3']);
    const differing = drawings.map(({ picture }) => picture.filter((node) => node.differs));
    expect(differing.map((nodes) => nodes.map(({ range }) => cut(input, range)))).to.eql([['1+2'], ['2+3']]);
  });

  it('point to the alternative that made each node', () => {
    const origins = [0n, 1n].map((reading) => {
      const { picture } = ask(workOf(SUM, '(1)*2+3'), 'tree', [reading, 0n]).drawings[0];
      return picture.filter(({ kind }) => kind === 'rule').map((node) => node.origins.map((at) => cut(SUM, at)).join());
    });
    expect(origins).to.eql([
      ['e "+" e', 'e "*" e'],
      ['e "*" e', 'e "+" e'],
    ]);
  });

  it('come with a note where some are left out', () => {
    expect(ask(workOf(SUM, '1+2+3', { parser: 'lalr' })).note).to.contain('keeps one reading');
    expect(ask(workOf('start: start | "a"', 'a')).note).to.contain('cycle');
  });

  it('may be one token', () => {
    expect(JSON.parse(ask(workOf(SUM, '7'), 'json').json)).to.include({ type: 'N', value: '7' });
  });
});

describe("the playground's problems", () => {
  const problem = (work) => problemOf(thrownBy(() => ask(work)));

  it('name the editor and the place', () => {
    expect(problem(workOf('start: nope', ''))).to.deep.include({ subject: 'grammar', range: { from: 7, to: 7 } });
    expect(problem(workOf(SUM, '1++'))).to.deep.include({ subject: 'input', range: { from: 2, to: 2 } });
    expect(problem(workOf(SUM, '1', { lexer: 'contextual' })).subject).to.equal('options');
  });

  it('include the findings of check', async () => {
    const grammar = 'start: "a"\nspare: "b"';
    const [{ range, severity }] = await JOBS.check(workOf(grammar, ''));
    expect([cut(grammar, range), severity]).to.eql(['spare', 'warning']);
  });
});
