import { expect } from 'chai';
import { Parser } from '../../lib/index.js';

describe('templates', () => {
  it('leave out an argument that is never used, with its terminals', () => {
    const grammar = 'start: first{A, many{WORD}}+\nfirst{x, y}: x\nmany{x}: x+\nA: "a"\nWORD: /[a-z]+/';
    expect(new Parser(grammar, { lexer: 'basic' }).parse('aa').children).to.have.length(2);
  });
});
