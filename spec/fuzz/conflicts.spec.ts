import { expect } from 'chai';
import { classifyConflict, exampleOfConflict } from '../../lib/fuzz/index.js';
import { subjectOf } from '../../lib/fuzz/subject.js';
import { Parser } from '../../lib/index.js';
import { SPACED } from './support.js';

function onlyConflictOf(grammar: string, options = {}) {
  const parser = new Parser(grammar, options);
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
    expect(exampleOfConflict(...onlyConflictOf('start: start start | N\n%declare N'))).to.include({
      before: 'N N',
      after: 'N',
      isRow: true,
    });
  });

  it('is decided on rows of tokens where a terminal has no text', () => {
    const sum = 'start: start "+" start | NUM\n%declare NUM';
    expect(classifyConflict(...onlyConflictOf(sum))).to.include({ input: 'NUM "+" NUM "+" NUM', isRow: true });
    const lookahead = 'start: a X "y z" | b X "z"\na: Q\nb: Q\n%declare Q X';
    expect(classifyConflict(...onlyConflictOf(lookahead))).to.deep.equal({ verdict: 'harmless' });
    const postlex = { process: (tokens) => tokens };
    expect(classifyConflict(...onlyConflictOf(sum, { postlex }))).to.deep.equal({ verdict: 'unknown' });
  });
});
