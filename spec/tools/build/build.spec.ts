import { expect } from 'chai';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { Indenter, OptionError, Parser } from '../../../lib/index.js';
import { buildParser, generateTypes } from '../../../lib/tools/index.js';
import { thicket } from '../../cli/thicket.js';
import { typeErrors } from '../typescript.js';

const example = (path: string) => fileURLToPath(new URL(`../../../examples/${path}`, import.meta.url));
const open = (name: string, options = {}) => Parser.open(example(`${name}/${name}.lark`), options);
const sample = (name: string) => readFileSync(example(`${name}/sample.txt`), 'utf8');
const built = (parser: Parser) => import(`data:text/javascript,${encodeURIComponent(buildParser(parser).code)}`);

function outcome({ parse }, text: string): string {
  try {
    return JSON.stringify(parse(text));
  } catch (error) {
    return JSON.stringify([error.name, error.line, error.column, error.expected, error.found]);
  }
}

async function expectSame(parser: Parser, texts: string[]) {
  const module = await built(parser);
  const library = { parse: (text: string) => parser.parse(text) };
  expect(texts.map((text) => outcome(module, text))).to.eql(texts.map((text) => outcome(library, text)));
}

describe('a built parser', function () {
  this.timeout(0);

  const cases = [
    ['json', {}, 'lalr'],
    ['json', { parser: 'lalr', propagatePositions: true }, 'lalr'],
    ['json', { lexer: 'dynamic_complete' }, 'glr'],
    ['query', { ambiguity: 'explicit' }, 'glr'],
    ['query', { lexer: 'basic' }, 'glr'],
    ['query', { ambiguity: 'explicit', parser: 'earley' }, 'earley'],
    ['blocks', { parser: 'lalr', postlex: new Indenter() }, 'lalr'],
  ] as const;
  for (const [name, options, engine] of cases) {
    it(`gives the library's trees and errors for ${name} with ${Object.keys(options).join() || 'no options'}`, async () => {
      const parser = open(name, options);
      expect(buildParser(parser).engine).to.equal(engine);
      await expectSame(parser, [sample(name), 'red shirts or hats under 5', '', `${sample(name)} ?`]);
    });
  }

  it('gives a forest', async () => {
    const { parse } = await built(open('query', { ambiguity: 'forest' }));
    expect(parse('red shirts or hats').count()).to.equal(2n);
  });

  it('keeps GLR wherever the lexer may fork', async () => {
    const terminal = fc.constantFrom('"a"', '"ab"', '"b"', '"A"i', '/a+/', '/b|c/', '"c"', '" "', '" a"');
    const grammars = fc
      .tuple(terminal, terminal, terminal, fc.subarray(['" "', '/ +/', '"c"'], { maxLength: 2 }))
      .map(
        ([a, b, c, ignored]) => `!start: (${a} | ${b}) ${c}\n${ignored.map((each) => `%ignore ${each}\n`).join('')}`,
      );
    const texts = [''];
    for (const text of texts) if (text.length < 3) texts.push(...[...'abc '].map((letter) => text + letter));
    const parsers = fc.sample(grammars, { seed: 1, numRuns: 60 }).map((grammar) => new Parser(grammar));
    const deterministic = parsers.filter((parser) => buildParser(parser).engine === 'lalr');
    expect(deterministic.length).to.be.within(10, 50);
    for (const parser of deterministic) await expectSame(parser, texts);
  });

  it('takes a transformer, limits and a start', async () => {
    const grammar = 'sum: NUMBER ("+" NUMBER)*\none: NUMBER\nNUMBER: /\\d/';
    const { createParser, LimitError, UnexpectedEOF, parse } = await built(
      new Parser(grammar, { start: ['sum', 'one'] }),
    );
    const transformer = { NUMBER: Number, sum: ([a, b]) => a + b };
    expect(createParser({ transformer }).parse('1+2', { start: 'sum' })).to.equal(3);
    expect(parse('1', { start: 'one' }).constructor.name).to.equal('Tree');
    expect(() => parse('1+', { start: 'sum' })).to.throw(UnexpectedEOF);
    expect(() => createParser({ limits: { inputLength: 2 } }).parse('1+2')).to.throw(LimitError);
    expect(() => createParser({ transformr: {} })).to.throw('did you mean transformer?');
  });

  it("keeps the grammar's text as text", async () => {
    const text = '=</script>\\"\'`${x}*/\u2028é';
    const parser = new Parser(`!start: ${JSON.stringify(text)}`);
    expect(buildParser(parser).code).not.to.include('</script');
    expect((await built(parser)).parse(text).children[0].value).to.equal(text);
  });

  it('is refused for functions that it cannot hold', () => {
    const postlex = { process: (tokens) => tokens };
    for (const options of [
      { transformer: {} },
      { postlex },
      { lexerCallbacks: { NUMBER() {} } },
      { lexer: () => [] },
      { matchers: { NUMBER() {} } },
    ]) {
      expect(() => buildParser(open('json', options))).to.throw(OptionError, 'cannot be written out');
    }
  });

  it('has types that stand alone', () => {
    const errors = typeErrors({
      'json.d.ts': buildParser(open('json')).declarations,
      'query.d.ts': buildParser(open('query', { ambiguity: 'forest' })).declarations,
      'use.ts': `
        import { createParser, parse, type Token, type Tree } from './json.js';
        import * as query from './query.js';
        const value = parse('');
        const tree: Tree = value;
        if (value.data === 'object') value.children[0].children[0].line;
        query.parse('').explicit().data === '_ambig';
        const number: number = createParser<number>({
          transformer: { number: ([digits]: [Token]) => +digits.value, pair: ([a, b]) => a + b, array: (all: number[]) => all },
        }).parse('');
        // @ts-expect-error
        createParser({ transformer: { numbr: () => 0 } });
        // @ts-expect-error
        if (value.data === 'number') value.children[0].children;`,
    });
    expect(Object.values(errors).flat()).to.eql([]);
  });
});

