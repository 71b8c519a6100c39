import { expect } from 'chai';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { Indenter, LimitError, LoadError, OptionError, Parser, UnexpectedInput } from '../../lib/index.js';
import { pack, unpack } from '../../lib/saved/records.js';

const SUM = 'start: sum\n?sum: sum "+" sum -> add | NUMBER\n%import common.NUMBER\n%ignore " "';
const example = (path: string) => new URL(`../../examples/${path}`, import.meta.url);
const read = (path: URL) => readFileSync(path, 'utf8');

describe('save and load', () => {
  for (const name of ['json', 'calculator', 'query']) {
    for (const engine of ['auto', 'earley', 'glr'] as const) {
      it(`keep the ${name} example whole, on ${engine}`, () => {
        const parser = Parser.open(example(`${name}/${name}.lark`), { parser: engine, propagatePositions: true });
        const loaded = Parser.load(parser.save());
        const text = read(example(`${name}/sample.txt`));
        expect(loaded.compiled).to.eql(parser.compiled);
        expect(loaded.options).to.eql(parser.options);
        expect(loaded.parse(text)).to.eql(parser.parse(text));
        expect(() => loaded.parse('\u0000')).to.throw(UnexpectedInput);
        expect(loaded.save()).to.equal(parser.save());
      });
    }
  }

  it('take the JSON parsed, indented or with its keys in another order', () => {
    const saved = JSON.parse(new Parser(SUM).save());
    const reordered = Object.fromEntries(Object.entries(saved).reverse());
    for (const form of [saved, JSON.stringify(saved, null, 2), reordered]) {
      expect(Parser.load(form).parse('1+2').data).to.equal('start');
    }
  });

  it('let options change that shaped nothing', () => {
    const saved = new Parser(SUM, { limits: { inputLength: 9, work: Infinity } }).save();
    expect(Parser.load(saved, { ambiguity: 'forest', lexer: 'basic' }).parse('1+2+3').count()).to.equal(2n);
    const loaded = Parser.load(saved, { limits: { forestSize: 1000 } });
    expect(loaded.options.limits).to.include({ inputLength: 9, work: Infinity, forestSize: 1000 });
    expect(() => loaded.parse('1+2+3+4+5+6')).to.throw(LimitError);
  });

  it('refuse to change the others, but take them unchanged', () => {
    const saved = new Parser(SUM, { keepAllTokens: true }).save();
    for (const [name, value] of Object.entries({ keepAllTokens: false, parser: 'lalr', start: 'sum', tables: 'lr1' })) {
      expect(() => Parser.load(saved, { [name]: value })).to.throw(OptionError, `the option ${name} was saved as`);
    }
    expect(Parser.load(saved, { keepAllTokens: true, start: 'start', parser: undefined }).engine).to.equal('glr');
    expect(() => Parser.load(saved, { ambiguty: 'forest' } as any)).to.throw(OptionError, 'did you mean ambiguity');
  });

  it('take functions again', () => {
    const seen: string[] = [];
    const transformer = { start: ([value]) => value, add: ([a, b]) => a + b, NUMBER: Number };
    const lexerCallbacks = { NUMBER: ({ value }) => void seen.push(value) };
    expect(Parser.load(new Parser(SUM).save(), { transformer, lexerCallbacks }).parse('1+2')).to.equal(3);
    expect(seen).to.eql(['1', '2']);
  });

  it('report a missing postlex', () => {
    const options = { parser: 'lalr', postlex: new Indenter() } as const;
    const parser = Parser.open(example('blocks/blocks.lark'), options);
    const text = read(example('blocks/sample.txt'));
    expect(() => Parser.load(parser.save())).to.throw(OptionError, 'saved with a postlex');
    expect(Parser.load(parser.save(), options).parse(text)).to.eql(parser.parse(text));
  });

  it('report a missing lexer', () => {
    const lexer = (text: string) => [{ type: 'NUMBER', value: text }];
    const saved = new Parser(SUM, { lexer }).save();
    expect(() => Parser.load(saved)).to.throw(OptionError, 'saved with a lexer');
    expect(String(Parser.load(saved, { lexer }).parse('one').children[0])).to.equal('one');
  });

  it('refuse what is no saved parser, or a newer one', () => {
    for (const wrong of ['', 'null', SUM, {}, [], null, undefined, 7, { format: 'thicket-parser', version: 1 }]) {
      expect(() => Parser.load(wrong as any)).to.throw(LoadError, 'not a saved parser');
    }
    expect(() => Parser.load({ format: 'thicket-parser', version: 2 })).to.throw(LoadError, /version 2.*newer/);
  });

  it('notice a changed character and a cut', () => {
    const saved = new Parser(SUM).save();
    const property = fc.property(fc.nat(saved.length - 1), fc.constantFrom('0', '7', 'x', ','), (at, character) => {
      fc.pre(saved[at] !== character);
      expect(() => Parser.load(saved.slice(0, at) + character + saved.slice(at + 1))).to.throw(LoadError);
      expect(() => Parser.load(saved.slice(0, at))).to.throw(LoadError);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('pack any list and record', () => {
    const { data } = fc.letrec((tie) => ({
      data: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(null, true, 0, 1, 'a', ''),
        fc.array(tie('data'), { maxLength: 3 }),
        fc.dictionary(fc.constantFrom('a', 'b', 'c'), tie('data'), { noNullPrototype: true }),
      ),
    }));
    fc.assert(
      fc.property(data, (value) => void expect(unpack(pack([value]))).to.eql([value])),
      { seed: 1 },
    );
  });
});

describe('a parser saved in version 1', () => {
  const saved = read(new URL('fixtures/version-1.json', import.meta.url));
  const flat = (node) => (node?.children ? `${node.data}(${node.children.map(flat).join(' ')})` : String(node));

  it('parses', () => {
    expect(flat(Parser.load(saved).parse(`LET a = 1 + 2 ^ 3 ^ b; let c; 'x' "y" 'z'`))).to.equal(
      'start(list(let(a add(1 raise(2 raise(3 b)))) let(c null) ' +
        `statement(_ambig(phrase(phrase('x' "y") 'z') phrase('x' phrase("y" 'z'))))))`,
    );
  });

  it('has no field that the model has since lost or renamed', () => {
    const old = Parser.load(saved);
    const fields = (parser: Parser) =>
      [0, 2].flatMap((part) => JSON.parse(JSON.parse(parser.save()).content[part])[0].flat());
    expect(fields(new Parser(old.grammar.sources[0].text))).to.include.members(fields(old));
  });
});
