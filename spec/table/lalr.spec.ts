import { expect } from 'chai';
import fc from 'fast-check';
import { DEFAULT_LIMITS, GrammarError, LimitError, Parser } from '../../lib/index.js';
import type { State } from '../../lib/table/automaton.js';
import { buildLalr } from '../../lib/table/lalr.js';
import { brief, thrownBy } from '../support/plain.js';
import { runs } from '../support/random-grammars.js';
import { buildCanonical } from './canonical.js';

const lalr = (grammar, options = {}) => new Parser(grammar, { ...options, parser: 'lalr' });

// Each rule has an alternative without rules, so all are productive.
const NAMES = ['start', 'w', 'x', 'y', 'z'];
const sequence = fc.array(fc.constantFrom('"a"', '"b"', '"c"', '"d"', ...NAMES.slice(1)), { maxLength: 4 });
const body = fc
  .tuple(fc.constantFrom('"a"', '"b"', '"c" "d"', ''), fc.array(sequence, { minLength: 1, maxLength: 3 }))
  .map(([plain, others]) => [plain, ...others.map((symbols) => symbols.join(' '))].join(' | '));
const grammars = fc
  .tuple(...NAMES.map(() => body))
  .map((bodies) => bodies.map((each, i) => `${NAMES[i]}: ${each}`).join('\n'));

/** Every move and reduction, with states known by their kernels, which merges those of a canonical automaton. */
function merged(states: readonly State[]): string[] {
  const facts = states.flatMap(({ kernel, symbols, next, reductions }) => [
    ...symbols.map((symbol) => `${kernel} goes on ${symbol} to ${states[next[symbol]].kernel}`),
    ...reductions.flatMap(({ production, lookaheads }) =>
      lookaheads.map((terminal) => `${kernel} reduces ${production} before ${terminal}`),
    ),
  ]);
  return [...new Set(facts)].sort();
}

describe('LALR tables', () => {
  const danglingElse = 'start: "i" start | "i" start "e" start -> both | "x" -> x';

  it('have no conflict where SLR has one', () => {
    expect(new Parser('start: l "=" r | r\nl: "*" r | "i"\nr: l').engine).to.equal('lalr');
  });

  it('are the canonical LR(1) tables with equal kernels merged', () => {
    const property = fc.property(grammars, (text) => {
      const { grammar } = new Parser(text, { parser: 'earley' });
      expect(merged(buildLalr(grammar, DEFAULT_LIMITS).states)).to.eql(merged(buildCanonical(grammar).states));
    });
    fc.assert(property, runs(100));
  });

  it('make auto report glr only if a conflict is left after precedence', () => {
    expect(new Parser('start: start "+" start | "1"').engine).to.equal('glr');
    expect(new Parser('%left "+"\nstart: start "+" start | "1"').engine).to.equal('lalr');
  });

  it('shift rather than reduce', () => {
    expect(brief(lalr(danglingElse).parse('iixex'))).to.equal('start(both(x() x()))');
  });

  it('show a shift/reduce conflict under strict', () => {
    const error = thrownBy(() => lalr(danglingElse, { strict: true }));
    expect(error).to.be.instanceOf(GrammarError);
    expect(error.message).to.include('shift/reduce conflict in start before "e"');
    expect(error.message).to.include('shift   start: "i" start • "e" start\n  reduce  start: "i" start');
  });

  it('settle two reductions by priority, and else show them', () => {
    expect(brief(lalr('start: a | b\na: "x"\nb.1: "x"').parse('x'))).to.equal('start(b())');
    const error = thrownBy(() => lalr('start: a | b\na: "x"\nb: "x"'));
    expect(error).to.include({ name: 'GrammarError', line: 2 });
    expect(error.message).to.include('reduce/reduce conflict in a and b before end of input');
  });

  it('take a cycle that shifting removes', () => {
    expect(brief(lalr('start: "(" [X ","]* X ")"\nX: "x"', { maybePlaceholders: false }).parse('(x,x)'))).to.equal(
      'start(x x)',
    );
  });

  it('refuse a grammar whose empty reductions would pile up for ever', () => {
    const grammar = 'start: gap start "x" | end "y"\ngap.1:\nend:';
    expect(() => lalr(grammar)).to.throw(GrammarError, 'for ever');
    expect(brief(new Parser(grammar).parse('yx'))).to.equal('start(gap() start(end()))');
  });

  it('are built at once for rules that double an empty one, up to the limit on such a tree', () => {
    const doubling = (count) =>
      ['start: r0 "x"', ...Array.from({ length: count }, (_, i) => `r${i}: r${i + 1} r${i + 1}`), `r${count}:`].join(
        '\n',
      );
    expect(new Parser(doubling(60), { limits: { grammarSize: Infinity } }).engine).to.equal('lalr');
    expect(() => new Parser(doubling(60))).to.throw(LimitError, 'makes of no text');
  });

  it('point to earley when they grow past their limit', () => {
    const limits = { tableStates: 3 };
    expect(() => new Parser('start: "a" "b" "c"', { limits })).to.throw(LimitError, 'earley');
    expect(brief(new Parser('start: "a" "b" "c"', { limits, parser: 'earley' }).parse('abc'))).to.equal('start()');
  });

  it('say what an Earley parser needs them for', () => {
    const parser = new Parser('start: "a" "b" "c"', { limits: { tableStates: 3 }, parser: 'earley' });
    expect(() => parser.complete('a')).to.throw(LimitError, /for precedence, recovery, completion and scan .*; raise/);
  });
});
