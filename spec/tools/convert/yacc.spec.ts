import { expect } from 'chai';
import { GrammarError, Parser } from '../../../lib/index.js';
import { convertYacc } from '../../../lib/tools/index.js';

const lines = (text) => convertYacc(text).text.trim().split(/\n+/);
const warnings = (text) => convertYacc(text).warnings.map(({ line, message }) => `${line}: ${message}`);
const parserOf = (text, options = {}) =>
  new Parser(convertYacc(text, { standIns: true }), { lexer: 'basic', ...options });

const CALCULATOR = String.raw`%{
  #include <stdio.h> /* %% */
%}
%union { int number; struct { char *text; } name; }
%define api.value.type {union}
%token <std::vector<std::pair<int, int>>> NUM 258 "number"
%token PLUS "+" IF _("if")
%left "+" '-'
%left '*'
%precedence NEG
%start lines
%%
exp[result]: NUM { $$ = '}'; /* } */ puts("}"); if (1) { /* nested */ } }
  | exp[a] PLUS exp[b] | exp '-' exp | exp '*' exp
  | '-' exp %prec NEG | "if" "number"
lines /* no semicolon above */ : %empty | lines exp '\n' ; | lines error '\n' ;;
%type <int> exp;
%%
int main() { return "{" [0] ' ; }
`;

describe('convertYacc', () => {
  it('ends a prologue outside its strings and comments', () => {
    expect(convertYacc(`%{ char q = '"', *s = "%}"; /* %} */ %}\n%%\ns: 'a';`).text).to.include('!s: "a"');
  });

  it('refuses a wrong call', () => {
    expect(() => convertYacc()).to.throw('must be a string or { text, file }');
    expect(() => convertYacc('%%\na: ;', { standins: true })).to.throw('did you mean standIns?');
  });

  it('carries over tokens, aliases, precedence, %prec, %empty, %start and error', () => {
    expect(lines(CALCULATOR)).to.deep.equal([
      '?start: lines',
      '!exp: NUM',
      '    | exp PLUS exp',
      '    | exp "-" exp',
      '    | exp "*" exp',
      '    | "-" exp %prec NEG',
      '    | IF NUM',
      '!lines:',
      '    | lines exp "\\n"',
      '    | lines %error "\\n"',
      '%declare NUM',
      'PLUS: "+"',
      'IF: "if"',
      '%left PLUS "-"',
      '%left "*"',
      '%right NEG',
    ]);
    expect(warnings(CALCULATOR)).to.deep.equal([]);
    expect(new Parser(convertYacc(CALCULATOR).text).engine).to.equal('lalr');
  });

  it('gives one reading where precedence settles it, with stand-ins for the tokens', () => {
    expect(parserOf(CALCULATOR, { ambiguity: 'forest' }).parse('- NUM + NUM * NUM\n').count()).to.equal(1n);
  });

  it('keeps tokens apart that share characters, and stand-ins apart from strings', () => {
    const parser = parserOf(`%token A\n%% s: '<' '=' | "<=" | A | 'A';`, { ambiguity: 'forest' });
    for (const text of ['<=', '< =', 'A', '<A>']) expect(parser.parse(text).count()).to.equal(1n);
  });

  it('gives legal and distinct names', () => {
    expect(lines('%token tNum T.NUM\n%% Top-Level: start _x tNum T.NUM; start: ; _x: x; x: ;')).to.deep.equal([
      '// start is now start_2',
      '// x is now x_2',
      '// T.NUM is now T_NUM_2',
      '?start: top_level',
      '!top_level: start_2 x T_NUM T_NUM_2',
      '!start_2:',
      '!x: x_2',
      '!x_2:',
      '%declare T_NUM',
      '%declare T_NUM_2',
    ]);
  });

  it("reads C's escapes", () => {
    expect(lines(String.raw`%% start: '\'' '"' '\\' '\0' '\x41' '\101' '\v';`)).to.deep.equal([
      String.raw`!start: "'" "\"" "\\" "\x00" "A" "A" "\x0b"`,
    ]);
  });

  it('warns of what it cannot carry over, at its line', () => {
    const grammar = `%token END 0 A\n%no-default-prec\n%precedence '='\n%%\ns: A {} '=' %dprec 1\n| END %prec A\n| %?{ ok } A\n| A;`;
    expect(warnings(grammar)).to.deep.equal([
      '2: %no-default-prec is dropped',
      '3: %precedence becomes %right, which also settles a conflict within this level',
      '5: this mid-rule action is dropped, with any conflict that it causes',
      '5: %dprec is dropped, so every reading stays',
      '6: END, the end of the input, becomes a token like any other',
      '6: A has no precedence, so this %prec is dropped',
      '7: %? is dropped, so every reading stays',
      '8: this alternative repeats an earlier one: two readings there, but one here',
    ]);
  });

  for (const [text, message] of [
    ['%%\ns: expr;\nexp: ;', 'g.y:2:4: expr is neither a token nor a rule; did you mean exp?'],
    ['%token s\n%%\ns: ;', 'g.y:3:1: s is a token, so it cannot have rules'],
    ['%start t\n%%\ns: ;', 'g.y:1:8: t has no rules'],
    ['%%\ns: "";', 'g.y:2:4: a token cannot be an empty string'],
    ['%%\ns: { open', 'g.y:2:10: unexpected end of input in a yacc grammar; the "{" at 2:4 is still open'],
    ['s: a;', 'g.y:1:1: unexpected'],
  ]) {
    it(`refuses ${JSON.stringify(text)}`, () => {
      expect(() => convertYacc({ text, file: 'g.y' })).to.throw(GrammarError, message);
    });
  }

  it("places a parser's errors in the original", () => {
    const conversion = convertYacc({ text: `%%\ns: a | b;\na: 'x';\nb: 'x';`, file: 'g.y' });
    expect(() => new Parser(conversion, { parser: 'lalr' })).to.throw(GrammarError, /^g\.y:[34]:4: /);
  });
});
