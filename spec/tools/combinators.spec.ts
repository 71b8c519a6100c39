import { expect } from 'chai';
import fc from 'fast-check';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { GrammarError, Parser } from '../../lib/index.js';
import { alias, choice, grammar, left, level, literal, optional, prec } from '../../lib/tools/combinators/index.js';
import { regex, repeat, right, separated, sequence } from '../../lib/tools/combinators/index.js';

describe('combinators', () => {
  it('make the grammar that one would write', () => {
    const NEG = level('NEG');
    const text = grammar(
      {
        start: ($) => separated($.sum, ',', { trailing: true }),
        sum: ($) =>
          choice(
            alias('add', sequence($.sum, choice('+', '-'), $.sum)),
            alias('negate', prec(NEG, sequence('-', $.sum))),
            sequence($.NUMBER, optional(literal('px', { ignoreCase: true }), { placeholder: true })),
          ),
        counts: ($) => sequence(repeat('a', { min: 2 }), repeat(repeat($.OUTSIDE, { min: 1 }), { max: 3 })),
        NUMBER: regex(/[0-9]+/),
        OUTSIDE: null,
      },
      {
        ignore: [' '],
        precedence: [left('+', '-'), right(NEG)],
        inline: ['sum'],
        keepTokens: ['counts'],
        priority: { NUMBER: 2 },
      },
    );
    expect(text.trim().split(/\n+/)).to.deep.equal([
      'start: sum ("," sum)* ","?',
      '?sum: sum ("+" | "-") sum -> add',
      '    | "-" sum %prec NEG -> negate',
      '    | NUMBER ["px"i]',
      '!counts: "a"~2 "a"* (OUTSIDE+)~0..3',
      'NUMBER.2: /[0-9]+/',
      '%declare OUTSIDE',
      '%left "+" "-"',
      '%right NEG',
      '%ignore " "',
    ]);
    const parser = new Parser(text, { ambiguity: 'explicit' });
    expect(parser.parse('-1 + 2PX,').children[0].children.map((child) => child.data ?? child.value)).to.deep.equal([
      'negate',
      '2',
    ]);
  });

  it('keep any text a literal', () => {
    const text = fc.string({
      unit: fc.oneof(
        fc.constantFrom(...'"\\\n\rnxi/\u2028'),
        fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
      ),
      minLength: 1,
    });
    const property = fc.property(text, (value) => {
      expect(new Parser(grammar({ start: value })).grammar.terminals[1].literal).to.equal(value);
    });
    fc.assert(property, { seed: 9 });
  });

  it('keep the meaning of a RegExp', () => {
    const patterns = [
      /\d+/,
      /[\w\s]+/,
      /[^\W\d]/,
      /a.?/,
      /a./s,
      /a$\n?/,
      /a$\r?/m,
      /(?<x>.)\k<x>/,
      /\u{1f600}/u,
      /[^]/,
    ];
    const texts = ['1', '٣', 'é', 'a\u00a0', 'a\r', 'a\n', 'aa', 'A', '😀', '/', '\t', 'a/', 'aé'];
    for (const pattern of [...patterns, /a\bé/, /[/a]\/?/i, /\cI/, /\p{L}/u, /\\d|1/]) {
      const parser = new Parser(grammar({ start: pattern }));
      for (const text of texts.filter((one) => pattern.unicode || one !== '😀')) {
        const expected = new RegExp(pattern, `${pattern.flags}y`).exec(text)?.[0];
        const [first] = parser.scan(text);
        expect(first?.from === 0 ? text.slice(0, first.to) : undefined, `${pattern} on ${text}`).to.equal(expected);
      }
    }
  });

  it('say what is wrong', () => {
    expect(() => new Parser(grammar({ start: ($) => $.nam, name: 'a' }))).to.throw(GrammarError, 'did you mean name?');
    expect(() => sequence(alias('a', 'a'), 'b')).to.throw('can only mark a whole alternative');
    expect(() => grammar({ 'a: b': 'c' })).to.throw("'a: b' cannot be a name");
    expect(() => grammar({ start: 7 })).to.throw('expected a string, a RegExp or a combinator, not 7');
    expect(() => grammar({ start: 'a' }, { inline: ['strat'] })).to.throw('did you mean start?');
    expect(() => grammar({ start: 'a' }, { precedence: [left('a'), right('a')] })).to.throw('a precedence twice');
  });

  it('refuse arguments that would be dropped', () => {
    for (const second of ['b', /b/, sequence('b'), 2]) {
      expect(() => optional('a', second)).to.throw('use sequence for several parts');
      expect(() => repeat('a', second)).to.throw('must be { min, max }');
    }
    expect(() => separated('a', ',', { trailng: true })).to.throw('did you mean trailing?');
    expect(() => repeat('a', { min: 3, max: 1 })).to.throw('cannot repeat from 3 to 1 times');
    expect(() => grammar({ start: 'a' }, { ignore: ' ' })).to.throw("ignore must be a list, not ' '");
    expect(() => grammar({ start: 'a' }, { precedence: ['a'] })).to.throw('takes left, right and nonassoc');
    expect(() => grammar()).to.throw('needs an object of rules');
  });

  it('have types that refuse a wrong name or a misplaced alias', function () {
    this.timeout(0);
    const file = fileURLToPath(new URL('fixtures/combinators.ts', import.meta.url));
    const options = {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      module: ts.ModuleKind.NodeNext,
      lib: ['lib.es2023.d.ts'],
      types: [],
    };
    const program = ts.createProgram([file], options);
    const errors = program.getSemanticDiagnostics(program.getSourceFile(file));
    expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).to.deep.equal([]);
  });
});
