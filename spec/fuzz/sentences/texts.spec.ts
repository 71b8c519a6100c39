import { expect } from 'chai';
import { seededRandom } from '../../../lib/fuzz/sentences/random.js';
import { randomText, shortestText } from '../../../lib/fuzz/sentences/texts.js';
import { Parser } from '../../../lib/index.js';

const terminal = (definition: string) =>
  new Parser(`start: T\nT: ${definition}\n%import common (ESCAPED_STRING, CNAME)`).grammar.terminals.find(
    ({ name }) => name === 'T',
  )!;

describe('texts for a terminal', () => {
  for (const [definition, shortest] of [
    ['CNAME', 'a'],
    ['ESCAPED_STRING', '""'],
    ['"Select"i', 'Select'],
    ['/\\d{2,}/', '11'],
    ['/([xy])-\\1/', 'x-x'],
    ['/f(?=\\()/', 'f'],
    ['/(?<=@)\\w+/', 'a'],
    ['/\\p{Greek}/', 'Ͱ'],
    ['/a(?!b)b/', undefined],
  ]) {
    it(`finds the shortest of ${definition}`, () => expect(shortestText(terminal(definition!))).to.equal(shortest));
  }

  it('draws only what the lexer takes whole', () => {
    const random = seededRandom(1);
    const either = terminal('/a|ab|c+?|[d-f]{2}/');
    const texts = new Set(Array.from({ length: 200 }, () => randomText(either, random)!));
    expect([...texts].sort().join(' ')).to.equal('a c dd de df ed ee ef fd fe ff');
  });

  it('writes few escapes into strings', () => {
    const [string, random] = [terminal('ESCAPED_STRING'), seededRandom(1)];
    const texts = Array.from({ length: 200 }, () => randomText(string, random)!);
    expect(texts.filter((text) => text.includes('\\')).length).to.be.within(10, 70);
  });

  it('meets a further demand', () => {
    expect(shortestText(terminal('/[ab]+/'), ({ text }) => text !== 'a')).to.equal('b');
  });
});
