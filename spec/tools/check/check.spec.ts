import { expect } from 'chai';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { OptionError, Parser, UnexpectedInput, type ParserOptions } from '../../../lib/index.js';
import { check, type FindingCode, reportText } from '../../../lib/tools/index.js';
import { thicket } from '../../cli/thicket.js';

const CLASSIC = 'start: "a" x "c" | "a" y "d" | "b" y "c" | "b" x "d"\nx: "e"\ny: "e"';

/** With no limit on time, for grammars on which every search ends. */
const reportOn = (grammar: string, options?: ParserOptions) =>
  check(new Parser(grammar, options), { timeoutMs: Infinity });

/** For what needs no search. */
async function found(code: FindingCode, grammar: string, options?: ParserOptions) {
  const { findings } = await check(new Parser(grammar, options), { timeoutMs: 0 });
  return findings.filter((finding) => finding.code === code);
}

const messages = async (...args: Parameters<typeof found>) => (await found(...args)).map(({ message }) => message);

describe('check', () => {
  describe('rules', () => {
    const idle = 'start: "a"\nold: older A old\nolder: "o"\nA: "x"\nB: /b(/\nt{x}: x\n%import common.INT';

    it('tells unused from unreachable, and leaves libraries alone', async () => {
      expect(await messages('unused', idle)).to.eql([
        'the rule old is never used',
        'the terminal B is never used',
        'the rule t is never used',
      ]);
      const [unreachable] = await found('unreachable', idle);
      expect(unreachable).to.include({ severity: 'warning', line: 3, column: 1 });
      expect(idle.slice(unreachable.start, unreachable.end)).to.equal('older');
    });

    it('counts templates, their arguments, pieces of terminals and %ignore as uses', async () => {
      const { findings } = await reportOn('start: t{a}\nt{x}: x\na: A\nA: B "!"\nB: "b"\nS: " "\nW: S+\n%ignore W');
      expect(findings).to.eql([]);
    });

    it('reads the regexes that the loader skips', async () => {
      expect(await messages('broken-regex', idle)).to.eql(['in B: cannot use this regex: this "(" has no closing ")"']);
    });

    it('finds rules that match nothing', async () => {
      expect(await messages('unproductive', 'start: "a" | x\nx: "(" y ")"\ny: y "b"')).to.eql([
        'the rule x can match no text: every alternative needs y, which can match none',
        'the rule y can match no text: every alternative needs y again',
      ]);
    });

    it('finds cycles, in repetitions too', async () => {
      expect(await found('cyclic', 'start: start | "a"')).to.have.length(1);
      expect(await messages('cyclic', 'start: x+\nx: "a"?')).to.match(/^x\+ can go round/);
    });
  });

  describe('terminals', () => {
    const numbers = (rule: string) => `start: ${rule}\nINT.2: /[0-9]+/\nREAL: /[0-9]+\\.[0-9]+/`;

    it('finds a terminal that the lexer can never give', async () => {
      const [finding] = await found('shadowed', numbers('INT | REAL'), { lexer: 'basic' });
      expect(finding.message).to.match(/^REAL is shadowed by INT: the lexer reads the start of "\d\.\d" as INT$/);
      expect(() => new Parser(numbers('INT | REAL'), { lexer: 'basic' }).parse(finding.example!)).to.throw(
        UnexpectedInput,
      );
    });

    it('minds which terminals the lexer tries together', async () => {
      const apart = numbers('"i" INT | "r" REAL');
      expect(await found('shadowed', apart, { lexer: 'basic' })).to.have.length(1);
      expect(await found('shadowed', apart, { parser: 'lalr' })).to.eql([]);
      expect(await found('shadowed', numbers('INT | REAL'))).to.eql([]);
      expect(await messages('shadowed', numbers('INT | REAL | "r" REAL'), { parser: 'lalr' })).to.match(
        /where they are tried together/,
      );
    });

    it('calls it an overlap if some text is left, however rare', async () => {
      const grammar = 'start: A | B\nA.2: /[a-z]+/\nB: /[a-z]{1,3}|#{40}/';
      expect(await found('shadowed', grammar, { lexer: 'basic' })).to.eql([]);
      expect(await messages('overlap', grammar, { lexer: 'basic' })).to.match(
        /^B overlaps A: the lexer reads "\w" as A$/,
      );
    });

    it('reports a keyword that is also a name only where both readings go on, at the import', async () => {
      const grammar = 'start: "if" | CNAME\n%import common.CNAME';
      expect(await found('overlap', grammar, { lexer: 'basic' })).to.eql([]);
      expect(await found('overlap', grammar.replace('|', ''))).to.eql([]);
      const [finding] = await found('overlap', grammar);
      expect(finding).to.include({ example: 'if', source: 0, line: 2, column: 16 });
    });

    it('finds keywords that begin a longer word, until %whole_words is added', async () => {
      const grammar = 'start: W ("or" W | "and" W)\nW: /[a-z]+/\n%ignore " "';
      const [finding, ...others] = await found('keyword-prefix', grammar);
      expect(others).to.eql([]);
      expect(finding).to.deep.include({ example: 'ora', details: ['so can "and"'] });
      expect(new Parser(grammar).parse(`red ${finding.example}`).children).to.have.length(2);
      expect(await found('keyword-prefix', `${grammar}\n%whole_words`)).to.eql([]);
      expect(await found('keyword-prefix', grammar, { lexer: 'basic' })).to.eql([]);
    });

    it('finds a keyword whose priority cuts names short', async () => {
      const grammar = 'start: IN "!" | W\nIN.2: "in"\nW: /[a-z]+/\n%ignore " "';
      expect((await found('keyword-prefix', grammar, { lexer: 'basic' }))[0].example).to.equal('ins');
    });

    const explosive = ['(a+)+b', '(a|a)*b', '"(\\\\.|[^"])*"', '(\\w+\\s?)+;', 'x(ab|a|b)*c', '(x(a|a))+y', '(a*)*b'];
    for (const regex of explosive) {
      it(`finds that /${regex}/ backtracks`, async () => {
        expect(await found('backtracking', `start: /${regex}/`)).to.have.length(1);
      });
    }

    const tame = [
      '(a+)+',
      '"(\\\\.|[^"\\\\])*"',
      '(?>a+)+b',
      '(a++)+b',
      '(ab)*a*c',
      '(\\d+,)+;',
      '(a+\\b)+c',
      '(ab?)*a*a*c',
    ];
    for (const regex of tame) {
      it(`does not blame /${regex}/`, async () => {
        expect(await found('backtracking', `start: /${regex}/`)).to.eql([]);
      });
    }

    it('knows that a DFA shields ASCII text', async () => {
      const [shielded] = await found('backtracking', 'start: /(a+)+b/');
      expect(shielded.message).to.match(/outside ASCII$/);
      expect(shielded.example).to.match(/^a+é$/);
      expect(await messages('backtracking', 'start: /(a+)+(?=b)/')).to.match(/exponential time$/);
    });
  });

  describe('precedence', () => {
    const sums = 'start: e\ne: e "+" e | e "<" e | "-" e %prec NEG | "1"\n';

    it('is quiet when each line chooses a reading', async () => {
      const report = await reportOn(`${sums}%left "<"\n%left "+"\n%right NEG`);
      expect(reportText(report)).to.equal(
        'no findings: the grammar is LALR(1) after precedence and unambiguous; auto will use lalr\n',
      );
    });

    it('finds a line that settles nothing, and a member that no rule has', async () => {
      expect(await messages('unused-precedence', `${sums}%left "<" "+" "*" NEG\n%left "1"`)).to.eql([
        '"*" has a precedence, but no rule uses it',
        'the %left of "1" settles no conflict',
      ]);
    });

    it('finds text that precedence rejects', async () => {
      const rules = 'start: x "," "!"\nx: "a" %prec HIGH | "a" "," "a"\n';
      const grammar = `${rules}%left ","\n%left HIGH`;
      const [finding] = (await reportOn(grammar)).findings;
      expect(finding).to.include({ code: 'rejecting-precedence', severity: 'warning', line: 3, example: 'a,a,!' });
      expect(() => new Parser(grammar).parse('a,a,!')).to.throw(UnexpectedInput);
    });

    it('only notes what %nonassoc is meant to reject', async () => {
      const { findings } = await reportOn(`${sums}%nonassoc "<"\n%left "+"\n%right NEG`);
      expect(findings.map(({ severity, example }) => [severity, example])).to.eql([['note', '1<1<1']]);
    });
  });

  describe('conflicts', () => {
    it('says why the classic LR(1) grammar needs its tables', async () => {
      const report = await reportOn(CLASSIC);
      expect(reportText(report).split('\n')).to.eql([
        `2:4: warning: reduce/reduce conflict in x and y before "c" or "d", only because LALR merges states; tables: 'lr1' keeps them apart`,
        '    reduce x: "e" •  (line 2)',
        '    reduce y: "e" •  (line 3)',
        '    example: ae • c',
        "1 warning: the grammar is LR(1) and unambiguous; auto will use glr, or lalr with tables: 'lr1'",
        '',
      ]);
      const split = await reportOn(CLASSIC, { parser: 'lalr', tables: 'lr1' });
      expect(split).to.deep.include({ findings: [], grammarClass: 'LR(1)', engine: 'lalr' });
    });

    it('tells a need for lookahead from ambiguity', async () => {
      const report = await reportOn('start: x "z" "1" | y "z" "2"\nx: "m"\ny: "m"');
      expect(report.findings.map(({ code }) => code)).to.eql(['lookahead-conflict']);
      expect(report).to.include({ grammarClass: 'not LR(1)', verdict: 'unambiguous', engine: 'glr' });
    });

    it('gives a rule full of operators one finding, with an input that has two trees', async () => {
      const grammar = `start: e\ne: "1" | ${[...'+-*/%'].map((operator) => `e "${operator}" e`).join(' | ')}`;
      const { findings } = await reportOn(grammar);
      expect(findings.map(({ code }) => code)).to.eql(['ambiguous']);
      expect(new Parser(grammar, { ambiguity: 'forest' }).parse(findings[0].example!).isAmbiguous).to.be.true;
    });

    it('finds ambiguity that only the lexer makes', async () => {
      const { findings, grammarClass } = await reportOn('start: (A | B)+\nA: "a"\nB: "aa"');
      expect(grammarClass).to.equal('LALR(1)');
      expect(findings.find(({ code }) => code === 'ambiguous')).to.include({ example: 'aa', severity: 'error' });
    });

    it('shows a row of tokens where terminals have no text', async () => {
      const { findings, verdict } = await reportOn('start: start "+" start | NUM\n%declare NUM');
      expect(verdict).to.equal('ambiguous');
      expect(findings[0].message).to.match(/^the row of tokens NUM "\+" NUM "\+" NUM is ambiguous/);
      expect(findings[0].example).to.equal(undefined);
    });

    it('leaves undecided what it had no time for', async () => {
      expect(await found('undecided-conflict', 'start: "a" start "a" | "b" start "b" | "a" | "b"')).to.not.be.empty;
    });

    it('checks what it can when the table is too large', async () => {
      const report = await reportOn(`${CLASSIC}\nz: "z"`, { parser: 'earley', limits: { tableStates: 3 } });
      expect(report).to.include({ grammarClass: 'unknown', engine: null });
      expect(report.findings.map(({ code }) => code)).to.eql(['unused']);
    });
  });

  it('gives plain data, and refuses a wrong option', async () => {
    const report = await reportOn(CLASSIC);
    expect(structuredClone(report)).to.eql(report);
    expect(await check(new Parser(CLASSIC), { timeoutMs: -1 }).catch((error) => error)).to.be.instanceOf(OptionError);
  });

  describe('the command', () => {
    let folder: string;
    before(() => (folder = mkdtempSync(join(tmpdir(), 'thicket-'))));
    after(() => rmSync(folder, { recursive: true }));

    const run = (grammar: string, ...flags: string[]) => {
      writeFileSync(join(folder, 'g.lark'), grammar);
      return thicket(['check', join(folder, 'g.lark'), '--timeout', 'Infinity', ...flags]);
    };

    it('fails for errors, and with --strict for warnings', async () => {
      expect((await run('start: start start | "a"')).status).to.equal(1);
      expect((await run('start: "a" | x\nx: x "b"')).status).to.equal(1);
      expect((await run(CLASSIC)).status).to.equal(0);
      expect((await run(CLASSIC, '--strict')).status).to.equal(1);
      expect((await run('start: "a"', '--strict')).status).to.equal(0);
      expect((await run('start: missing')).status).to.equal(2);
    });

    it('prints places, or JSON', async () => {
      expect((await run(CLASSIC)).stdout).to.match(/g\.lark:2:4: warning: reduce\/reduce/);
      expect(JSON.parse((await run(CLASSIC, '--format', 'json')).stdout).findings[0]).to.include({
        code: 'lalr-conflict',
        line: 2,
      });
    });
  });
});
