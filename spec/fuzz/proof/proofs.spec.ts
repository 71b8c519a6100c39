import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { Indenter, Parser } from '../../../lib/index.js';
import { COMMON, inquiryAfter, proofFor, SPACED, witnessFor } from '../support.js';
import { proofsOf } from './oracle.js';

describe('proofs about the rules', () => {
  const proofs = (grammar: string) => proofsOf(new Parser(grammar)).join('\n');

  it('take a table without conflicts, also after precedence', async () => {
    expect(await proofFor('start: "a" start "b" |')).to.match(/^the LALR\(1\) table has no conflict, /);
    expect(await proofFor('start: start "+" start | "x"\n%left "+"')).to.include('after precedence');
  });

  it('take an LR(1) grammar that is not LALR(1)', async () => {
    const grammar = 'start: "a" e "c" | "a" f "d" | "b" f "c" | "b" e "d"\ne: "e" e | "e"\nf: "e" f | "e"';
    expect(proofs(grammar)).to.include('the grammar is LR(1)');
    expect(await proofFor(grammar, { tables: 'lr1' })).to.include('the LR(1) table');
  });

  it('take more lookahead, beside precedence', async () => {
    const grammar = 'start: a "x" "y" e | b "x" "z" e\na: "q"\nb: "q"\ne: e "+" e | "n"\n%left "+"';
    expect(await proofFor(grammar)).to.include('dead end');
  });

  it('take a choice that is settled after any number of tokens', () => {
    expect(proofs('start: a c "x" | b c "y"\na: "q"\nb: "q"\nc: "(" c ")" | "c"')).to.include('noncanonical');
  });

  it('take palindromes', async () => {
    expect(await proofFor('start: "a" start "a" | "b" start "b" | "a" | "b" |')).to.include('no alternative overlaps');
  });

  it('are not misled by terminals without text', async () => {
    const { proof, witnesses } = inquiryAfter(200, 'start: start PLUS start | N\n%declare PLUS N');
    expect([proof, witnesses]).to.deep.equal([undefined, []]);
    await proofFor('start: start PLUS N | N\n%declare PLUS N');
  });
});

describe('proofs about the lexer', () => {
  const harmless = {
    'keywords beside names': `start: (("let" CNAME | CNAME) "=" CNAME ";")+\n%whole_words${SPACED}`,
    '"<" beside "<="': `start: INT ("<" | "<=" | "<<") INT${SPACED}`,
    'INT beside FLOAT': `start: (INT | FLOAT) ("," (INT | FLOAT))*${SPACED}`,
    'names side by side': `start: (CNAME | SIGNED_NUMBER | ESCAPED_STRING)*${SPACED}`,
    'keywords that a lookahead keeps out of names': `start: ("true" | NAME)+\nNAME: /(?!true\\b)\\w+/\n%whole_words${SPACED}`,
    'a dropped token that may lie at two places': `start: "a" _GAP "b"\n_GAP: / +/${SPACED}`,
    'a word boundary': `start: (A | B)+\nA: /a\\b/\nB: /aa\\b/${SPACED}`,
    JSON: readFileSync(new URL('../../../examples/json/json.lark', import.meta.url), 'utf8'),
  };
  for (const [name, grammar] of Object.entries(harmless)) it(`take ${name}`, () => proofFor(grammar));

  const harmful = {
    'one text cut two ways': ['start: (A | AB | B)+\nA: "a"\nB: "b"\nAB: "ab"', 'ab'],
    'a keyword that is also a name': [`start: "true" -> yes | CNAME\n%whole_words${SPACED}`, 'true'],
    'a token that can be ignored': ['start: "a" NL? "b"\nNL: "\\n"\n%ignore NL', 'a\nb'],
    'a token that begins with what can be ignored': [`start: "=" /[ a]+/ "."${SPACED}`, /^= [ a]\.$/],
    'a comment that begins with an operator': [
      `!start: INT ("/" "-" | "-") INT\n%ignore CPP_COMMENT\n%ignore "\\n"${COMMON}`,
      /\/\/\//,
    ],
    'a lazy regex': ['start: (A | B)+\nA: /a+?/\nB: "aa"', 'aa'],
    'the order of alternatives in a regex': ['start: A "b" | B\nA: /a|ab/\nB: "ab"', 'ab'],
    'a lookahead that makes the longer match fail': ['start: A "b" | B\nA: /a(?=bb)b|a/\nB: "ab"', 'ab'],
    'an atomic group that makes it fail': ['start: A "b" | B\nA: /(?>ab|a)b|a/\nB: "ab"', 'ab'],
    'a large count that ends it': ['start: A "a" | B\nA: /a{500}/\nB: /a{501}/', 'a'.repeat(501)],
    'letters outside ASCII': ['start: A | B\nA: /\\w/\nB: /[^\\x00-\\u03b0\\u03b2-\\U0010ffff]/', 'α'],
    case: ['start: A | B\nA: "k"i\nB: "K"', 'K'],
    'a lookbehind at a byte-order mark': ['start: A | B\nA: /(?<=\\ufeff)a/\nB: "a"', undefined],
  };
  for (const [name, [grammar, input]] of Object.entries(harmful)) {
    it(`see ${name}`, async () => {
      expect(proofsOf(new Parser(grammar as string))).to.deep.equal([]);
      if (input === undefined) return;
      const witness = await witnessFor(grammar as string);
      expect(witness.cause.kind).to.equal('lexical');
      if (input instanceof RegExp) expect(witness.input).to.match(input);
      else expect(witness.input).to.equal(input);
    });
  }

  it('depend on the lexer', async () => {
    const grammar = 'start: (WORD | ONE)+\nWORD: /[a-z]+/\nONE: "1"';
    await proofFor(grammar);
    await witnessFor(grammar, { lexer: 'dynamic_complete' });
    await proofFor(`start: ESCAPED_STRING+${COMMON}`, { lexer: 'dynamic_complete' });
    const keyword = 'start: "a" -> keyword | /[a-z]/';
    await witnessFor(keyword);
    expect(await proofFor(keyword, { lexer: 'basic' })).to.include('basic lexer');
    expect(await proofFor(keyword, { parser: 'lalr' })).to.include('contextual lexer');
  });

  it('let each stack of an LALR parser lex for itself', async () => {
    const grammar = 'start: a "x" ONE | "q" "x" TWO\na: "q"\nONE: /[0-9]/\nTWO: /[1-9]/';
    expect((await witnessFor(grammar, { parser: 'lalr' })).input).to.match(/^qx[1-9]$/);
    await proofFor(grammar, { parser: 'lalr', lexer: 'basic' });
  });

  it("say nothing of a lexer of the user's", () => {
    const lexer = (text: string) => [...text].map((value) => ({ type: 'LETTER', value }));
    expect(inquiryAfter(50, 'start: "a" -> a | LETTER\n%declare LETTER', { lexer }).proof).to.equal(undefined);
  });

  it('take an Indenter, whose tokens the search can write', async () => {
    const grammar = (sum: string) => String.raw`
      start: "if" ":" _NEWLINE _INDENT sum _NEWLINE _DEDENT
      sum: ${sum} | "x"
      _NEWLINE: /(\n *)+/
      %ignore " "
      %declare _INDENT _DEDENT`;
    await proofFor(grammar('sum "+" "x"'), { postlex: new Indenter() });
    const { input } = await witnessFor(grammar('sum "+" sum'), { postlex: new Indenter() });
    expect(input).to.match(/^if :\n +x \+ x \+ x\n$/);
  });
});
