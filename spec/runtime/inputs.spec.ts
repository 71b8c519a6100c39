import { expect } from 'chai';
import fc from 'fast-check';
import { LimitError, OptionError, Parser, Token, UnexpectedEOF, UnexpectedInput } from '../../lib/index.js';

const SETUPS = [{}, { parser: 'earley' }, { parser: 'glr' }, { parser: 'lalr' }, { lexer: 'basic' }];
const WORDS = 'start: WORD+\n%import common (WORD, WS)\n%ignore WS';

describe('bytes', () => {
  it('are one character each', () => {
    const parser = new Parser(String.raw`start: "\x89" /[\x00-\xff]+/`);
    const bytes = Uint8Array.from({ length: 20_000 }, (_, i) => (i + 0x89) % 256);
    const [rest] = parser.parse(bytes).children;
    expect(Buffer.from(rest.value, 'latin1').equals(bytes.subarray(1))).to.equal(true);
    expect(parser.parse(Buffer.from([1, 0x89, 0x80, 2]), { from: 1, to: 3 }).children[0]).to.include({
      value: '\x80',
      startPos: 2,
    });
  });

  it('count against the limit', () => {
    expect(() => new Parser(WORDS, { limits: { inputLength: 2 } }).parse(new Uint8Array(3))).to.throw(LimitError);
  });
});

describe('a slice', () => {
  const lexerCallbacks = { WS: () => {} };
  for (const options of [...SETUPS, { lexerCallbacks }, { lexer: 'basic', lexerCallbacks }]) {
    it(`has the positions of the whole, with ${JSON.stringify(options)}`, () => {
      const parser = new Parser(WORDS, options);
      const text = '1\n2 ab\ncde';
      expect(parser.parse(text, { from: 3, to: 9 }).children).to.deep.equal([
        new Token('WORD', 'ab', 4, 6, 2, 3),
        new Token('WORD', 'cd', 7, 9, 3, 1),
      ]);
      expect(() => parser.parse(text, { from: 1 })).to.throw(UnexpectedInput, '2:1: ');
      expect(() => parser.parse(text, { from: 3, to: 4 })).to.throw(UnexpectedEOF, '2:3: ');
    });
  }

  it('must lie in the input', () => {
    for (const slice of [{ from: -1 }, { to: 3 }, { from: 2, to: 1 }, { from: 0.5 }, { to: '1' }]) {
      expect(() => new Parser(WORDS).parse('ab', slice)).to.throw(OptionError, 'there is no slice');
    }
  });
});

describe('parser.scan', () => {
  const found = (parser, text) => [...parser.scan(text)].map(({ from, to }) => text.slice(from, to));

  for (const options of SETUPS) {
    it(`yields each longest match without the blanks around it, with ${JSON.stringify(options)}`, () => {
      const parser = new Parser(
        'start: INT MONTH [INT]\nMONTH: "May" | "June"\n%import common.INT\n%ignore " "',
        options,
      );
      const letter = 'On 3 May 2020 we met 12 friends,\nand on  4 June  left. 5';
      expect(found(parser, letter)).to.deep.equal(['3 May 2020', '4 June']);
      expect([...parser.scan(letter)][1].tree.children[1]).to.deep.equal(new Token('MONTH', 'June', 43, 47, 2, 11));
    });
  }

  it('lets a terminal look past the match, and yields nothing empty', () => {
    expect(found(new Parser('start: /\\b\\d+(?=px)/?'), '1 22px a3px')).to.deep.equal(['22']);
  });

  it('does work in proportion to a right-recursive match', () => {
    const list = Array(2000).fill('x').join();
    expect(found(new Parser('start: "x" "," start | "x"', { limits: { work: 20_000 } }), `${list}, y`)).to.deep.equal([
      list,
    ]);
  });

  it('gives forests that outlive the scan', () => {
    const parser = new Parser('start: start "+" start | "1"', { ambiguity: 'forest' });
    expect([...parser.scan('1+1+1+ 1+1')].map(({ tree }) => tree.count())).to.deep.equal([2n, 1n]);
  });

  it('finds what trying every slice finds', () => {
    const grammar = 'start: x | start "b" x\nx: "a" | "ab" | "c" start? "c"';
    for (const engine of ['auto', 'earley']) {
      const parser = new Parser(grammar, { parser: engine, propagatePositions: true });
      const match = (text, from, to) => {
        try {
          return { from, to, tree: parser.parse(text, { from, to }) };
        } catch (error) {
          if (!(error instanceof UnexpectedInput)) throw error;
        }
      };
      const property = fc.property(fc.stringMatching(/^[abc ]{0,10}$/), (text) => {
        const expected = [];
        for (let from = 0; from < text.length; from++) {
          let longest;
          for (let to = text.length; to > from && !longest; to--) longest = match(text, from, to);
          if (longest) from = expected[expected.push(longest) - 1].to - 1;
        }
        expect([...parser.scan(text)]).to.deep.equal(expected);
      });
      fc.assert(property, { seed: 9, numRuns: 80 });
    }
  });

  it('refuses a stream of tokens', () => {
    expect(() => found(new Parser(WORDS, { lexer: () => [] }), 'a')).to.throw(OptionError, 'scan takes no');
  });
});
