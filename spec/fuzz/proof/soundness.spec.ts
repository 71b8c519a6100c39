import { expect } from 'chai';
import fc from 'fast-check';
import { runs } from '../../support/random-grammars.js';
import { ambiguousText, lexicalCases, parserFor, proofsOf, ruleCases } from './oracle.js';

const { numRuns, seed } = runs(80);

function expectSound(cases, maxLength: number) {
  let proved = 0;
  const property = fc.property(cases, (each: any) => {
    const parser = parserFor(each);
    const proofs = parser === undefined ? [] : proofsOf(parser);
    if (proofs.length === 0) return;
    proved++;
    expect(ambiguousText(each, maxLength), proofs.join('\n')).to.equal(undefined);
  });
  fc.assert(property, { seed, numRuns, unbiased: true });
  expect(proved).to.be.above(numRuns / 4);
}

describe('a proof means that no short text has two trees', function () {
  this.timeout(0);
  it('with terminals that overlap, ignored text and precedence', () => expectSound(lexicalCases, 4));
  it('with conflicts, empty rules and precedence', () => expectSound(ruleCases, 4));
});
