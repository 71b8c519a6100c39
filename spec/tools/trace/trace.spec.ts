import { expect } from 'chai';
import fc from 'fast-check';
import { Indenter, Parser, UnexpectedInput, type ParserOptions } from '../../../lib/index.js';
import { stepText, trace, type TraceStep } from '../../../lib/tools/index.js';
import { thicket } from '../../cli/thicket.js';

const SUM = 'start: e ";"\ne: e "+" e | N\nN: /[0-9]/\n%ignore " "';

function stepsOf(grammar: string, text: string, options: ParserOptions = {}) {
  const steps: TraceStep[] = [];
  trace(new Parser(grammar, options), text, (step) => steps.push(step));
  return steps;
}

const brief = (steps: TraceStep[]) => steps.map(({ engine, action, detail }) => `${engine} ${action} ${detail}`.trim());

describe('trace', () => {
  it("reads tokens with the parser's matchers", () => {
    const matchers = { N: (text: string, at: number) => (text[at] === '#' ? at + 1 : undefined) };
    expect(brief(stepsOf(SUM, '#;', { matchers })))
      .to.include('lalr shift N "#"')
      .and.include('lalr accept');
  });

  for (const parser of ['auto', 'lalr'] as const) {
    it(`shows the shifts and reductions of the loop, for ${parser}`, () => {
      const steps = stepsOf(SUM, '1 + 2;', { parser });
      expect(brief(steps)).to.eql([
        'lalr shift N "1"',
        'lalr reduce e: N',
        'lalr shift "+"',
        'lalr shift N "2"',
        'lalr reduce e: N',
        'lalr reduce e: e "+" e',
        'lalr shift ";"',
        'lalr reduce start: e ";"',
        'lalr accept',
      ]);
      expect(steps[3]).to.include({ start: 4, end: 5, line: 1, column: 5, stack: 'e "+" N' });
      expect(stepText(steps[3])).to.match(/^1:5 +lalr +shift +N "2" +\[e "\+" N\]$/);
    });
  }

  it('shows where auto forks, where readings merge, and where the loop resumes', () => {
    const steps = stepsOf(SUM, '1+2+3;');
    const turns = steps.filter(({ action }) => !['shift', 'reduce'].includes(action));
    expect(turns.map(({ action }) => action)).to.eql(['fork', 'merge', 'hand-over', 'accept']);
    expect(turns[0].detail).to.match(/before "\+": shift, or reduce e: e "\+" e$/);
    expect(turns[1]).to.include({ start: 0, end: 5 });
    expect(turns[2].stack).to.equal('e ";"');
    expect(steps.filter(({ action }) => action === 'shift')).to.have.length(6);
  });

  it('shows a fork of the lexer', () => {
    const steps = stepsOf('start: "a" | W\nW: /a+/', 'a');
    expect(steps[0]).to.include({ action: 'fork', detail: 'the next token can be W "a" or "a"' });
  });

  it("shows Earley's predictions, scans and completions", () => {
    expect(brief(stepsOf('start: x "b"\nx: "a"', 'ab', { parser: 'earley' }))).to.eql([
      'earley predict start: • x "b"',
      'earley predict x: • "a"',
      'earley scan "a"',
      'earley complete x: "a"  over "a"',
      'earley advance start: x • "b"  over "a"',
      'earley scan "b"',
      'earley complete start: x "b"  over "ab"',
      'earley accept',
    ]);
  });

  it("shows Leo's shortcut", () => {
    const steps = stepsOf('start: "a" start | "b"', 'aaab', { parser: 'earley' });
    expect(brief(steps.filter(({ action }) => action === 'leo'))).to.eql(['earley leo start  over "aaab"']);
  });

  it('gives offsets in the text for tokens of a postlex, and runs no transformer', () => {
    const grammar =
      'start: W _NEWLINE _INDENT W _NEWLINE _DEDENT\nW: /\\w+/\n_NEWLINE: /\\n */\n%declare _INDENT _DEDENT';
    const transformer = { start: () => expect.fail('the transformer ran') };
    const steps = stepsOf(grammar, 'one\n  two\n', { postlex: new Indenter(), transformer });
    expect(steps.find(({ detail }) => detail === 'W "two"')).to.include({ start: 6, end: 9, line: 2, column: 3 });
  });

  it('ends as the parser does, on every engine', () => {
    const parsers = (['auto', 'glr', 'earley', 'lalr'] as const).map((parser) => new Parser(SUM, { parser }));
    const texts = fc.string({ unit: fc.constantFrom('1', '+', '1+', '1;', ' '), maxLength: 6 });
    const agrees = (text: string) => {
      for (const parser of parsers) {
        const steps: TraceStep[] = [];
        const accepted = trace(parser, text, (step) => steps.push(step));
        expect(steps.at(-1)!.action).to.equal(accepted ? 'accept' : 'reject');
        if (accepted) parser.parse(text);
        else expect(() => parser.parse(text)).to.throw(UnexpectedInput);
      }
    };
    fc.assert(fc.property(texts, agrees), { seed: 1, numRuns: 100 });
  });

  it('goes to standard error with --trace, also for a rejected input', async () => {
    const args = ['parse', 'examples/json/json.lark', '--trace', '--text'];
    const accepted = await thicket([...args, '[]']);
    expect(accepted.stdout).to.equal('array\n');
    expect(accepted.stderr).to.match(/shift +"\["[^]*accept\n$/);
    const rejected = await thicket([...args, '[']);
    expect(rejected.status).to.equal(1);
    expect(rejected.stderr).to.match(/reject\n<text>:1:2: unexpected end of input/);
  });
});
