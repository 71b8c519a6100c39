import { expect } from 'chai';
import fc from 'fast-check';
import {
  AmbiguityError,
  assertUnambiguous,
  describeVerdict,
  findAmbiguities,
  findAmbiguity,
} from '../../lib/fuzz/index.js';
import { OptionError, Parser } from '../../lib/index.js';
import { ambiguousText, lexicalCases, parserFor, ruleCases } from './proof/oracle.js';
import { inquiryAfter, SPACED, witnessFor } from './support.js';

const SUM = `?start: start "+" start | INT${SPACED}`;
/** Two derivations of one tree: there is neither a witness nor a proof. */
const UNDECIDED = 'start: "x"* "x"*';
const failure = (promise: Promise<unknown>) =>
  promise.then(
    () => expect.fail('it resolved'),
    (error) => error,
  );

describe('findAmbiguity', () => {
  it('gives a shortest input, and its readings with the chosen one first', async () => {
    const { input, start, readings, bracketed } = await witnessFor(SUM);
    expect([input, start]).to.deep.equal(['1 + 2 + 3', 'start']);
    expect(readings[0].equals(new Parser(SUM).parse(input))).to.equal(true);
    expect(bracketed).to.deep.equal(['[start: [start: 1 + 2] + 3]', '[start: 1 + [start: 2 + 3]]']);
  });

  it('finds an ambiguity that only a long input shows', async () => {
    const { input } = await witnessFor('start: a | b\na: "x"~7 a | "x"~7\nb: "x"~9 b | "x"~9');
    expect(input).to.equal('x'.repeat(63));
  });

  it('finds one deep inside a grammar, and in any start rule', async () => {
    const levels = Array.from({ length: 30 }, (_, i) => `r${i}: "<" r${i + 1} ">" | "${i};"`).join('\n');
    const { input, start } = await witnessFor(`plain: "p"\n${levels}\nr30: r30 r30 | "x"`, { start: ['plain', 'r0'] });
    expect([input, start]).to.deep.equal([`${'<'.repeat(30)}xxx${'>'.repeat(30)}`, 'r0']);
  });

  it('finds what precedence has left', async () => {
    const { input } = await witnessFor(`?start: start "+" start | start "*" start -> times | INT\n%left "+"${SPACED}`);
    expect(input).to.include('*');
  });

  it('finds the empty input', async () => {
    expect((await witnessFor('start: a | b\na:\nb:')).input).to.equal('');
  });

  it('finds an input whenever a short one exists', () => {
    const property = fc.property(fc.oneof(lexicalCases, ruleCases), (each) => {
      if (parserFor(each) === undefined || ambiguousText(each, 3) === undefined) return;
      const [witness] = inquiryAfter(5000, each.grammar, each.options).witnesses;
      expect(witness?.readings.length).to.be.above(1);
    });
    fc.assert(property, { seed: 1, numRuns: 40, unbiased: true });
  });

  it('gives no witness that a callback takes away', async () => {
    const grammar = 'start: name | city | "-" KEY KEY?\nname: ID\ncity: ID\nID: /[a-z]/\nKEY: "!"';
    const lexerCallbacks = { ID: (token) => token.with({ type: 'KEY' }) };
    await witnessFor(grammar, { lexer: 'basic' });
    expect(inquiryAfter(200, grammar, { lexer: 'basic', lexerCallbacks }).witnesses).to.eql([]);
    const some = { ID: (token) => (token.value === 'a' ? token.with({ type: 'KEY' }) : token) };
    expect((await witnessFor(grammar, { lexer: 'basic', lexerCallbacks: some })).input).to.match(/^[b-z]$/);
  });

  it('runs no transformer, and no callback of a dynamic lexer', async () => {
    const refuse = () => expect.fail('it ran');
    for (const parser of ['auto', 'earley', 'lalr']) {
      await witnessFor(SUM, {
        parser,
        transformer: { start: refuse },
        lexerCallbacks: parser === 'lalr' ? {} : { INT: refuse },
      });
    }
  });

  it('says unknown, with what it searched and what is in the way', async () => {
    const result: any = await findAmbiguity(new Parser(UNDECIDED), { timeoutMs: 0, seed: 7 });
    expect(result).to.nested.include({ verdict: 'unknown', 'searched.seed': 7, 'searched.conflicts': 2 });
    const inquiry = inquiryAfter(200, UNDECIDED);
    expect(inquiry.allUpToTokens).to.be.above(3);
    expect(inquiry.obstacles().join('\n'))
      .to.include('2 conflicts')
      .and.include('several derivations, though one tree');
    expect(inquiryAfter(50, 'start: start start | N\n%declare N').obstacles().join()).to.include(
      'No text stands for N',
    );
  });

  it('does not hang on a tree that is exponentially larger than its input', () => {
    const doubling = Array.from({ length: 40 }, (_, i) => `r${i}: r${i + 1} r${i + 1}`).join('\n');
    const grammar = `start: r0 "a" | q "a"\nq:\n${doubling}\nr40: r40 |`;
    expect(inquiryAfter(5, grammar, { limits: { grammarSize: Infinity } }).proof).to.equal(undefined);
  });

  it('says unknown if the table is too large', async () => {
    const result = await findAmbiguity(new Parser(SUM, { parser: 'earley', limits: { tableStates: 2 } }));
    expect(describeVerdict(result))
      .to.match(/^unknown/)
      .and.include('tableStates');
  });

  it('reports progress, and stops at a signal', async () => {
    const controller = new AbortController();
    const onProgress = ({ seed }) => controller.abort(new Error(`seen ${seed}`));
    const options = { timeoutMs: Infinity, signal: controller.signal, onProgress };
    expect((await failure(findAmbiguity(new Parser(UNDECIDED), options))).message).to.equal('seen 1');
    expect((await failure(findAmbiguity(new Parser(SUM), options))).message).to.equal('seen 1');
  });

  it('refuses bad arguments', async () => {
    const error = (options, parser: any = new Parser(SUM)) => failure(findAmbiguity(parser, options));
    expect(await error({ timeout: 5 }))
      .to.be.instanceOf(OptionError)
      .with.property('message')
      .that.includes('timeoutMs');
    for (const options of [{ timeoutMs: -1 }, { timeoutMs: NaN }, { seed: '1' }, { signal: 1 }, { onProgress: 1 }]) {
      expect((await error(options)).message).to.include(`the option ${Object.keys(options)[0]} must be`);
    }
    expect((await error({}, SUM)).message).to.include('expected a Parser');
  });
});

