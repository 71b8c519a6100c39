import { expect } from 'chai';
import fc from 'fast-check';
import { GrammarError, LimitError, Parser, Tree, UnexpectedInput } from '../../lib/index.js';
import { runs } from '../support/random-grammars.js';
import { blocks, BLOCKS_SAMPLE, PROGRAM, SETUPS } from './support.js';

const check = (property) => fc.assert(property, runs(100));
const joined = (parts, separator, maxLength, minLength = 0) =>
  fc.array(parts, { minLength, maxLength }).map((all) => all.join(separator));

const item = fc.constantFrom('"a"', '"b"', '"ab"', 'C', 'x', 'y', 'x?', 'y*', '"a"+', 'start', '%error');
const body = joined(joined(item, ' ', 3), ' | ', 3, 1);
const grammars = fc
  .tuple(body, body, body, fc.constantFrom('', '%left "a"', '%nonassoc "a" "b"'))
  .map(([start, x, y, levels]) => `start: ${start}\n?x: ${x} | "a"\ny: ${y} | C\nC: /c+/\n%ignore " "\n${levels}`);
const parsers = fc.tuple(grammars, fc.constantFrom(...SETUPS, { lexer: 'dynamic_complete' }));
const texts = joined(fc.constantFrom('a', 'b', 'c', ' ', '@'), '', 9);

/** The result, or else the error if it is of one of these kinds. */
function outcome(action, ...kinds) {
  try {
    return action();
  } catch (error) {
    if (kinds.some((kind) => error instanceof kind)) return error;
    throw error;
  }
}

function parserOf([grammar, setup]) {
  const parser = outcome(() => new Parser(grammar, { ...setup, keepAllTokens: true }), GrammarError);
  fc.pre(parser instanceof Parser);
  return parser;
}

describe('properties of wrong and unfinished input', function () {
  this.timeout(0);

  it('recover gives a tree with all of the text, and first the error of parse', () => {
    check(
      fc.property(parsers, texts, (made, text) => {
        const parser = parserOf(made);
        const parsed = outcome(() => parser.parse(text), UnexpectedInput);
        const { tree, errors } = parser.recover(text);
        expect(tree).to.be.instanceOf(Tree);
        expect(errors[0]?.message).to.equal(parsed.message);
        const kept = [...tree.tokens()].filter((token) => !('inserted' in token)).join('');
        expect(kept.replaceAll(' ', '')).to.equal(text.replaceAll(' ', ''));
      }),
    );
  });

  it('any split into chunks gives the result of parse', () => {
    check(
      fc.property(parsers, fc.array(texts.map((text) => text.slice(0, 2))), (made, chunks) => {
        const parser = parserOf(made);
        const session = parser.interactive();
        for (const chunk of chunks) session.feed(chunk).accepts();
        const parsed = outcome(() => parser.parse(chunks.join('')), UnexpectedInput);
        expect(String(outcome(() => session.end().pretty(), UnexpectedInput))).to.equal(
          String(parsed.pretty?.() ?? parsed),
        );
        expect(session.accepts().includes('$END')).to.equal(parsed instanceof Tree);
      }),
    );
  });

  it('each prefix of a valid text that ends at a token is offered the next terminal', () => {
    check(
      fc.property(parsers, texts, (made, wrong) => {
        const parser = parserOf(made);
        // Repairing a random text is a cheap way to a valid one.
        const spelt = [...parser.recover(wrong).tree.tokens()].filter(({ type }) => type !== '$ERROR');
        const text = spelt.map(({ value }) => value || 'c').join(' ');
        const tree = outcome(() => parser.parse(text), UnexpectedInput);
        fc.pre(tree instanceof Tree);
        let end = 0;
        for (const { type, endPos } of tree.tokens()) {
          expect(parser.complete(text.slice(0, end)).suggestions.map(({ terminal }) => terminal)).to.include(type);
          end = endPos;
        }
      }),
    );
  });

  it('random text as input raises only our own errors, and is always recovered', () => {
    const all = [...SETUPS.map((setup) => new Parser(PROGRAM, setup)), blocks(), blocks({ parser: 'lalr' })];
    const pieces = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 2 }),
      fc.constantFrom(...BLOCKS_SAMPLE.split(/\b/), '\n  ', '\ufeff', '\ud800', ';', '{'),
    );
    check(
      fc.property(fc.constantFrom(...all), joined(pieces, '', 12), (parser, text) => {
        const parsed = outcome(() => parser.parse(text), UnexpectedInput);
        outcome(() => parser.parse(text, { onError: () => true }), UnexpectedInput);
        expect(parser.complete(text).from).to.be.at.most(text.length);
        const { tree, errors } = parser.recover(text);
        expect(tree).to.be.instanceOf(Tree);
        expect(errors.length === 0).to.equal(parsed instanceof Tree);
      }),
    );
  });

  it('random text as a grammar raises only our own errors', () => {
    const marks = String.raw`start a A _b : : | ( ) [ ] { } , ? * + ~ 2 .. . - -> ! "x" "" " /x/ /(/ / \ i %ignore %import %declare %left %prec %error %extend common`;
    const pieces = fc.oneof(
      { weight: 9, arbitrary: fc.constantFrom(...marks.split(' '), '\n') },
      fc.string({ unit: 'binary', maxLength: 2 }),
    );
    const property = fc.property(
      fc.constantFrom('', 'start: ', 'start: A\nA: /'),
      joined(pieces, ' ', 8),
      (head, rest) => {
        const made = outcome(() => new Parser(head + rest), GrammarError, LimitError);
        if (made instanceof Parser) expect(made.recover('xx').tree).to.be.instanceOf(Tree);
      },
    );
    fc.assert(property, runs(1000));
  });
});
