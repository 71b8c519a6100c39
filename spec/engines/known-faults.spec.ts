// Kinds of fault, most of them reported of other parsers. The expected values are model-labelled.
import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { GrammarError, Parser, UnexpectedEOF, UnexpectedInput } from '../../lib/index.js';
import { distinct, GENERAL, multiplied, plain, thrownBy } from '../support/plain.js';

const groups = JSON.parse(readFileSync(new URL('known-faults.json', import.meta.url), 'utf8'));

const CHECKS = {
  tree: (wanted, parse) => expect(plain(parse('resolve'))).to.deep.equal(wanted),
  explicit: (wanted, parse) => expect(plain(parse('explicit'))).to.deep.equal(wanted),
  count: (wanted, parse) => expect(String(parse('forest').count())).to.equal(wanted),
  derivations(wanted, parse) {
    expect(distinct(multiplied(plain(parse('explicit'))))).to.deep.equal(distinct(wanted));
    expect(distinct([...parse('forest').trees()].map(plain))).to.deep.equal(distinct(wanted));
  },
  explicitNodes(most, parse) {
    const tree = parse('explicit');
    expect([...tree.topDown(), ...tree.tokens()].length).to.be.at.most(most);
  },
  positions(wanted, parse) {
    for (const { path, span } of wanted) {
      const { meta } = path.reduce((parent, index) => parent.children[index], parse('resolve'));
      expect(`${meta.line}:${meta.column}-${meta.endLine}:${meta.endColumn}`).to.equal(span);
    }
  },
  error({ line, column, eof }, parse) {
    expect(thrownBy(() => parse('resolve')))
      .to.be.instanceOf(eof ? UnexpectedEOF : UnexpectedInput)
      .and.include({ line, column });
  },
};

describe('known faults', () => {
  for (const { id, about, grammar, options, grammarError, cases } of groups) {
    it(`${id}: ${about}`, () => {
      if (grammarError) return void expect(() => new Parser(grammar, options)).to.throw(GrammarError);
      for (const parser of options.parser === 'lalr' ? ['lalr'] : GENERAL) {
        for (const { input, expect: expected } of cases) {
          const parse = (ambiguity) => new Parser(grammar, { ...options, parser, ambiguity }).parse(input);
          for (const [kind, wanted] of Object.entries(expected)) CHECKS[kind](wanted, parse);
        }
      }
    });
  }
});
