import { expect } from 'chai';
import { Parser } from '../../lib/index.js';
import { blocks, BLOCKS_SAMPLE, nameOf, PROGRAM, SETUPS } from './support.js';

const offered = (parser, text) => parser.complete(text).suggestions.map(({ terminal, text }) => text ?? terminal);

describe('complete', () => {
  for (const setup of SETUPS) {
    describe(nameOf(setup), () => {
      const parser = new Parser(PROGRAM, setup);

      it('offers exactly what can come next', () => {
        expect(offered(parser, '')).to.have.members(['NAME', 'while', 'print']);
        expect(offered(parser, 'x = (1 ')).to.have.members(['+', '<', '<=', ')']);
        expect(offered(parser, 'x = 1 <')).to.have.members(['NUMBER', 'NAME', '(']);
        expect(parser.complete('x = ').from).to.equal(4);
      });

      it('offers the keywords that a half-typed word begins, and what may follow it as a name', () => {
        expect(parser.complete('x = 1; wh')).to.deep.equal({
          from: 7,
          suggestions: [
            { terminal: 'WHILE', text: 'while' },
            { terminal: 'EQUAL', text: '=', from: 9 },
          ],
        });
        expect(offered(parser, 'x = wh')).not.to.include('while');
      });

      it('offers nothing after an error', () => {
        expect(parser.complete('x = = 1 ')).to.deep.equal({ from: 8, suggestions: [] });
      });
    });
  }

  it('completes strings that ignore case, have blanks or are no words', () => {
    const parser = new Parser('start: "order by"i | "->" | %error');
    expect(offered(parser, 'ORDER B')).to.deep.equal(['order by']);
    expect(offered(parser, '-')).to.deep.equal(['->']);
    expect(offered(parser, '')).to.have.members(['order by', '->']);
  });

  it('takes a start rule', () => {
    const parser = new Parser('a: "x"\nb: "y"', { start: ['a', 'b'] });
    expect(parser.complete('', { start: 'b' }).suggestions).to.deep.equal([{ terminal: 'Y', text: 'y' }]);
  });

  for (const engine of ['auto', 'lalr']) {
    it(`offers the true next token inside open blocks (${engine})`, () => {
      const parser = blocks({ parser: engine });
      const tokens = parser.lex(BLOCKS_SAMPLE);
      tokens.slice(1).forEach((next, index) => {
        const prefix = BLOCKS_SAMPLE.slice(0, tokens[index].endPos);
        const terminals = parser.complete(prefix).suggestions.map(({ terminal }) => terminal);
        expect(terminals, prefix).to.include(next.type);
      });
      expect(offered(parser, 'if a:\n  x = ')).to.have.members(['NUMBER', 'ESCAPED_STRING', 'NAME', '(']);
      expect(offered(parser, 'if a:\n  x = 1')).not.to.include('else');
      expect(offered(parser, 'if a:\n  x = 1\nel')).to.include('else');
    });
  }
});
