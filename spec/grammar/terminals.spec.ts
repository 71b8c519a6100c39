import { expect } from 'chai';
import { load, matchOf, terminal } from './load.js';

const names = (grammar) => grammar.terminals.map(({ name }) => name);
const lexOrder = (grammar) => grammar.lexOrder.map((symbol) => grammar.terminals[symbol].name);

describe('terminals', () => {
  it('numbers the end, then the named, then the anonymous', () => {
    const grammar = load('start: "if" "(" "==" /x+/ "b" Z %error D\nZ: /z/\nBEE: "b"\n%declare D\n%ignore " "');
    expect(names(grammar).join(' ')).to.equal('$END Z BEE D __IGNORE_0 IF LPAR __ANON_0 __ANON_1 $ERROR');
    expect(grammar.terminals.map(({ display }) => display).join(' ')).to.equal(
      'end of input Z "b" D " " "if" "(" "==" /x+/ %error',
    );
    expect(lexOrder(grammar)).to.not.include.oneOf(['$END', 'D', '$ERROR']);
    expect(grammar.productions[0].kept).to.eql([false, false, false, true, false, true, true, true]);
  });

  it('gives a name that two literals want to the one that Lark picks', () => {
    expect(terminal(load('start: "a" "A"'), 'A').literal).to.equal('a');
    expect(terminal(load('start: "a" "A"?'), 'A').literal).to.equal('A');
    expect(names(load('start: "é" "a" A\nA: "b"'))).to.eql(['$END', 'A', 'É', '__ANON_0']);
  });

  it('drops unused terminals, unless they are asked for', () => {
    const text = 'start: A\nA: B\nB: "b"\nC: /c*/\nD: "d"\nunused: "("';
    expect(names(load(text))).to.eql(['$END', 'A']);
    expect(names(load(text, { keepTerminals: ['D', 'LPAR', 'OTHER'] }))).to.eql(['$END', 'A', 'D', 'LPAR']);
  });

  it('orders them by priority, width, length of pattern and name', () => {
    const text = 'start: A B C D E F\nA: "a"\nB: "bb"\nC: /c+/\nD: /[d]+/\nE.2: "e"\nF: "f"';
    expect(lexOrder(load(text)).join('')).to.equal('EDCBAF');
    expect(lexOrder(load(text, { priority: 'invert' })).join('')).to.equal('DCBAFE');
  });

  it('tries the longer alternative first, and keeps each piece to itself', () => {
    expect(matchOf(load('start: A\nA: "=" | "=="'), 'A', '==')).to.equal('==');
    const grammar = load('start: A\nA: "x"i /a|b/ ("0".."9")~2 ["!"]');
    expect(['Xb123', 'xa12!', 'xA12', 'b12'].map((text) => matchOf(grammar, 'A', text))).to.eql([
      'Xb12',
      'xa12!',
      undefined,
      undefined,
    ]);
  });

  it('evaluates the escapes of a string', () => {
    const { literal, regex } = terminal(
      load(String.raw`start: A
      A: "\n\t\x41\u00e9\U0001F600\"\\n\d"`),
      'A',
    );
    expect([literal, regex]).to.eql(['\n\tAé😀"\\n\\d', null]);
  });

  it('leaves the escapes of a regex their meaning there', () => {
    const grammar = load(String.raw`start: A
      A: /\x2e\/\\"/`);
    expect(matchOf(grammar, 'A', './\\"')).to.equal('./\\"');
    expect(matchOf(grammar, 'A', 'a/\\"')).to.equal(undefined);
  });

  it('applies regexFlags to every terminal, apart from its own flags', () => {
    const grammar = load('start: A B\nA: "a"\nB: /b./s', { regexFlags: 'i' });
    expect([matchOf(grammar, 'A', 'A'), matchOf(grammar, 'B', 'B\n')]).to.eql(['A', 'B\n']);
    expect(grammar.terminals.map(({ flags }) => flags)).to.eql(['', '', 's']);
  });

  it('marks the strings that end in a word character under %whole_words', () => {
    const { terminals } = load('start: "or" "é" "a+" /b/\n%whole_words');
    expect(terminals.map(({ wholeWord }) => wholeWord)).to.eql([false, true, true, false, false]);
  });
});

describe('the bundled grammars', () => {
  const COMMON = {
    DIGIT: [5, '7'],
    HEXDIGIT: [21, 'F'],
    INT: [10, '12'],
    SIGNED_INT: [24, '-12'],
    DECIMAL: [44, '1.'],
    FLOAT: [126, '.5e-3'],
    SIGNED_FLOAT: [140, '+1E9'],
    NUMBER: [141, '1.5e3'],
    SIGNED_NUMBER: [155, '-1.5'],
    ESCAPED_STRING: [20, '"a\\"b\\\\"'],
    LCASE_LETTER: [5, 'a'],
    UCASE_LETTER: [5, 'Z'],
    LETTER: [15, 'q'],
    WORD: [20, 'aB'],
    CNAME: [53, '_a1'],
    WS_INLINE: [13, ' \t'],
    WS: [12, ' \t\f\r\n'],
    CR: [1, '\r'],
    LF: [1, '\n'],
    NEWLINE: [12, '\r\n\n'],
    SH_COMMENT: [6, '# a'],
    CPP_COMMENT: [9, '// a'],
    C_COMMENT: [13, '/* a\n*/'],
    SQL_COMMENT: [7, '-- a'],
  };
  for (const [name, [length, sample]] of Object.entries(COMMON)) {
    it(`has ${name}, which is ordered as a pattern of length ${length}`, () => {
      // Two regexes of that length and of unbounded width, whose names sort before and after it.
      const probe = `/${'a'.repeat(length + '(?:)+'.length - 1)}+/`;
      const order = load(`start: A M Z\nA: ${probe}\nM: ${name}+\nZ: ${probe}\n%import common.${name}`);
      expect(lexOrder(order)).to.eql(['A', 'M', 'Z']);
      expect(matchOf(load(`start: ${name}\n%import common.${name}`), name, sample)).to.equal(sample);
    });
  }

  it('takes a no-break space as white space in unicode', () => {
    expect(matchOf(load('start: WS\n%import unicode.WS'), 'WS', '\xa0\n')).to.equal('\xa0\n');
  });
});
