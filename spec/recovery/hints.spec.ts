import { expect } from 'chai';
import { Parser } from '../../lib/index.js';
import { nameOf, PROGRAM, SETUPS, thrownBy } from './support.js';

describe('errors', () => {
  for (const setup of SETUPS) {
    describe(nameOf(setup), () => {
      const parser = new Parser(PROGRAM, setup);
      const errorIn = (text) => thrownBy(() => parser.parse(text));

      it('expects exactly what can come next, also in a merged state', () => {
        expect(errorIn('x = 1 )').reason).to.equal('unexpected ")"; expected ";", "+", "<" or "<="');
        expect(errorIn('x = (1 ; )').expected).to.include('RPAR').and.not.include('SEMICOLON');
      });

      it('suggests a near keyword', () => {
        expect(errorIn('whlie a { }').reason).to.match(/; did you mean "while" for "whlie"\?$/);
        expect(errorIn('print a;\nvalue a').reason).not.to.include('did you mean');
        const query = new Parser('start: "select" "all"\n%ignore " "', setup);
        expect(thrownBy(() => query.parse('selct all')).reason).to.match(/; did you mean "select"\?$/);
      });

      it('names the bracket that is not closed', () => {
        expect(errorIn('x = (1 +\n (2);\ny = (3);').reason).to.match(/; the "\(" at 1:5 is still open$/);
        expect(errorIn('while a {\n x = (1);').reason).to.match(/; the "{" at 1:9 is still open$/);
        expect(errorIn('x = (1 + );').reason).not.to.include('open');
      });

      it('gives invisible and look-alike characters by code point', () => {
        expect(errorIn('x =\u200b1;').reason).to.include('(U+200B)');
        expect(errorIn('x = 1\u037e').reason).to.include('(U+037E)');
        expect(errorIn('x = \u202e1;').message).to.include('(U+202E)').and.not.include('\u202e');
      });

      it('cuts a long line to a window', () => {
        const { excerpt } = errorIn(`x = ${'1 + '.repeat(500)}@${' + 1'.repeat(500)}`);
        const [line, caret] = excerpt.split('\n');
        expect(line).to.match(/^ {2}1 \| ….{120}…$/);
        expect(line[caret.indexOf('^')]).to.equal('@');
      });

      it('matches the example that fails in the same way', () => {
        const examples = {
          operand: ['x = 1 + ;'],
          empty: ['x = ( )'],
          unfinished: ['x ='],
          semicolon: ['x = 1;', 'x = 1 y = 2;'],
          operator: ['x = 1 2;'],
        };
        const labelOf = (text) => errorIn(text).matchExamples(parser, examples);
        const texts = ['print a < ;', 'print (());', 'print 1 +', 'print a b;', 'print a 77;', 'x;'];
        expect(texts.map(labelOf)).to.deep.equal([...Object.keys(examples), undefined]);
      });
    });
  }

  it('takes no bracket in a string for an open one', () => {
    const parser = new Parser('start: "[" STRING ("," STRING)* "]" | "(" ")"\nSTRING: /"[^"]*"/');
    expect(thrownBy(() => parser.parse('["("')).reason).to.match(/the "\[" at 1:1 is still open$/);
  });
});
