import { expect } from 'chai';
import { describeVerdict } from '../../lib/fuzz/index.js';
import { proofFor, SPACED, witnessFor } from './support.js';

describe('the likely cure', () => {
  const cases = {
    'a chain of one operator': [`start: start "-" start | INT${SPACED}`, '%left "-"'],
    'two operators': [`start: "-" start -> minus | start "!" | INT${SPACED}`, '%left "-"', '%left "!"'],
    'a dangling else': [`start: "if" INT "then" start ("else" start)? | "go"${SPACED}`, '%right "then" "else"'],
    'a keyword inside a word': [`start: NAME ("or" NAME)* | NAME NAME\nNAME: /[a-z]+/${SPACED}`, '%whole_words'],
  };
  for (const [name, [grammar, ...lines]] of Object.entries(cases)) {
    it(`works for ${name}`, async () => {
      const { cause } = await witnessFor(grammar);
      for (const line of lines) expect(cause.cure).to.include(line);
      await proofFor(`${grammar}${lines.join('\n')}`);
    });
  }

  it('works for a list of words inside a longer word', async () => {
    const grammar = (end: string) => `start: COLOUR? NOUN\nCOLOUR: ("red" | "blue") ${end}\nNOUN: /[a-z]+/${SPACED}`;
    const { cause } = await witnessFor(grammar(''));
    expect(cause.cure).to.include('End COLOUR with the regex /\\b/');
    await proofFor(grammar('/\\b/'));
  });

  it('works for a keyword that is also a name', async () => {
    const grammar = (guard: string) => `start: "c++"i -> language | NAME\nNAME: /${guard}[a-zA-Z+]+/`;
    const { cause } = await witnessFor(grammar(''));
    await proofFor(grammar(/\(\?!.*\)(?=;)/.exec(cause.cure)![0]));
  });
});

describe('the report', () => {
  it('shows the input, the readings, the lines, a priority and a cure', async () => {
    const witness = await witnessFor('start: name\n  | city\nname: WORD\ncity.2: WORD\nWORD: /[a-z]+/');
    expect(describeVerdict(witness).split('\n')).to.deep.equal([
      'ambiguous: "a"',
      '',
      'reading 1: [city: a]',
      '  start',
      '    city\ta',
      '',
      'reading 2: [name: a]',
      '  start',
      '    name\ta',
      '',
      "The same text can be 'city: WORD' or 'name: WORD'.",
      '  line 1: start: name',
      '  line 2: | city',
      '  line 3: name: WORD',
      '  line 4: city.2: WORD',
      '',
      'A priority decides for reading 1. It chooses a reading, and does not remove the other.',
      'Likely cure: Take what the two have in common out of one of them, or merge them and tell the cases apart after parsing.',
    ]);
  });

  it('names only the innermost rule of a chain, unless the readings then look alike', async () => {
    const bracketsOf = async (grammar: string) => (await witnessFor(grammar)).bracketed;
    const chains = 'start: p "+" p | q\np: r\nr: s\ns: "x"\nq: t\nt: "x" "+" "x"';
    expect(await bracketsOf(chains)).to.eql(['[start: [s: x] + [s: x]]', '[t: x + x]']);
    expect(await bracketsOf('start: a | b\na: c\nb: c\nc: "x"')).to.eql(['[a: x]', '[b: x]']);
    const aliases = 'start: a -> one | b -> two\na: "x" -> same\nb: "x" -> same';
    expect(await bracketsOf(aliases)).to.eql(['[one: [same: x]]', '[two: [same: x]]']);
  });

  it('shows placeholders where nothing else differs', async () => {
    const { bracketed, cause } = await witnessFor('start: [A] [A] "b"\nA: "a"');
    expect(bracketed).to.eql(['[start: a null b]', '[start: null a b]']);
    expect(cause.cure).to.include('[a [b]]');
    await proofFor('start: [A [A]] "b"\nA: "a"');
  });

  it('says what chooses the first reading', async () => {
    const chooser = async (grammar: string, options = {}) => (await witnessFor(grammar, options)).cause.chosenBy;
    expect(await chooser('start: start "+" start | "x"')).to.equal('order');
    expect(await chooser('start: start "+" start | "x"', { parser: 'lalr' })).to.equal('shift');
    expect(await chooser('start: a | b\na: "x"\nb.1: "x"', { parser: 'lalr' })).to.equal('priority');
    expect(await chooser('start: A | B\nA: "x"\nB.1: /x/')).to.equal('priority');
    expect(await chooser('start: a | b\na: "x"\nb.1: "x"', { priority: 'none' })).to.equal('order');
    expect(await chooser('start: (a | b) "x" | "q" "x" "y"\na.1: "q"\nb: "q"', { parser: 'lalr' })).to.equal(null);
  });

  it('keeps control characters of an input as text', async () => {
    const report = describeVerdict(await witnessFor('start: a | b\na: X\nb: X\nX: "\\x1b[2J"'));
    expect(report).to.include('\\u001b[2J').and.not.include('\u001b');
  });
});
