import { expect } from 'chai';
import { Indenter, Parser, UnexpectedCharacters, UnexpectedToken } from '../../lib/index.js';
import { brief, onEveryEngine, plain, thrownBy } from '../support/plain.js';

const readings = (grammar, input, options = {}) =>
  onEveryEngine(grammar, { ...options, ambiguity: 'forest' }, (parser) => [...parser.parse(input).trees()].map(brief));
const types = (grammar, input) => new Parser(grammar).lex(input).map(({ type }) => type);

describe('the dynamic lexer', () => {
  it("tries every wanted terminal, each with its regex's own match", () => {
    expect(readings('start: (A | AB | B)+\nA: /a/\nAB: /ab|abb/\nB: /b/', 'abb')).to.have.members([
      'start(ab b)',
      'start(a b b)',
    ]);
  });

  it('reaches a token once, however the text before it can be skipped', () => {
    expect(readings('start: X X\nX: "x"\n%ignore " "\n%ignore "  "\n%ignore / +/', 'x    x  ')).to.deep.equal([
      'start(x x)',
    ]);
  });

  it('may take as a token what it could also ignore', () => {
    expect(readings('start: X S? X\nX: "x"\nS: " "\n%ignore S', 'x x')).to.deep.equal(['start(x   x)', 'start(x x)']);
  });

  it('skips a blank only where nothing else can begin with it, however often it has met one', () => {
    const cases = [
      ['start: X S? X\nX: "x"\nS: " "\n%ignore S', 'x x', ['start(x   x)', 'start(x x)']],
      ['start: X (X | Y)\nX: "x"\nY: / x/\n%ignore " "', 'x  x', ['start(x x)', 'start(x  x)']],
      ['start: X X\nX: "x"\n%ignore "k"i\n%ignore " "', ' xkK x ', ['start(x x)']],
    ] as const;
    for (const [grammar, text, trees] of cases) {
      const parser = new Parser(grammar, { ambiguity: 'forest' });
      for (const round of ['first', 'second'])
        expect([...parser.parse(text).trees()].map(brief), round).to.have.members([...trees]);
    }
    const words = new Parser('start: X+\nX: /x/\n%ignore "k"\n%whole_words');
    expect(brief(words.parse('xk'))).to.equal('start(x)');
    expect(() => words.parse('xkx')).to.throw(UnexpectedCharacters);
  });

  it('cuts no character in half under dynamic_complete', () => {
    expect(readings('start: W+\nW: /.+/', '🌲🌳', { lexer: 'dynamic_complete' })).to.have.members([
      'start(🌲🌳)',
      'start(🌲 🌳)',
    ]);
  });

  it('runs callbacks once, in text order, on the resolved reading alone', () => {
    const grammar = 'start: (WORD | KEY)+\nKEY.1: "if"\nWORD: /[a-z]+/\nNOTE: /#\\d/\n%ignore NOTE\n%ignore " "';
    const result = onEveryEngine(grammar, {}, ({ options: { parser } }) => {
      const seen = [];
      const note = (token) => seen.push(`${token.type}:${token.value}`);
      const WORD = (token) => (note(token), token.with({ value: token.value.toUpperCase() }));
      const tree = new Parser(grammar, { parser, lexerCallbacks: { WORD, KEY: note, NOTE: note } }).parse(
        '#1 if #2#3 so #4',
      );
      return [brief(tree), seen.join(' ')];
    });
    expect(result).to.deep.equal(['start(if SO)', 'NOTE:#1 KEY:if NOTE:#2 NOTE:#3 WORD:so NOTE:#4']);
  });

  it('lets no callback change a type', () => {
    const parser = new Parser('start: A\nA: "a"', { lexerCallbacks: { A: (token) => token.with({ type: 'B' }) } });
    expect(() => parser.parse('a')).to.throw("needs lexer: 'basic'");
  });
});

describe('a byte-order mark', () => {
  it('is skipped, also for anchors and columns', () => {
    for (const lexer of ['dynamic', 'basic'] as const) {
      for (const flags of ['', 'm']) {
        const [token] = new Parser(`start: A\nA: /^a/${flags}`, { lexer }).parse('\ufeffa').children;
        expect(token).to.include({ value: 'a', startPos: 1, column: 1 });
      }
    }
  });
});

