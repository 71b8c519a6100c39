import { expect } from 'chai';
import { Parser } from '../../../lib/index.js';
import { explain, explanationCsv, explanationText } from '../../../lib/tools/index.js';
import { thicket } from '../../cli/thicket.js';

const LIST = 'start: x "c"\nx: "a" x "b" |';
const SUM = 'start: start "+" start | "1"';

describe('explain', () => {
  it('gives productions, nullable, FIRST and FOLLOW', () => {
    const { productions, sets } = explain(new Parser(LIST));
    expect(productions[1]).to.eql({ rule: 'x', symbols: ['"a"', 'x', '"b"'], alias: null });
    expect(sets).to.eql([
      { rule: 'start', nullable: false, first: ['"c"', '"a"'], follow: ['$END'] },
      { rule: 'x', nullable: true, first: ['"a"'], follow: ['"c"', '"b"'] },
    ]);
  });

  it('gives each state its items, with the lookaheads that apply there', () => {
    const text = explanationText(explain(new Parser(LIST, { parser: 'earley' })), ['states']);
    expect(text).to.match(/0 +\$root: • start \$END\n +\+ start: • x "c"\n.*\n +\+ x: • {2}\["c"\]\n/);
  });

  it('gives a table that parses', () => {
    const { table, productions } = explain(new Parser(LIST));
    const accepts = (symbols: string[]) => {
      for (const stack = [0]; ;) {
        const at = (symbol: string): any => table[stack.at(-1)!].find((cell) => cell.symbol === symbol)?.actions[0];
        const action = at(symbols[0] ?? '$END');
        if (action === undefined || action.kind === 'accept') return action !== undefined;
        if (action.kind === 'shift') symbols.shift();
        else stack.length -= productions[action.production].symbols.length;
        stack.push(action.state ?? at(productions[action.production].rule).state);
      }
    };
    const verdicts = ['c', 'aabbc', 'abbc', 'ab'].map((text) => accepts([...text].map((letter) => `"${letter}"`)));
    expect(verdicts).to.eql([true, true, false, false]);
  });

  it('shows conflicts, what precedence removed, and what lalr settled', () => {
    const lastRow = (parser: Parser) => explanationCsv(explain(parser)).trimEnd().split('\r\n').at(-1);
    expect(lastRow(new Parser(SUM))).to.match(/,s\d\/r0,/);
    expect(lastRow(new Parser(`${SUM}\n%left "+"`))).to.match(/,r0 \(s\d\),/);
    expect(lastRow(new Parser(SUM, { parser: 'lalr' }))).to.match(/,s\d,/);
  });

  it('lists a table that is too wide for a grid', () => {
    const words = Array.from({ length: 40 }, (_, i) => `"word${i}"`);
    const text = explanationText(explain(new Parser(`start: ${words.join(' | ')}`)), ['table']);
    expect(text).to.match(/\n +s\d+ +"word39"\n/);
  });

  it('keeps quotes, commas and formulas text in CSV', () => {
    const explanation = explain(new Parser(String.raw`start: "=1" "," "\"" "<\\"`));
    expect(explanationCsv(explanation).split('\r\n')[0]).to.equal(
      String.raw`state,$END,"""=1""",""",""","""\""""","""<\\""",start`,
    );
    const formulas = { ...explanation, symbols: ['=1+1', '@x'], table: [] };
    expect(explanationCsv(formulas)).to.equal("state,'=1+1,'@x\r\n");
  });

  it('is a subcommand', async () => {
    const run = async (...flags: string[]) => (await thicket(['explain', 'examples/json/json.lark', ...flags])).stdout;
    expect(await run()).to.match(/^Productions\n[^]*\nRules\n[^]*\nStates[^]*\nTable/);
    expect(JSON.parse(await run('--format', 'json'))).to.eql(explain(Parser.open('examples/json/json.lark')));
    expect(await run('--format', 'csv', '--what', 'sets')).to.match(/^rule,nullable,FIRST,FOLLOW\r\nstart,no,/);
  });
});