describe('findAmbiguities', () => {
  it('gives one witness for each cause', () => {
    const grammar = `?start: start "+" start | start "*" start -> times | "pi" -> pi | WORD\n%whole_words${SPACED}`;
    const summaries = inquiryAfter(600, grammar, {}, true).witnesses.map(({ cause }) => cause.summary);
    expect(summaries).to.have.members([
      'The text "pi" can be "pi", or WORD.',
      'Nothing says how a chain of "+" groups.',
      'Nothing says how a chain of "*" groups.',
      'Nothing says whether "+" or "*" binds tighter.',
    ]);
  });

  it('gives a proof alone', async () => {
    const verdicts = await findAmbiguities(new Parser('start: "a"'), { timeoutMs: Infinity });
    expect(verdicts.map(({ verdict }) => verdict)).to.deep.equal(['unambiguous']);
  });
});

describe('assertUnambiguous', () => {
  it('rejects with the report', async () => {
    const error = await failure(assertUnambiguous(new Parser(SUM), { timeoutMs: Infinity }));
    expect(error).to.be.instanceOf(AmbiguityError);
    expect(error.message).to.equal(describeVerdict(error.result)).and.include('%left "+"');
  });

  it('passes on unknown, unless it must prove', async () => {
    const parser = new Parser(UNDECIDED);
    expect((await assertUnambiguous(parser, { timeoutMs: 0 })).verdict).to.equal('unknown');
    expect((await failure(assertUnambiguous(parser, { timeoutMs: 0, prove: true }))).message).to.match(/^unknown/);
  });
});
