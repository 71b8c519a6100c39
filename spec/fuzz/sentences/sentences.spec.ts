import { expect } from 'chai';
import fc from 'fast-check';
import { sentences } from '../../../lib/fuzz/sentences/arbitrary.js';
import { SentenceError, SentenceGenerator } from '../../../lib/fuzz/sentences/generator.js';
import { Indenter, OptionError, Parser, type ParserOptions } from '../../../lib/index.js';
import { thicket } from '../../cli/thicket.js';

const sample = (parser, options = {}, numRuns = 60) => fc.sample(sentences(parser, options), { seed: 1, numRuns });
const shrunk = (parser, fails: (text: string) => boolean, options = {}) =>
  fc.check(
    fc.property(sentences(parser, options), (text) => (parser.parse(text), !fails(text))),
    { seed: 1, numRuns: 500 },
  ).counterexample![0];

const STATEMENTS = String.raw`
  start: statement+
  statement: "let" NAME "=" e ";" | "if" e "then" statement ["else" statement] | "do" e ";"
  ?e: e "<" e | e "<=" e | e "-" e | e "/" e | "-" e | "*" e | "--" NAME | "(" e ")" | NAME | NUMBER | STRING
  NAME: /[a-z]{1,2}/ | /[a-z]+/
  %nonassoc "<" "<="
  %left "-" "/"
  %left "*"
  %import common (NUMBER, C_COMMENT, WS)
  %import common.ESCAPED_STRING -> STRING
  %ignore WS
  %ignore C_COMMENT
`;
const SETUPS: ParserOptions[] = [
  {},
  { parser: 'earley' },
  { lexer: 'dynamic_complete' },
  { lexer: 'basic' },
  { parser: 'lalr' },
  { parser: 'lalr', lexer: 'basic' },
];