describe('thicket build and thicket types', function () {
  this.timeout(0);
  const grammar = example('json/json.lark');
  let folder: string;
  beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'thicket-build-'))));
  afterEach(() => rmSync(folder, { recursive: true }));

  it('write a JSON parser of at most 12 kB gzipped, which runs in an empty folder', async () => {
    expect(await thicket(['build', grammar, '-o', join(folder, 'parser.mjs')])).to.include({ status: 0, output: '' });
    expect(readdirSync(folder)).to.have.members(['parser.mjs', 'parser.d.mts']);
    expect(gzipSync(readFileSync(join(folder, 'parser.mjs'))).length).to.be.at.most(12_000);
    const script = "import('./parser.mjs').then(({ parse }) => console.log(parse('[1]').data))";
    expect(execFileSync(process.execPath, ['-e', script], { cwd: folder, encoding: 'utf8' })).to.equal('array\n');
  });

  it('leave the old files if one cannot be written, or the grammar is bad', async () => {
    const output = join(folder, 'parser.js');
    writeFileSync(output, 'old');
    mkdirSync(join(folder, 'parser.d.ts'));
    expect((await thicket(['build', grammar, '-o', output])).stderr).to.match(/cannot write .*parser\.d\.ts/);
    expect((await thicket(['build', example('json/sample.txt'), '-o', output])).status).to.equal(2);
    expect((await thicket(['build', grammar, '-o', join(output, 'below.js')])).status).to.equal(2);
    expect(readdirSync(folder)).to.have.members(['parser.js', 'parser.d.ts']);
    expect(readFileSync(output, 'utf8')).to.equal('old');
  });

  it('refuse a name that is no module, and never replace the grammar', async () => {
    const copy = join(folder, 'a.lark');
    writeFileSync(copy, 'start: "a"');
    expect((await thicket(['build', copy, '-o', copy])).stderr).to.include('ends in .js or .mjs');
    expect((await thicket(['types', copy, '-o', copy])).stderr).to.include('it is the grammar');
  });

  it('print types, or write them to a new folder', async () => {
    const types = generateTypes(open('json', { keepAllTokens: true }));
    expect((await thicket(['types', grammar, '--keep-all-tokens'])).stdout).to.equal(types);
    await thicket(['types', grammar, '--keep-all-tokens', '-o', join(folder, 'new/types.ts')]);
    expect(readFileSync(join(folder, 'new/types.ts'), 'utf8')).to.equal(types);
  });
});
