import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { DEFAULT_LIMITS, LimitError, Parser } from '../lib/index.js';
import { thrownBy } from './recovery/support.js';

const CHAIN = 'start: e\ne: e "+" e | "1"';
const chain = (operands) => Array(operands).fill('1').join('+');

function expectLimit(limit, action) {
  const error = thrownBy(action);
  expect(error).to.be.instanceOf(LimitError).and.include({ limit });
  expect(error.message).to.include(`limits: { ${limit}: ... }`);
}

describe('limits', () => {
  for (const engine of ['auto', 'glr', 'earley'] as const) {
    for (const limit of ['inputLength', 'work', 'forestSize']) {
      it(`${limit} stops ${engine}, which stays usable`, () => {
        const parser = new Parser(CHAIN, { parser: engine, limits: { [limit]: 150 } });
        expectLimit(limit, () => parser.parse(chain(100)));
        expectLimit(limit, () => parser.recover(chain(100)));
        expectLimit(limit, () => parser.interactive().feed(chain(100)).end());
        expect(parser.parse('1+1').data).to.equal('start');
      });
    }
  }

  it('work bounds completion', () => {
    expectLimit('work', () => new Parser(CHAIN, { limits: { work: 1000 } }).complete(chain(100)));
  });

  it('the defaults stop grammars that grow without end', () => {
    expectLimit('templateDepth', () => new Parser('start: t{"a"}\nt{x}: x | t{p{x}}\np{x}: x x'));
    expectLimit('grammarNesting', () => new Parser(`start: ${'('.repeat(100_000)}"a"${')'.repeat(100_000)}`));
  });

  it('are documented with their defaults', () => {
    const page = readFileSync(new URL('../docs/limits.md', import.meta.url), 'utf8');
    const rows = [...page.matchAll(/^\| `(\w+)` \| ([\d,]+) /gm)];
    expect(Object.fromEntries(rows.map(([, name, value]) => [name, Number(value.replaceAll(',', ''))]))).to.deep.equal(
      DEFAULT_LIMITS,
    );
  });
});