describe('the basic lexer', () => {
  it('orders terminals by priority and then width', () => {
    expect(types('start: (A | AA | AAA)+\nA: "a"\nAA: "aa"\nAAA.-1: "aaa"', 'aaa')).to.deep.equal(['AA', 'A']);
  });

  it('gives a keyword its type only when the regex matches just that', () => {
    expect(types('start: (IF | NAME)+\nIF: "if"\nNAME: /[a-z]+/\n%ignore " "', 'if iffy')).to.deep.equal([
      'IF',
      'NAME',
    ]);
  });

  it('folds case beyond ASCII', () => {
    expect(types('start: (A | K)+\nA: "été"i\nK: "ok"i', 'ÉTÉOKo\u212a')).to.deep.equal(['A', 'K', 'K']);
  });

  it('gives lines and columns, in UTF-16 units', () => {
    const [, token] = new Parser('start: T+\nT: /[^ ]+/\n%ignore " "').lex('🌲 a\nbc');
    expect(token).to.include({ startPos: 3, endPos: 7, line: 1, column: 4, endLine: 2, endColumn: 3 });
  });

  it('tells a token that cannot stand here from text that is no token', () => {
    const parser = new Parser('start: "a" "b"', { lexer: 'basic' });
    expect(thrownBy(() => parser.parse('aa'))).to.be.instanceOf(UnexpectedToken);
    expect(thrownBy(() => parser.parse('a?'))).to.be.instanceOf(UnexpectedCharacters);
    expect(thrownBy(() => parser.lex('a?'))).to.include({ name: 'UnexpectedCharacters', column: 2 });
  });

  it('shows a callback every token of its type once, even if the parse fails, and takes its replacement', () => {
    const notes = [];
    const lexerCallbacks = { NOTE: (token) => notes.push(token.value), A: (token) => token.with({ type: 'B' }) };
    const parser = new Parser('start: B B | A\nA: "a"\nB: "b"\nNOTE: /#\\d/\n%ignore NOTE', {
      lexer: 'basic',
      lexerCallbacks,
    });
    expect(plain(parser.parse('a#1b#2'))).to.deep.equal(['start', 'B:a', 'B:b']);
    expect(() => parser.parse('#3a')).to.throw('end of input');
    expect(notes).to.deep.equal(['#1', '#2', '#3']);
  });
});

describe('a terminal that no rule uses', () => {
  it('is dropped, even if it has a callback', () => {
    const lexerCallbacks = { UNUSED: () => expect.fail('it was matched') };
    const parser = new Parser('start: A A\nA: "a"\nUNUSED: "aa"', { lexer: 'basic', lexerCallbacks });
    expect(brief(parser.parse('aa'))).to.equal('start(a a)');
  });
});

describe('the contextual lexer', () => {
  it('tries only what the state can take', () => {
    const grammar = 'start: "if" NAME\nNAME: /[a-z]+/\n%ignore " "';
    expect(brief(new Parser(grammar, { parser: 'lalr' }).parse('if if'))).to.equal('start(if)');
    expect(() => new Parser(grammar, { parser: 'lalr', lexer: 'basic' }).parse('if if')).to.throw(UnexpectedToken);
  });
});

describe('postlex', () => {
  const grammar = 'start: NAME _NL (_IN start+ _OUT)?\nNAME: /\\w+/\n_NL: /\\n */\n%declare _IN _OUT';
  const postlex = new Indenter({ newline: '_NL', open: [], close: [], indent: '_IN', dedent: '_OUT', tabLength: 4 });

  it('gives the same tree on every engine', () => {
    const parse = (parser) => brief(parser.parse('a\n b\n  c\n d\n'));
    expect(onEveryEngine(grammar, { postlex }, parse)).to.equal('start(a start(b start(c)) start(d))');
    expect(parse(new Parser(grammar, { postlex, parser: 'lalr' }))).to.equal('start(a start(b start(c)) start(d))');
  });

  it('has its errors shown with their line', () => {
    const error = thrownBy(() => new Parser(grammar, { postlex }).parse('a\n  b\n c\n'));
    expect(error).to.be.instanceOf(UnexpectedToken);
    expect(error.message).to.include('3 |  c');
  });
});
