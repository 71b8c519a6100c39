import { expect } from 'chai';
import { classifyConflict, exampleOfConflict } from '../../lib/fuzz/index.js';
import { subjectOf } from '../../lib/fuzz/subject.js';
import { Parser } from '../../lib/index.js';
import { SPACED } from './support.js';

function onlyConflictOf(grammar: string) {
  const parser = new Parser(grammar);
  const { conflicts } = subjectOf(parser);
  expect(conflicts).to.have.length(1);
  return [parser, conflicts[0]] as const;
}

describe('one conflict', () => {
  const sum = onlyConflictOf(`start: "(" sum ")"\nsum: sum "+" sum | INT${SPACED}`);
  const lookahead = onlyConflictOf('start: a "x" "y" | b "x" "z"\na: "q"\nb: "q"');

  it('is an ambiguity, harmless or unknown', () => {
    expect(classifyConflict(...sum)).to.include({ verdict: 'ambiguous', input: '( 1 + 2 + 3 )' });
    expect(classifyConflict(...lookahead)).to.deep.equal({ verdict: 'harmless' });
    expect(classifyConflict(...onlyConflictOf('start: "a" start "a" | "a"'), 3)).to.deep.equal({ verdict: 'unknown' });
  });

  it('has an example that is cut where the parser meets it', () => {
    expect(exampleOfConflict(...sum)).to.include({ start: 'start', before: '( 1 + 2', after: '+ 3 )' });
    expect(exampleOfConflict(...lookahead)).to.include({ before: 'q' });
    expect(exampleOfConflict(...onlyConflictOf('start: start start | N\n%declare N'))).to.equal(undefined);
  });
});
