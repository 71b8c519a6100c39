import { expect } from 'chai';
import { createRequire } from 'node:module';
import { Indenter, LimitError, Parser, Token } from '../../lib/index.js';
import { UnexpectedCharacters, UnexpectedEOF, UnexpectedToken } from '../../lib/index.js';

const moo = createRequire(import.meta.url)('moo');
const ENGINES = ['auto', 'earley', 'glr', 'lalr'];

const brief = (node) =>
  node instanceof Token ? `${node.type}:${node.value}` : `${node.data}(${node.children.map(brief).join(' ')})`;

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  expect.fail('nothing was thrown');
}

describe("the user's own lexer", () => {
  const TEMPLATES = `
    start: (NAME | template)+
    template: "\`" (TEXT_PART | "\${" start "}")* "\`"
    %declare NAME TEXT_PART WS
    %ignore WS`;
  const lexer = moo.states({
    main: {
      tick: { match: '`', push: 'text' },
      close: { match: '}', pop: 1 },
      name: { match: /[a-z]+/, value: (name) => name.toUpperCase() },
      ws: { match: /\s+/, lineBreaks: true },
    },
    text: { open: { match: '${', push: 'main' }, tick: { match: '`', pop: 1 }, textPart: /[^`$\n]+/ },
  });

  for (const engine of ENGINES) {
    it(`may be a moo lexer with states, on ${engine}`, () => {
      const parser = new Parser(TEMPLATES, { parser: engine, lexer });
      const tree = parser.parse('a\n `b } ${ c `d` }`');
      expect(brief(tree)).to.equal('start(NAME:A template(TEXT_PART:b }  start(NAME:C template(TEXT_PART:d))))');
      const part = tree.children[1].children[0];
      expect(part).to.deep.equal(new Token('TEXT_PART', 'b } ', 4, 8, 2, 3, 2, 7));
      expect(part.item).to.include({ type: 'textPart', offset: 4 });

      expect(errorOf(() => parser.parse('a\n ?')))
        .to.be.instanceOf(UnexpectedCharacters)
        .and.include({ line: 2, column: 2 });
      expect(errorOf(() => parser.parse('a } ?')))
        .to.be.instanceOf(UnexpectedToken)
        .and.include({ pos: 2 });
      expect(errorOf(() => parser.parse('`a'))).to.be.instanceOf(UnexpectedEOF);
    });
  }

  const words = (text) => text.match(/\S+/g).map((value) => ({ type: /\d/.test(value) ? 'number' : 'word', value }));

  it('may be a function, whose tokens need no positions', () => {
    const parser = new Parser('start: "SET"i WORD NUMBER\n%declare WORD NUMBER', { lexer: words });
    expect(parser.parse('set set\n 12').children).to.deep.equal([
      new Token('WORD', 'set', 4, 7),
      new Token('NUMBER', '12', 9, 11, 2, 2),
    ]);
    expect(parser.parse('1 set x 2 3', { from: 2, to: 9 }).children[1]).to.include({ startPos: 8 });
    expect(parser.lex('x 1').map(brief)).to.deep.equal(['WORD:x', 'NUMBER:1']);
  });

  it('takes no type for a keyword that spells it, or for the end', () => {
    expect(() => new Parser('start: "number"', { lexer: words }).parse('12')).to.throw(UnexpectedToken);
    const lexer = () => [{ type: 'end', value: 'x' }];
    expect(() => new Parser('start:', { lexer }).parse('x')).to.throw(UnexpectedToken);
  });

  it('goes through lexerCallbacks and postlex', () => {
    const comments = [];
    const parser = new Parser(
      'start: NAME _NEWLINE _INDENT NAME _NEWLINE _DEDENT\n%declare NAME _NEWLINE _INDENT _DEDENT NOTE\n%ignore NOTE',
      {
        lexer: moo.compile({ name: /\w+/, note: /#.*/, newline: { match: /\n */, lineBreaks: true } }),
        postlex: new Indenter({ newline: '_NEWLINE', indent: '_INDENT', dedent: '_DEDENT' }),
        lexerCallbacks: {
          NOTE: (token) => comments.push(token.value),
          NAME: (token) => token.with({ value: `<${token}>` }),
        },
      },
    );
    expect(brief(parser.parse('a#one\n  b\n'))).to.equal('start(NAME:<a> NAME:<b>)');
    expect(comments).to.deep.equal(['#one']);
  });

  it('is told what it did wrong, and its own errors pass through', () => {
    const parse = (lexer) => () => new Parser('start: "a"', { lexer }).parse('a');
    expect(parse(() => undefined)).to.throw('the tokens must be iterable, not undefined');
    expect(parse(() => [null])).to.throw('the lexer gave a token without a type, after offset 0');
    expect(parse(() => expect.fail('mine'))).to.throw('mine');
    expect(parse({})).to.throw('unknown lexer an object');
  });
});

describe('parser.parseTokens', () => {
  const SENTENCES = 'start: NOUN VERB | VERB NOUN\n%declare NOUN VERB';
  const CLASSES = { time: ['NOUN', 'VERB'], flies: ['VERB', 'NOUN'], she: 'NOUN' };
  const terminal = (word) => CLASSES[word];

  for (const engine of ENGINES.slice(0, 3)) {
    it(`reads a word in each of its classes, on ${engine}`, () => {
      const parser = new Parser(SENTENCES, { parser: engine, ambiguity: 'explicit' });
      const tree = parser.parseTokens(['time', 'flies'], { terminal });
      expect(brief(tree)).to.equal('_ambig(start(NOUN:time VERB:flies) start(VERB:time NOUN:flies))');
      expect(tree.children[1].children[1].item).to.equal('flies');
    });
  }

  it('takes the first class that can stand there, on lalr', () => {
    const tree = new Parser(SENTENCES, { parser: 'lalr' }).parseTokens(['flies', 'flies'], { terminal });
    expect(brief(tree)).to.equal('start(VERB:flies NOUN:flies)');
  });

  it('takes objects with no text from any iterable, and names the wrong one', () => {
    const parser = new Parser('start: OPEN "+" CLOSE\n%declare OPEN CLOSE');
    const events = [{ kind: 'OPEN' }, { kind: '+' }, { kind: 'CLOSE' }];
    const options = { terminal: ({ kind }) => kind };
    expect(parser.parseTokens(events.values(), options).children[1].item).to.equal(events[2]);
    expect(errorOf(() => parser.parseTokens([events[0], events[2]], options)).token.item).to.equal(events[2]);
    expect(() => parser.parseTokens([events[0]], options)).to.throw(UnexpectedEOF);
    expect(() => parser.parseTokens([{}])).to.throw(UnexpectedToken);
    expect(() => parser.parseTokens([null])).to.throw(UnexpectedToken);
    expect(() => parser.parseTokens(7)).to.throw('the tokens must be iterable, not 7');
  });

  it('keeps the positions that tokens have', () => {
    const parser = new Parser('start: (WORD STRING)+\nSTRING: /"[^"]*"/\n%import common (WORD, WS)\n%ignore WS', {
      propagatePositions: true,
    });
    const text = '  a"b\nc"\n\n   d  "e"';
    expect(parser.parseTokens(parser.lex(text))).to.deep.equal(parser.parse(text));
    expect(errorOf(() => parser.parseTokens(parser.lex('a\n\n  b')))).to.include({ pos: 5, line: 3, column: 3 });
  });

  it('ends on an endless list', () => {
    function* endless() {
      for (;;) yield 'a';
    }
    expect(() => new Parser('start: "a"+', { limits: { inputLength: 100 } }).parseTokens(endless())).to.throw(
      LimitError,
    );
  });
});
