import { expect } from 'chai';
import { LineCursor } from '../../lib/base/lines.js';
import { Indenter } from '../../lib/lexer/indenter.js';
import { PostlexError } from '../../lib/lexer/postlex.js';
import { Token } from '../../lib/tree/token.js';

function* lex(text) {
  for (const match of text.matchAll(/(\n[ \t]*|#.*)+|\S/g)) {
    const type = match[1] ? 'NL' : match[0];
    const at = new LineCursor(text).span(match.index, match.index + match[0].length);
    yield new Token(type, match[0], at.startPos, at.endPos, at.line, at.column, at.endLine, at.endColumn);
  }
}

const indenter = new Indenter({ newline: 'NL', open: ['('], close: [')'], indent: '>', dedent: '<', tabLength: 4 });
const types = (text) => [...indenter.process(lex(text))].map((token) => token.type).join(' ');

describe('Indenter', () => {
  it('opens and closes blocks, the last ones at the end', () => {
    expect(types('a\n  b\n\n    c\nd\n e')).to.equal('a NL > b NL > c NL < < d NL > e <');
  });

  it('counts a tab as tabLength spaces', () => {
    expect(types('a\n\tb\n    c')).to.equal('a NL > b NL c <');
  });

  it('drops line breaks inside brackets, and survives a stray one', () => {
    expect(types(') (\n  a\n)\nb')).to.equal(') ( a ) NL b');
  });

  it('ignores a comment that ends the text', () => {
    expect(types('a # b')).to.equal('a NL');
    expect(types('a\n   b\n # c d')).to.equal('a NL > b NL <');
  });

  it('rejects a dedent to no open block, where the line starts, and keeps no state', () => {
    expect(() => types('a\n    b\n  c')).to.throw(
      PostlexError,
      '3:3: an indentation of 2 matches no open block; expected 0 or 4',
    );
    expect(types('a\nb')).to.equal('a NL b');
  });

  it('reads no further than the token it gives', () => {
    const source = lex('a\n b c');
    const tokens = indenter.process(source);
    expect([1, 2, 3].map(() => tokens.next().value?.type)).to.deep.equal(['a', 'NL', '>']);
    expect(source.next().value?.type).to.equal('b');
  });

  it('checks its options', () => {
    expect(() => new Indenter({ tab_len: 4 } as never)).to.throw('use tabLength');
    expect(() => new Indenter({ tabLength: 0 })).to.throw('positive integer');
  });
});
