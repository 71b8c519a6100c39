import { expect } from 'chai';
import fc from 'fast-check';
import { Actions } from '../../lib/base/actions.js';
import { DEFAULT_LIMITS, GrammarError, LimitError, Parser, UnexpectedInput } from '../../lib/index.js';
import { buildLalr } from '../../lib/table/lalr.js';
import { buildLr1 } from '../../lib/table/lr1.js';
import { conflictsOf, fillTable } from '../../lib/table/table.js';
import { runs } from '../support/random-grammars.js';
import { buildCanonical } from './canonical.js';

const CLASSIC = 'start: "a" x "c" | "a" y "d" | "b" y "c" | "b" x "d"\nx: "e"\ny: "e"';

const grammarOf = (text: string) => new Parser(text, { parser: 'earley' }).grammar;

// Each rule has an alternative without rules, so all are productive. Contexts that cross are what LALR gets wrong.
const letter = fc.constantFrom('"a"', '"b"', '"c"');
const rule = fc.constantFrom('x', 'y', 'z');
const contexts = fc
  .tuple(rule, fc.shuffledSubarray(['"a"', '"b"', '"c"', '']), fc.shuffledSubarray(['"a"', '"b"', '"c"', '']))
  .map(
    ([last, [p = '"b"', q = '"c"'], [r = '"c"', s = '"b"']]) =>
      `"a" x ${p} | "a" y ${q} | "b" x ${r} | "b" ${last} ${s}`,
  );
const sequence = fc.array(fc.oneof(letter, rule), { maxLength: 3 }).map((symbols) => symbols.join(' '));
const body = fc
  .tuple(fc.constantFrom('"a"', '"a"', '"a"', '"a" "b"', ''), fc.array(sequence, { maxLength: 1 }))
  .map(([plain, others]) => [plain, ...others].join(' | '));
const grammars = fc
  .tuple(contexts, body, body, body)
  .map(([start, x, y, z]) => `start: ${start}\nx: ${x}\ny: ${y}\nz: ${z}\n`);
const ranked = fc
  .tuple(grammars, fc.constantFrom('left', 'right', 'nonassoc'), fc.shuffledSubarray(['"b"', '"c"']))
  .map(([text, kind, others]) => `${text}%${kind} "a" ${others.slice(1).join('')}\n`);

function outcome(parser: Parser, text: string) {
  try {
    return JSON.stringify(parser.parse(text));
  } catch (error) {
    if (error instanceof UnexpectedInput) return error.pos;
    throw error;
  }
}

describe('minimal LR(1) tables', () => {
  it('take the classic grammar that is not LALR, with one state more', () => {
    const parser = new Parser(CLASSIC, { parser: 'lalr', tables: 'lr1' });
    const rules = ['aec', 'aed', 'bec', 'bed'].map((text) => parser.parse(text).pretty().split(/\s+/)[1]);
    expect(rules).to.eql(['x', 'y', 'y', 'x']);
    expect(parser.compiled.table!.stateCount).to.equal(new Parser(CLASSIC).compiled.table!.stateCount + 1);
    expect(new Parser(CLASSIC, { tables: 'lr1' }).engine).to.equal('lalr');
  });

  it('are named by an error only when they cure it', () => {
    expect(() => new Parser(CLASSIC, { parser: 'lalr' })).to.throw(GrammarError, "tables: 'lr1'");
    expect(() => new Parser('start: x | y\nx: "e"\ny: "e"', { parser: 'lalr' })).to.throw(/^(?![^]*lr1)[^]*priority/);
  });

  it('keep precedence from acting where there is no conflict', () => {
    const grammar = 'start: "a" x "a" | "b" x "b"\nx: "a" | "a" "a"\n%left "a"';
    expect(() => new Parser(grammar).parse('baab')).to.throw(UnexpectedInput);
    for (const parser of ['lalr', 'glr', 'earley'] as const) {
      expect(new Parser(grammar, { parser, tables: 'lr1' }).parse('baab').data).to.equal('start');
    }
  });

  it('keep a priority from acting where there is no conflict', () => {
    const grammar = 'start: "a" x "c" | "a" y "c" | "b" x "c" | "b" y "d"\nx: "e"\ny.2: "e"';
    expect(() => new Parser(grammar, { parser: 'lalr' }).parse('bec')).to.throw(UnexpectedInput);
    expect(new Parser(grammar, { parser: 'lalr', tables: 'lr1' }).parse('bec').pretty()).to.include('x');
  });

  it('split no state of an operator grammar', () => {
    const grammar = grammarOf('start: e\ne: e "+" e | e "*" e | "(" e ")" | "[" e "]" | "1"\n%left "+"\n%left "*"');
    expect(buildLr1(grammar, DEFAULT_LIMITS).states).to.have.length(buildLalr(grammar, DEFAULT_LIMITS).states.length);
  });

  it('count against the limit on states', () => {
    const limits = { tableStates: new Parser(CLASSIC).compiled.table!.stateCount };
    expect(() => new Parser(CLASSIC, { tables: 'lr1', limits })).to.throw(LimitError, 'tableStates');
  });

  it('have a conflict exactly when the canonical ones do, and else parse as Earley does', () => {
    const texts = [''];
    for (const text of texts) if (text.length < 4) texts.push(`${text}a`, `${text}b`, `${text}c`);
    let cured = 0;
    const property = fc.property(grammars, (text) => {
      const earley = new Parser(text, { parser: 'earley' });
      const { grammar } = earley;
      const automata = [buildLalr(grammar, DEFAULT_LIMITS), buildLr1(grammar, DEFAULT_LIMITS), buildCanonical(grammar)];
      const [lalr, lr1, canonical] = automata.map(
        (each) => conflictsOf(grammar, fillTable(grammar, each)).length === 0,
      );
      expect(lr1).to.equal(canonical);
      if (lalr) expect(automata[1].states).to.have.length(automata[0].states.length);
      if (lalr || !lr1) return;
      cured++;
      const parser = new Parser(text, { parser: 'lalr', tables: 'lr1' });
      expect(texts.map((each) => outcome(parser, each))).to.eql(texts.map((each) => outcome(earley, each)));
    });
    fc.assert(property, runs(400));
    expect(cured).to.be.above(10);
  });

  it('act as the canonical ones do under precedence', () => {
    const property = fc.property(ranked, (text) => {
      const grammar = grammarOf(text);
      const automata = [buildCanonical(grammar), buildLr1(grammar, DEFAULT_LIMITS)];
      const [canonical, minimal] = automata.map((each) => new Actions(grammar, fillTable(grammar, each)));
      const kinds = (actions: readonly number[]) => actions.map((action) => Math.min(action, 0));
      const twins = new Map([[0, 0]]);
      for (const [state, twin] of twins) {
        for (const symbol of automata[0].states[state].symbols) {
          const target = canonical.shift(state, symbol);
          expect(minimal.shift(twin, symbol) > 0).to.equal(target > 0);
          if (target > 0) twins.set(target, minimal.shift(twin, symbol));
        }
        for (const terminal of grammar.terminals.keys()) {
          expect(kinds(minimal.all(twin, terminal))).to.include.members(kinds(canonical.all(state, terminal)));
        }
      }
    });
    fc.assert(property, runs(150));
  });
});
