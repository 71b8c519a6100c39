import { expect } from 'chai';
import { readPattern } from '../../lib/pattern/read.js';
import { choice, literal, range, repeat, sequence } from '../../lib/pattern/syntax.js';
import { matchOf } from './support.js';

describe('joined patterns', () => {
  it('take literals and ranges as they are', () => {
    const pattern = sequence([literal('a.😀['), repeat(range(0x61, 0x63, true), 1, null), literal('é', true)]);
    expect(matchOf(pattern, 'a.😀[aBcÉ')).to.equal('a.😀[aBcÉ');
    expect(matchOf(pattern, 'ax😀[aé')).to.equal(null);
  });

  it('keep the grouping and the flags of each piece', () => {
    const pattern = sequence([readPattern('(?i)a|b'), choice([literal('c'), literal('d')])]);
    expect(['Ac', 'Bd', 'aC', 'a'].map((text) => matchOf(pattern, text))).to.deep.equal(['Ac', 'Bd', null, null]);
  });

  it('keep the backreferences of each piece, also of one that occurs twice', () => {
    const twin = readPattern('(?P<x>.)(?P=x)');
    const pattern = sequence([twin, readPattern('(?>-)(.)\\1'), twin, literal('0')]);
    expect(matchOf(pattern, 'aa-bbcc0')).to.equal('aa-bbcc0');
    expect(matchOf(pattern, 'aa-bbca0')).to.equal(null);
  });

  it("follow Python's rule for empty rounds", () => {
    expect(matchOf(repeat(choice([readPattern('a?'), literal('b')]), 1, null), 'aab')).to.equal('aa');
  });

  it('survive JSON', () => {
    const pattern = readPattern('(a+)\\1*\\b[^\\W\\d]$');
    expect(JSON.parse(JSON.stringify(pattern))).to.deep.equal(pattern);
  });
});