describe('sentences', () => {
  for (const options of SETUPS) {
    it(`are accepted, and reach every production, with ${JSON.stringify(options)}`, () => {
      const parser = new Parser(STATEMENTS, options);
      const texts = sample(parser);
      texts.forEach((text) => parser.parse(text));
      expect(new Set(texts).size).to.be.above(50);

      const { productions } = parser.grammar;
      const stream = new SentenceGenerator(parser).stream(1);
      const steps = productions.flatMap(() => stream.next().value.derivation);
      const used = new Set(steps.map(({ production }) => production).filter((production) => production >= 0));
      expect(used.size).to.equal(productions.length - 1);
    });
  }

  it('depend on the seed alone', () => {
    expect(sample(new Parser(STATEMENTS))).to.eql(sample(new Parser(STATEMENTS)));
  });

  for (const [grammar, options, text] of [
    ['start: "a" "+" "b"\n%ignore " "', {}, 'a+b'],
    ['start: "a" "b"\n%ignore " "', {}, 'a b'],
    ['start: "a" "b"', {}, 'ab'],
    ['start: "a" "b" "<" /[^>]+/ ">"\n%ignore " "', { parser: 'lalr' }, /^a b<[^>]+>$/],
    ['start: "<" "="\nX: "<="\nother: X\n%ignore " "', { lexer: 'basic', start: ['start', 'other'] }, '< ='],
    [
      'start: "/" "*" "x" "*" "/"\n%import common.C_COMMENT\n%ignore C_COMMENT\n%ignore " "',
      { lexer: 'basic' },
      '/ *x*/',
    ],
    ['start: /a+?\\b/ /b/\n%ignore /#.*\\n/', {}, /^a+#\nb$/],
    ['start: /f(?=\\()/ "(" /(?<= )x/\n%ignore " "', {}, 'f( x'],
    ['start: /[ab]+/ /[b1]/', {}, /^[ab]+1$/],
  ] as const) {
    it(`keep tokens apart in ${JSON.stringify(grammar)}`, () => {
      for (const each of sample(new Parser(grammar, options), { start: 'start' }, 10)) {
        if (typeof text === 'string') expect(each).to.equal(text);
        else expect(each).to.match(text);
      }
    });
  }

  it('indent blocks for an Indenter', () => {
    const parser = Parser.open('examples/blocks/blocks.lark', { postlex: new Indenter() });
    const texts = sample(parser);
    texts.forEach((text) => parser.parse(text));
    expect(texts.some((text) => /\n {8}\S/.test(text))).to.equal(true);
  });

  it('end on cycles and empty rules, and pass over what derives nothing', () => {
    const parser = new Parser('start: start start | start | | "a" | X | loop\nloop: "b" loop\n%declare X');
    expect(sample(parser).join('')).to.match(/^a+$/);
  });

  it('can be long and deep', () => {
    const generator = new SentenceGenerator(new Parser('start: "(" start ")" | "[" start "]" | "x"'));
    const path = generator.deriver.random(() => 0, 50_000, undefined);
    expect(path).to.have.length(2);
    const deep = generator.deriver.random((bound) => bound - 1, 50_000, undefined);
    expect(deep.length).to.be.above(50_000);
  });

  it('never run the transformer', () => {
    const transformer = { start: () => expect.fail('called') };
    expect(sample(new Parser('start: "a"', { transformer }), {}, 1)).to.eql(['a']);
  });

  it("take the user's texts", () => {
    const parser = new Parser('start: A B C\nA: /[a-z]+/\nB: /[A-Z]+/\nC: /\\d+/');
    const terminals = { A: 'one', B: ['X', 'Y'], C: fc.integer({ min: 7, max: 8 }).map(String) };
    expect([...new Set(sample(parser, { terminals }))].sort()).to.eql(['oneX7', 'oneX8', 'oneY7', 'oneY8']);
  });

  it('shrink along the derivation', () => {
    const json = Parser.open('examples/json/json.lark');
    expect(shrunk(json, (text) => /\[.*null/.test(text))).to.equal('[null]');
    expect(shrunk(json, (text) => /:\{/.test(text))).to.equal('{"":{}}');
    expect(shrunk(new Parser(STATEMENTS), (text) => text.includes('<='))).to.equal('do a<=a;');
  });

  for (const [grammar, options, type, message] of [
    ['start: X\n%declare X', {}, SentenceError, 'no text was found that the dynamic lexer reads as X'],
    ['start: "a" start', {}, SentenceError, 'endless'],
    ['start: A A\nA: /a+/', {}, SentenceError, 'tokens that cannot be kept apart'],
    ['start: N\nN: /\\d/', { terminals: { N: 'x' } }, OptionError, "N does not match 'x'"],
    ['start: N\nN: /\\d/', { terminals: { M: '1' } }, OptionError, 'unknown terminal M; did you mean N?'],
    ['start: "a"', { size: -1 }, OptionError, 'size must be'],
    ['start: "a"', { sise: 1 }, OptionError, 'did you mean size?'],
  ] as const) {
    it(`say: ${message}`, () => expect(() => sample(new Parser(grammar), options)).to.throw(type, message));
  }
});

describe('thicket generate', () => {
  it('prints sentences, one JSON string on each line', async () => {
    const flags = ['--count', '20', '--format', 'json', '--terminal', 'STRING="k"'];
    const { status, stdout } = await thicket(['generate', 'examples/json/json.lark', ...flags]);
    const texts = stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
    const parser = Parser.open('examples/json/json.lark');
    texts.forEach((text) => parser.parse(text));
    expect([status, texts.length]).to.eql([0, 20]);
    expect([...new Set(texts.join().match(/"[^"]*"/g))]).to.eql(['"k"']);
  });

  it('refuses a text that the terminal does not match', async () => {
    const { status, stderr } = await thicket(['generate', 'examples/json/json.lark', '--terminal', 'STRING=k']);
    expect([status, stderr]).to.eql([2, "thicket: STRING does not match 'k'\n"]);
  });
});
