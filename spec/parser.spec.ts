import { expect } from 'chai';
import { Discard, HandlerError, OptionError, Parser, Token, transform } from '../lib/index.js';
import { brief, GENERAL, onEveryEngine, thrownBy } from './support/plain.js';

const SUMS = '?start: start "+" start -> add | N -> number\nN: /\\d+/\n%ignore /\\s+/';

describe('options', () => {
  const refusals = [
    [{ keep_all_tokens: true }, 'did you mean keepAllTokens?'],
    [{ parser: 'early' }, "did you mean 'earley'?"],
    [{ parser: 'cyk' }, "'auto' takes the same grammars"],
    [{ parser: 'lalr', ambiguity: 'explicit' }, "use parser 'auto'"],
    [{ parser: 'lalr', lexer: 'dynamic' }, "use parser 'auto'"],
    [{ lexer: 'contextual' }, "needs parser 'lalr'"],
    [{ lexer: 'dynamic', postlex: { process: (tokens) => tokens } }, "use lexer 'basic'"],
    [{ strict: 'yes' }, 'must be true or false'],
    [{ regexFlags: 'g' }, 'i, m, s and x'],
    [{ limits: { forestsize: 1 } }, 'did you mean forestSize?'],
    [{ limits: { work: NaN } }, 'must be a number'],
    [{ lexerCallbacks: { M: () => {} } }, 'did you mean N?'],
    [null, 'must be an object'],
  ] as const;
  for (const [options, advice] of refusals) {
    it(`are refused with "${advice}" for ${JSON.stringify(options)}`, () => {
      expect(() => new Parser(SUMS, options as any)).to.throw(OptionError, advice);
    });
  }

  it('may be undefined', () => {
    expect(new Parser(SUMS, { parser: undefined, lexer: undefined }).options).to.include({
      parser: 'auto',
      lexer: 'dynamic',
    });
  });

  it('name one of several start rules at each parse', () => {
    const grammar = 'a: "x"\n_b: "x" a';
    expect(
      onEveryEngine(grammar, { start: ['a', '_b'] }, (parser) => brief(parser.parse('xx', { start: '_b' }))),
    ).to.equal('_b(a())');
    expect(() => new Parser(grammar, { start: ['a', '_b'] }).parse('x')).to.throw(OptionError, 'a or _b');
    expect(() => new Parser(grammar, { start: 'a' }).parse('x', { start: 'b' })).to.throw(
      OptionError,
      'unknown start rule b',
    );
  });
});

describe('tokens of the user', () => {
  it('may have no text', () => {
    expect(brief(new Parser('start: X\n%declare X').interactive().feedToken(new Token('X')).end())).to.equal('start()');
  });

  it('need a function to name their terminals', () => {
    expect(() => new Parser(SUMS).parseTokens([1], { terminal: 3 as any })).to.throw(OptionError, 'must be a function');
  });
});

describe('shaping', () => {
  it('drops a token in one rule and keeps it in another', () => {
    expect(
      onEveryEngine('start: "x" kept X "x" [Y] "x"\n!kept: "x"\nX: "x"\nY: "y"', {}, (parser) =>
        brief(parser.parse('xxxxx')),
      ),
    ).to.equal('start(kept(x) x null)');
  });

  it('gives a tree the span of all its tokens, dropped ones too, and an empty one none', () => {
    const grammar = 'start: none "(" N ")" none\nnone:\nN: "1"\n%ignore /\\s/';
    const metas = onEveryEngine(grammar, { propagatePositions: true }, (parser) => {
      const tree = parser.parse(' (1\n) ');
      return [tree.meta, tree.children[0].meta];
    });
    expect(metas).to.deep.equal([{ startPos: 1, endPos: 5, line: 1, column: 2, endLine: 2, endColumn: 2 }, {}]);
  });
});

describe('the transformer option', () => {
  const handlers = { add: ([a, b]) => `(${a}+${b})`, number: ([n]) => n, N: (token) => Number(token.value) };

  it('gives what transform gives', () => {
    const value = onEveryEngine(SUMS, { transformer: handlers }, (parser) => parser.parse('1+2+3'));
    expect(value)
      .to.equal('((1+2)+3)')
      .and.equal(transform(new Parser(SUMS).parse('1+2+3'), handlers));
  });

  it('runs no handler for a reading that loses, nor for a dropped token', () => {
    for (const parser of GENERAL) {
      const calls = [];
      const transformer = { $rule: (_, node) => calls.push(node.data), $TOKEN: (token) => calls.push(token.value) };
      new Parser(SUMS, { parser, transformer }).parse('1+2+3');
      expect(calls.join(' ')).to.equal('1 number 2 number add 3 number add');
    }
  });

  it('inlines ?rule by its children before any is discarded', () => {
    const transformer = { B: () => Discard };
    expect(brief(new Parser('?start: A B\nA: "a"\nB: "b"', { transformer }).parse('ab'))).to.equal('start(a)');
  });

  it('sees _ambig nodes, and serves the trees of a forest', () => {
    const transformer = { ...handlers, _ambig: (readings) => readings.join(' or ') };
    const explicit = onEveryEngine(SUMS, { transformer, ambiguity: 'explicit' }, (parser) => parser.parse('1+2+3'));
    expect(explicit).to.equal('((1+2)+3) or (1+(2+3))');
    expect([...new Parser(SUMS, { transformer, ambiguity: 'forest' }).parse('1+2+3').trees()].join(' or ')).to.equal(
      explicit,
    );
  });

  it('reports the rule and place of a handler that throws', () => {
    const cause = new Error('no');
    const add = () => {
      throw cause;
    };
    const error = thrownBy(() => new Parser(SUMS, { transformer: { ...handlers, add } }).parse('\n 1+2'));
    expect(error).to.be.instanceOf(HandlerError).and.include({ rule: 'add', line: 2, column: 2, cause });
  });

  it('may parse again from inside a handler', () => {
    for (const engine of GENERAL) {
      const number = ([n]) => (n === 9 ? parser.parse('4+5+6') : n);
      const parser = new Parser(SUMS, { parser: engine, transformer: { ...handlers, number } });
      expect(parser.parse('1+9+3')).to.equal('((1+((4+5)+6))+3)');
    }
  });
});

describe('a forest', () => {
  it('is whole when it takes large buffers from its parser, whatever the size of the one before', () => {
    const parser = new Parser(SUMS, { ambiguity: 'forest' });
    const sizes = [40, 40, 35, 45, 3];
    const forests = sizes.map((operands) => parser.parse(Array(operands).fill(1).join('+')));
    const catalan = (n) => (n === 0n ? 1n : (catalan(n - 1n) * (4n * n - 2n)) / (n + 1n));
    expect(forests.map((forest) => forest.count())).to.deep.equal(
      sizes.map((operands) => catalan(BigInt(operands - 1))),
    );
  });

  it('outlasts later parses', () => {
    for (const engine of GENERAL) {
      const parser = new Parser(SUMS, { parser: engine, ambiguity: 'forest' });
      const first = parser.parse('1+2+3+4');
      parser.parse('5+6');
      expect([first.count(), brief(first.resolve())]).to.deep.equal([5n, brief(new Parser(SUMS).parse('1+2+3+4'))]);
    }
  });
});
