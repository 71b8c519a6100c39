import { expect } from 'chai';
import { describeVerdict, sentences } from '../../lib/fuzz/index.js';
import { Parser } from '../../lib/index.js';
import * as tools from '../../lib/tools/index.js';

const GRAMMAR = 'start: "a"';

const messageOf = async (call: any, ...args) => {
  try {
    await call(...args);
  } catch (error) {
    return (error as Error).message;
  }
};

describe('a wrong call of a tool', () => {
  const { check, explain, trace, generateTypes, buildParser, reconstruct } = tools;
  const pictures = [tools.railroadSvg, tools.automatonToDot, tools.scannerToDot, tools.rulesToDot];

  it('is told that it needs a parser', async () => {
    for (const tool of [sentences, check, explain, trace, generateTypes, buildParser, reconstruct, ...pictures]) {
      expect(await messageOf(tool, GRAMMAR), tool.name).to.include('pass new Parser(grammar)');
      expect(await messageOf(tool), tool.name).to.include('not undefined');
    }
  });

  it('is told what to pass or call instead', async () => {
    const parser = new Parser(GRAMMAR);
    const forest = new Parser(GRAMMAR, { ambiguity: 'forest' }).parse('a');
    expect(await messageOf(tools.treeToDot, forest)).to.include('use forestToDot');
    expect(await messageOf(tools.forestToDot, parser.parse('a'))).to.include('use treeToDot');
    expect(await messageOf(tools.dotToSvg, parser.parse('a'))).to.include('takes DOT');
    expect(await messageOf(tools.railroadSvg, parser, { rule: ['start'] })).to.include('only');
    expect(await messageOf(tools.explanationCsv, explain(parser), 'set')).to.include('did you mean sets?');
    expect(await messageOf(tools.explanationText, explain(parser), ['set'])).to.include('did you mean sets?');
    expect(await messageOf(trace, parser, 'a')).to.include('needs a function');
    expect(await messageOf(describeVerdict, Promise.resolve())).to.include('awaited');
  });
});
