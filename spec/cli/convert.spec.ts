import { expect } from 'chai';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { GrammarError, Parser } from '../../lib/index.js';
import { thicket } from './thicket.js';

describe('grammars in other syntaxes', () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'thicket-'))));
  after(() => rmSync(folder, { recursive: true }));
  const saved = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));

  describe('thicket convert', () => {
    it('prints the grammar, and warns on standard error', async () => {
      const file = saved('g.y', '%token A\n%%\nstart: A %dprec 1;');
      expect(await thicket(['convert', file])).to.include({
        status: 0,
        stdout: '!start: A\n\n%declare A\n',
        stderr: `${file}:3:10: warning: %dprec is dropped, so every reading stays\n`,
      });
    });

    it('takes --from and --stand-ins', async () => {
      const file = saved('g.txt', 'start -> %word');
      expect(await thicket(['convert', file])).to.include({ status: 2, stdout: '' });
      expect((await thicket(['convert', file, '--from', 'nearley', '--stand-ins'])).stdout).to.include('WORD: /word/');
    });

    it('prints nothing that would not load', async () => {
      const file = saved('twice.y', "%left '+'\n%right '+'\n%%\ns: '+';");
      const { status, stdout, stderr } = await thicket(['convert', file]);
      expect([status, stdout]).to.deep.equal([2, '']);
      expect(stderr).to.include(`${file}:2:8: "+" already has a precedence`);
    });
  });

  describe('other subcommands', () => {
    it('take a yacc file, with a stand-in for each token', async () => {
      const file = saved('list.y', "%token NUM\n%%\nlist: NUM ',' NUM;");
      for (const engine of ['auto', 'lalr']) {
        const { output } = await thicket(['parse', file, '--parser', engine, '--text', 'NUM , NUM']);
        expect(output).to.equal('list\n  NUM\n  ,\n  NUM\n');
      }
    });

    it('find the dangling else in a yacc file, at its own lines', async () => {
      const file = saved('if.y', '%token IF ELSE ID\n%%\nstmt: ID\n  | IF stmt { f(); }\n  | IF stmt ELSE stmt;');
      const { status, output } = await thicket(['check', file]);
      expect(status).to.equal(1);
      expect(output).to.include(`${file}:4:5: error: "IF IF ID ELSE ID" is ambiguous`).and.include('%right IF ELSE');
      const fuzzed = await thicket(['fuzz', file, '--timeout', 'Infinity']);
      expect(fuzzed.status).to.equal(1);
      expect(fuzzed.stdout).to.include('ambiguous: "IF IF ID ELSE ID"').and.include(`${file}:5: `);
    });

    it('take a nearley file, and what it includes from beside it', async () => {
      saved('letters.ne', 'letter -> [a-z]');
      const file = saved('main.ne', '@include "letters.ne"\nmain -> letter');
      expect((await thicket(['parse', file, '--text', 'x'])).output).to.equal('main\n  letter\tx\n');
    });
  });

  describe('a Markdown file', () => {
    const page = [
      '# A grammar: with "prose',
      '```lark\nstart: a\n```',
      '```js\nstart: no\n```',
      '````markdown\n```lark\nstart: no\n```\n````',
      '```inline``` code',
      '- In a list:\n\n  ~~~ lark title\n  a: "a"\n  ~~~',
      '```lark\n  | "b"',
    ].join('\n');

    it('is its lark blocks, in order', async () => {
      for (const text of [page, page.replaceAll('\n', '\r\n')]) {
        const file = saved('page.md', text);
        expect(`${Parser.open(file, { keepCr: true }).grammar}`).to.equal('start: a\na: "a"\n    | "b"\n');
        expect((await thicket(['parse', file, '--text', 'b'])).output).to.equal('start\n  a\n');
      }
    });

    it('has errors at its own lines', () => {
      const file = saved('wrong.md', page.replace('a: "a"', 'a: b'));
      expect(() => Parser.open(file)).to.throw(GrammarError, `${file}:17:6: the rule b is not defined`);
      expect(() => Parser.open(saved('none.md', '# Prose'))).to.throw(GrammarError, 'there is no lark code block');
    });
  });
});
