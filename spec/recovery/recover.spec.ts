import { expect } from 'chai';
import { Forest, InsertedToken, Parser, PostlexError, Token, Tree, UnexpectedInput } from '../../lib/index.js';
import { blocks, brief, nameOf, PROGRAM, SETUPS, thrownBy } from './support.js';

function recovered(parser, text) {
  const { tree, errors } = parser.recover(text);
  return [brief(tree), ...errors.map(({ repair }) => repair)];
}

describe('recover', () => {
  for (const setup of SETUPS) {
    describe(nameOf(setup), () => {
      const parser = new Parser(PROGRAM, setup);

      it('gives the tree of a correct text, and no errors', () => {
        expect(parser.recover('x = 1;')).to.deep.equal({ tree: parser.parse('x = 1;'), errors: [] });
      });

      it('inserts, skips and replaces', () => {
        expect(recovered(parser, 'x = (1 + 2;')).to.deep.equal(['start(assign(x add(1 2)))', 'inserted ")" at 1:11']);
        expect(recovered(parser, 'x = = 1;')).to.deep.equal(['start(assign(x _error(=) 1))', 'skipped "=" at 1:5']);
        expect(recovered(parser, 'x @ 1;')).to.deep.equal([
          'start(assign(x _error(@) 1))',
          'skipped "@" at 1:3 and inserted "=" at 1:4',
        ]);
      });

      it('repairs before the error, where that is cheaper', () => {
        expect(recovered(parser, 'a < b { x = 1; }')).to.deep.equal([
          'start(while(less(a b) assign(x 1)))',
          'inserted "while" at 1:1',
        ]);
      });

      it('reports every error, the first as parse does', () => {
        const text = 'x = 1\ny = 2;\nprint 1 + 2 + 3 ? ;\nz = (3;';
        const { errors } = parser.recover(text);
        expect(errors.map(({ line }) => line)).to.deep.equal([2, 3, 4]);
        const { name, message, expected } = thrownBy(() => parser.parse(text));
        expect(errors[0]).to.be.instanceOf(UnexpectedInput).and.deep.include({ name, message, expected });
      });

      it('skips ahead over what no small repair mends', () => {
        const [tree, ...repairs] = recovered(parser, `x = (1 ${'} ) '.repeat(9)}y = 2; z = 3;`);
        expect(tree).to.match(/^start\(assign\(x .*_error.*assign\(y 2\) assign\(z 3\)\)$/);
        expect(repairs).to.have.length(1);
      });

      it('finishes what is open at the end', () => {
        const { tree, errors } = parser.recover(`x = ${'('.repeat(500)}1`);
        expect(brief(tree)).to.equal('start(assign(x 1))');
        expect(errors.map(({ edits }) => edits.length)).to.deep.equal([501]);
      });

      it('marks an inserted token, which takes up no text', () => {
        const { tree, errors } = new Parser('start: "(" N ")"\nN: /\\d/', setup).recover('()');
        expect(tree.children[0]).to.be.instanceOf(InsertedToken).and.include({ type: 'N', startPos: 1, endPos: 1 });
        expect(errors[0].edits).to.deep.equal(tree.children);
      });

      it('gives a tree for the empty text, and around a bare token', () => {
        const bare = new Parser('?start: N\nN: /\\d/', setup);
        expect(brief(bare.recover('').tree)).to.equal('start(<N>)');
        expect(brief(bare.recover('@1').tree)).to.equal('start(_error(@) 1)');
      });

      it('gives %error the meaning it has in yacc', () => {
        const yacc = new Parser(`${PROGRAM}\n%extend statement: %error ";" -> bad`, setup);
        expect(recovered(yacc, 'x = 1 + + 2; y = 3;')).to.deep.equal([
          'start(bad(_error(x = 1 + + 2)) assign(y 3))',
          'skipped "x = 1 + + 2" at 1:1',
        ]);
        expect(recovered(yacc, 'while a { b = ; } c = 1; ;')[0]).to.equal(
          'start(while(a bad(_error(b =))) assign(c 1) bad(_error()))',
        );
        expect(recovered(yacc, '@; @; x = 1;')).to.have.length(2);
        expect(recovered(yacc, 'x = 1')).to.deep.equal(['start(assign(x 1))', 'inserted ";" at 1:6']);
        expect(thrownBy(() => yacc.parse('@;')).expected).not.to.include('$ERROR');
      });

      it('calls each callback and handler once', () => {
        const seen = [];
        const note = (token) => void seen.push(token.value);
        const grammar = `${PROGRAM}\nCOMMENT: /#\\w+/\n%ignore COMMENT`;
        new Parser(grammar, { ...setup, lexerCallbacks: { NUMBER: note, COMMENT: note } }).recover(
          'x = 1 #a @ #b + 2;',
        );
        new Parser(grammar, { ...setup, transformer: { NUMBER: note } }).recover('x = 3 + 4 @;');
        expect(seen).to.deep.equal(['1', '#a', '#b', '2', '3', '4']);
      });
    });
  }

  it('keeps positions only if they are asked for', () => {
    expect(new Parser(PROGRAM).recover('x = 1').tree.meta).to.deep.equal({});
    const { tree } = new Parser(PROGRAM, { propagatePositions: true }).recover('x = 1;\ny = @ 2');
    expect(tree.find('_error').meta).to.include({ line: 2, column: 5, endColumn: 6 });
    expect(tree.children[1].meta).to.include({ startPos: 7, endPos: 14 });
  });

  it('shows skipped text only to a transformer that handles it', () => {
    const transformer = { start: (children) => children, N: ({ value }) => Number(value) };
    const treeBy = (handlers) => new Parser('start: N+\nN: /\\d/', { transformer: handlers }).recover('1@2').tree;
    expect(treeBy(transformer)).to.deep.equal([1, 2]);
    expect(treeBy({ ...transformer, _error: ([text]) => text.value })).to.deep.equal([1, '@', 2]);
  });

  it('keeps every reading under explicit, and resolves a forest', () => {
    const grammar = '?start: start "+" start -> add | N\nN: /\\d/';
    expect(brief(new Parser(grammar, { ambiguity: 'explicit' }).recover('1+2@+3').tree)).to.equal(
      '_ambig(add(add(1 2) _error(@) 3) add(1 add(2 _error(@) 3)))',
    );
    for (const text of ['1+2', '1+2+'])
      expect(new Parser(grammar, { ambiguity: 'forest' }).recover(text).tree).to.be.instanceOf(Tree);
  });

  it('skips the whole text if the table leaves no way to finish', () => {
    const parser = new Parser('start: a "x"\na: "x" a | "x"', { parser: 'lalr' });
    expect(recovered(parser, 'x')).to.deep.equal(['start(_error(x))', 'skipped the whole text']);
  });

  for (const engine of ['auto', 'lalr']) {
    it(`goes on in indented blocks (${engine})`, () => {
      const parser = blocks({ parser: engine });
      const after = '\nif b:\n    print 2\nprint 3\n';
      for (const line of ['x = (1 + 2', 'x = 1 $', 'x = 1)', 'if a:\n    x = 1\n  y = 2', 'if a\n    x = 1']) {
        const [tree, ...repairs] = recovered(parser, line + after);
        expect(tree, line).to.match(/if\(variable\(b\) block\(print\(number\(2\)\)\) null\) print\(number\(3\)\)\)$/);
        expect(repairs, line).to.have.length(1);
      }
      expect(parser.recover('if a:\n    x = 1\n  y = 2').errors[0].message).to.match(/^3:3: an indentation of 2/);
    });
  }

  it("goes on with a lexer or a postlex of the user's", () => {
    const grammar = 'start: (W ";")+\nW: /\\w+/\n%ignore " "';
    const lexer = (text) =>
      [...text.matchAll(/\w+|\S/g)].map(([value]) => ({ type: /\w/.test(value) ? 'W' : 'mark', value }));
    expect(recovered(new Parser(grammar, { lexer }), 'a; b @; c; d')).to.deep.equal([
      'start(a b _error(@) c d)',
      'skipped "@" at 1:6',
      'inserted ";" at 1:13',
    ]);
    const postlex = {
      *process(tokens) {
        for (const token of tokens) {
          if (token.value === 'no') throw new PostlexError('not that', token);
          yield token;
        }
      },
    };
    const { tree, errors } = new Parser(grammar, { postlex }).recover('a; no; b;');
    expect([brief(tree), ...errors.map(({ reason }) => reason)]).to.deep.equal(['start(a _error(no; b;))', 'not that']);
  });

  it('does not recurse on the depth of what is open', () => {
    expect(new Parser(PROGRAM).recover(`x = ${'('.repeat(20_000)}`).errors).to.have.length(1);
  });

  it('does work in proportion to the number of errors', () => {
    const parser = new Parser(PROGRAM, { limits: { work: 3_000_000 } });
    expect(parser.recover('x = 1 + 2 + 3\n'.repeat(1000)).errors).to.have.length(1000);
  });

  it('does not go through all that is open at each error', () => {
    const parser = new Parser(PROGRAM, { limits: { work: 2_000_000 } });
    const { errors } = parser.recover(
      `${'while x {'.repeat(2000)}${`${'@ '.repeat(8)}y = 1 + 2 + 3 + 4;`.repeat(100)}`,
    );
    expect(errors).to.have.length(101);
    expect(errors.at(-1).edits.filter(({ value }) => value === '}')).to.have.length(2000);
  });

  it('makes up one word for all that can take its place', () => {
    const words = (stem) => Array.from({ length: 200 }, (_, index) => `"${stem}${index}"`).join(' | ');
    const grammar = `
      start: ("the" noun verb "the" noun ".")+
      !noun: ${words('cat')}
      !verb: ${words('sees')}
      %ignore " "
      %whole_words
    `;
    const parser = new Parser(grammar, { limits: { work: 5000 } });
    expect(recovered(parser, 'the the.')).to.deep.equal([
      'start(noun(<CAT0>) verb(<SEES0>) noun(<CAT0>))',
      'inserted "cat0" at 1:4, inserted "sees0" at 1:4 and inserted "cat0" at 1:8',
    ]);
  });

  it('tries each of the operators that only precedence tells apart', () => {
    const parser = new Parser('%nonassoc "<"\n%left "+"\n?start: start "<" start | start "+" start | /\\d/');
    expect(recovered(parser, '1<23').slice(1)).to.deep.equal(['inserted "+" at 1:4']);
  });
});

