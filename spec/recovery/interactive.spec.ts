import { expect } from 'chai';
import { Parser, Token, UnexpectedCharacters, UnexpectedEOF, UnexpectedToken } from '../../lib/index.js';
import { blocks, brief, nameOf, PROGRAM, SETUPS, thrownBy } from './support.js';

describe('interactive', () => {
  for (const setup of [
    ...SETUPS,
    { parser: 'lalr', lexerCallbacks: { NAME() {} } },
    { lexerCallbacks: { NAME() {} } },
  ] as const) {
    describe(nameOf(setup), () => {
      const parser = new Parser(PROGRAM, setup);

      it('answers as if the text ended at a token, and commits nothing', () => {
        const session = parser.interactive();
        expect(session.accepts()).to.have.members(['$END', 'NAME', 'WHILE', 'PRINT']);
        expect(session.feed('pri').accepts()).to.deep.equal(['EQUAL']);
        expect(session.feed('nt').accepts()).to.include.members(['NUMBER', 'NAME', 'LPAR']);
        expect(() => session.end()).to.throw(UnexpectedEOF);
        expect(brief(session.feed(' 1').feed('2;').end())).to.equal('start(print(12))');
      });

      it('mixes tokens and text', () => {
        const session = parser.interactive().feed('x = a').feedToken(new Token('PLUS', '+'));
        session.feedToken(new Token('NAME', 'b')).feedToken(new Token('PLUS', '+')).feed('\n c;');
        const tree = session.end();
        expect(brief(tree)).to.equal('start(assign(x add(add(a b) c)))');
        expect([...tree.tokens()].at(-1)).to.include({ line: 2, column: 2 });
        expect(thrownBy(() => session.feed(' ;').end())).to.include({ line: 2, column: 5 });
      });

      it('places the text between many tokens as parse does, however often it ends', () => {
        const session = parser.interactive();
        for (let line = 0; line < 50; line++) session.feed('\nx = a + 1').feedToken(new Token('SEMICOLON', ';'));
        const tree = parser.parse('\nx = a + 1;'.repeat(50));
        expect([session.end(), session.end()]).to.deep.equal([tree, tree]);
      });

      it('refuses a token that does not fit, and stays as it was', () => {
        const session = parser.interactive().feed('x = 1');
        const error = thrownBy(() => session.feedToken(new Token('NAME', 'y')));
        expect(error).to.be.instanceOf(UnexpectedToken);
        expect(error.expected).to.have.members(session.accepts());
        expect(() => session.fork().feed('@').feedToken(new Token('PLUS', '+'))).to.throw(UnexpectedCharacters);
        expect(brief(session.feedToken(new Token('SEMICOLON', ';')).end())).to.equal('start(assign(x 1))');
      });

      it('forks', () => {
        const first = parser.interactive().feed('x').feedToken(new Token('EQUAL', '='));
        const second = first.fork().feedToken(new Token('NUMBER', '2')).feed(';');
        expect([first.feed('1;').end(), second.end()].map(brief)).to.deep.equal([
          'start(assign(x 1))',
          'start(assign(x 2))',
        ]);
      });
    });
  }

  it('knows when an open block can end', () => {
    expect(blocks().interactive().feed('if a:\n  x = 1').accepts()).to.include.members(['$END', 'PLUS']);
    expect(blocks().interactive().feed('if a:\n  x =').accepts()).not.to.include('$END');
  });

  it('shows a callback each token once', () => {
    const seen = [];
    const parser = new Parser(PROGRAM, {
      parser: 'lalr',
      lexerCallbacks: { NUMBER: ({ value }) => void seen.push(value) },
    });
    const session = parser.interactive().feed('x = 1;');
    session.accepts();
    session.feed('y = 2;').end();
    expect(seen).to.deep.equal(['1', '2']);
  });

  it('can end again after a token of its result was changed', () => {
    const session = new Parser('start: NAME+\nNAME: /[a-z]+/')
      .interactive()
      .feed('ab')
      .feedToken(new Token('NAME', 'cd'));
    Object.assign(session.end().children[1]!, { value: 'a longer name' });
    expect(String(session.end().children[0])).to.equal('ab');
  });

  it('checks its chunks', () => {
    const session = new Parser(PROGRAM, { limits: { inputLength: 3 } }).interactive().feed('ab');
    expect(() => session.feed(1 as any)).to.throw('must be a string');
    expect(() => session.feed('cd')).to.throw('inputLength');
  });
});
