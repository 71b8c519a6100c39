import { instance } from '@viz-js/viz';
import { expect } from 'chai';
import { build } from 'esbuild';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { OptionError, Parser, Token, Tree } from '../../../lib/index.js';
import { automatonToDot, dotToSvg, DrawingError, forestToDot } from '../../../lib/tools/index.js';
import { railroadSvg, rulesToDot, scannerToDot, treeToDot } from '../../../lib/tools/index.js';
import { thicket } from '../../cli/thicket.js';

const QUERY = 'examples/query/query.lark';
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"' };

/** What a viewer shows. Markup that got in from a token would cut a text short. */
function textsOf(svg: string) {
  const decode = (_: string, name: string) => ENTITIES[name] ?? String.fromCodePoint(Number(name.slice(1)));
  return [...svg.matchAll(/<text[^>]*>([^<]*)<\/text>/g)].map(([, text]) =>
    text.replace(/&([#\w]+);/g, decode).replaceAll('\u00a0', ' '),
  );
}

const textsIn = async (dot: string) => textsOf(await dotToSvg(dot));
const count = (texts: string[], text: string) => texts.filter((each) => each === text).length;

describe('pictures', () => {
  it('draws a tree with its tokens and placeholders', async () => {
    const tree = new Parser('start: [A] x [A]\nx: B\nA: "a"\nB: "b"').parse('b');
    expect(await textsIn(treeToDot(tree))).to.have.members(['start', 'null', 'x', 'null', 'b', 'B']);
    expect(await textsIn(treeToDot(new Token('B', 'b')))).to.eql(['b', 'B']);
  });

  it('marks _ambig, numbers its readings and draws what they share once', async () => {
    const texts = await textsIn(treeToDot(Parser.open(QUERY, { ambiguity: 'explicit' }).parse('red shirts or hats')));
    expect(texts).to.include.members(['_ambig', '2 readings', ' 1 ', ' 2 ']);
    expect([count(texts, 'shirts'), count(texts, 'kind'), count(texts, 'either')]).to.eql([1, 2, 2]);
  });

  it('draws a forest of countless readings, and one with a cycle', async () => {
    const many = new Parser('start: start start | "a"', { ambiguity: 'forest' }).parse('a'.repeat(30));
    expect(forestToDot(many).match(/readings/g)).to.have.length((28 * 29) / 2);
    const cyclic = new Parser('start: start | "a"', { ambiguity: 'forest' }).parse('a');
    expect(await textsIn(forestToDot(cyclic))).to.include('2 readings');
    expect(forestToDot(cyclic)).to.include('arrowhead="normal"');
  });

  it('writes DOT for a tree of any depth, and refuses to lay it out', async () => {
    const dot = treeToDot(new Parser('start: "a" start |').parse('a'.repeat(20_000)));
    const error = await dotToSvg(dot).catch((reason) => reason);
    expect(error).to.be.instanceOf(DrawingError);
    expect(error.message).to.include('20000 edges');
  });

  it('keeps any token text', async () => {
    const pieces = fc.constantFrom(
      '"',
      '<',
      '>',
      '\\',
      '\\N',
      '\\n',
      '&amp;',
      '=',
      '<b>',
      '-->',
      ']]>',
      "'",
      '{',
      '|',
      'é',
      'a',
    );
    const comesOut = async (text: string) => {
      expect(await textsIn(treeToDot(new Tree(text, [new Token('T', text)])))).to.eql([text, text, 'T']);
    };
    await fc.assert(fc.asyncProperty(fc.string({ unit: pieces, minLength: 1, maxLength: 6 }), comesOut), { seed: 1 });
  });

  it('shows what XML cannot hold, blanks, and the start of a long text', async () => {
    const tokens = ['a\0\n\ud800', ' ', '', 'x'.repeat(99)].map((text) => new Token('__T', text));
    expect(await textsIn(treeToDot(new Tree('t', tokens)))).to.eql([
      't',
      'a\\u0000\\n\\ud800',
      '" "',
      '""',
      `${'x'.repeat(39)}…`,
    ]);
  });

  it("keeps a grammar's strings text", async () => {
    const strings = ['"<b>"', '"\\""', '"\\\\N"', '"=&lt;"'];
    const parser = new Parser(`start: ${strings.join(' ')}`);
    expect(textsOf(await railroadSvg(parser))).to.eql(['start', ...strings]);
    for (const toDot of [automatonToDot, scannerToDot])
      expect(await textsIn(toDot(parser))).to.include.members(strings);
  });

  it('draws railroads with separators on the way back, for all rules or some', async () => {
    const parser = new Parser('start: x ("," x)* Y~2..3 -> list\nx: "x"?\nY: "y" "z"');
    expect(textsOf(await railroadSvg(parser))).to.eql([
      'start',
      'x',
      '","',
      'Y',
      '2 to 3 times',
      '→ list',
      'x',
      '"x"',
      'Y',
      '"y"',
      '"z"',
    ]);
    expect(textsOf(await railroadSvg(parser, { only: ['x'] }))).to.eql(['x', '"x"']);
    expect(await railroadSvg(parser, { only: ['strat'] }).catch((error) => error)).to.be.instanceOf(OptionError);
  });

  it("marks the automaton's conflicts", async () => {
    const sum = 'start: start "+" start | "1"';
    expect((await textsIn(automatonToDot(new Parser(sum)))).join('\n')).to.match(/\d: conflict on "\+"/);
    expect(automatonToDot(new Parser(`${sum}\n%left "+"`))).to.not.include('conflict');
  });

  it("draws a terminal's smallest DFA, or its regex if it has none", async () => {
    const texts = await textsIn(scannerToDot(new Parser('start: N | B\nN: /[0-9a-f][0-9a-f]*|"[^"]/\nB: /b(?!c)/')));
    expect(texts).to.have.members(['N', 'N', '[0-9a-f]', '[0-9a-f]', '["]', '[^"]', 'B', '/b(?!c)/']);
  });

  it('draws which rule uses which', async () => {
    const dot = rulesToDot(new Parser('start: t{a} a\nt{x}: x\na: "a" a?\nidle: a'));
    const graph: any = (await instance()).renderJSON(dot);
    const nameOf = (node: number) => graph.objects[node].label.replace(/<.*?>/g, '');
    const edges = graph.edges.map(({ tail, head }: any) => `${nameOf(tail)} ${nameOf(head)}`);
    expect(edges).to.have.members(['start t', 'start a', 'a a', 'idle a']);
    expect(graph.objects[3].style).to.include('dashed');
  });

  it('loads no drawing library with check, and nothing of Node', async () => {
    const entryPoints = ['lib/tools/check/index.ts'];
    const { metafile } = await build({ entryPoints, bundle: true, write: false, metafile: true, format: 'esm' });
    expect(Object.keys(metafile.inputs).filter((path) => /viz|railroad|^node:/.test(path))).to.eql([]);
  });

  it('refuses flags that do not go together', async () => {
    const calls = [
      ['draw', QUERY, '--format', 'dot'],
      ['draw', QUERY, '--what', 'rules', '--rule', 'query'],
      ['parse', QUERY, 'a.txt', 'b.txt', '--format', 'svg'],
    ];
    for (const args of calls) expect(await thicket(args)).to.include({ status: 2, stdout: '' });
  });

  const images = {
    forest: ['parse', QUERY, '--ambiguity', 'forest', '--format', 'svg', '--text', 'red shirts or hats'],
    railroad: ['draw', 'examples/json/json.lark', '--rule', 'object', '--rule', 'pair'],
    scanner: ['draw', QUERY, '--what', 'scanner'],
  };
  for (const [name, args] of Object.entries(images)) {
    it(`has a current docs/images/${name}.svg`, async () => {
      const remake = `make it again with: thicket ${args.map((arg) => (arg.includes(' ') ? `"${arg}"` : arg)).join(' ')}`;
      expect(readFileSync(`docs/images/${name}.svg`, 'utf8'), remake).to.equal((await thicket(args)).stdout);
    });
  }
});