describe('onError', () => {
  for (const setup of [...SETUPS, { parser: 'lalr', lexerCallbacks: { NAME() {} } }] as const) {
    describe(nameOf(setup), () => {
      const parser = new Parser(PROGRAM, setup);
      const parse = (text, onError) => brief(parser.parse(text, { onError }));

      it('skips a token or some text', () => {
        expect(parse('x = = @ 1;', () => true)).to.equal('start(assign(x 1))');
        expect(parse('x = @ 1 2;', () => ({ skip: 3 }))).to.equal('start(assign(x 2))');
      });

      it('supplies tokens', () => {
        expect(parse('x = @;', () => ({ skip: 1, insert: new Token('NUMBER', '0') }))).to.equal('start(assign(x 0))');
        const close = ({ expected }) => ({ insert: new Token(expected.includes('RPAR') ? 'RPAR' : 'SEMICOLON', '') });
        expect(parse('x = ((1', close)).to.equal('start(assign(x 1))');
      });

      it('throws the error if the callback gives up or gets nowhere', () => {
        const answers = [
          undefined,
          false,
          true,
          { skip: 5 },
          { insert: new Token('EQUAL', '=') },
          { insert: new Token('LPAR', '(') },
        ];
        for (const answer of answers)
          expect(() => parse('x =', () => answer)).to.throw(UnexpectedInput, 'end of input');
      });
    });
  }

  it('gives a forest where parse does', () => {
    expect(new Parser(PROGRAM, { ambiguity: 'forest' }).parse('@', { onError: () => true })).to.be.instanceOf(Forest);
  });

  it('refuses a bad answer or callback', () => {
    const parse = (onError) => () => new Parser(PROGRAM).parse('@', { onError });
    expect(parse(() => ({ skip: -1 }))).to.throw('skip must be a whole number, not -1');
    expect(parse(() => ({ insert: 'x' }))).to.throw("a Token is needed, not 'x'");
    expect(parse(() => ({ insert: new Token('NAEM', 'x') }))).to.throw('did you mean NAME?');
    expect(parse(true)).to.throw('onError must be a function');
  });
});

describe('a repair that skips no text', () => {
  const repairs = (parser, text) => parser.recover(text).errors.map(({ repair }) => repair);

  it('does not say that it did', () => {
    expect(repairs(new Parser('start: ("a" ";" | %error ";")+'), 'a;;')).to.deep.equal(['inserted %error at 1:3']);
    expect(repairs(blocks(), 'if x:\n    y = 1\n  z = 2\n')).to.deep.equal(['went on at 3:3']);
  });
});

describe('an answer of onError', () => {
  it('is refused if it has an unknown field', () => {
    const parser = new Parser(PROGRAM);
    expect(() => parser.parse('x 1;', { onError: () => ({ skp: 1 }) })).to.throw('did you mean skip?');
    expect(() => parser.parse('x 1;', { onError: () => new Token('EQUAL', '=') })).to.throw('use skip or insert');
  });
});
