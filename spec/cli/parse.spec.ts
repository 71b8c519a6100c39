import { expect } from 'chai';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Tree } from '../../lib/index.js';
import { thicket } from './thicket.js';

describe('thicket parse', () => {
  let folder, sums, words;
  const file = (name, content) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'thicket-'));
    sums = file('sums.lark', '?start: e\n?e: e "+" e -> add | N\nN: /[0-9]+/\n');
    words = file('words.lark', 'start: (WORD "\\n")+\nWORD: /[a-zé]+/\n');
  });
  after(() => rmSync(folder, { recursive: true }));
  const sum = (text, ...flags) => thicket(['parse', sums, '--text', text, ...flags]);

  it('reads --text, a file or standard input', async () => {
    const expected = { status: 0, stdout: 'add\n  1\n  2\n', stderr: '' };
    expect(await sum('1+2')).to.include(expected);
    expect(await thicket(['parse', sums, file('in.txt', '1+2')])).to.include(expected);
    expect(await thicket(['parse', sums], { stdin: '1+2' })).to.include(expected);
  });

  it('prints a result that is a bare token', async () => {
    expect((await sum('7')).stdout).to.equal('7\n');
    expect((await sum('7', '--guides')).stdout).to.equal('"7"\n');
    expect(JSON.parse((await sum('7', '--format', 'json')).stdout)).to.include({ type: 'N', value: '7' });
  });

  it('goes on after a bad file, and gives the worst status', async () => {
    const [good, bad] = [file('good.txt', '1'), file('bad.txt', '1+x')];
    const { status, stdout, stderr } = await thicket(['parse', sums, bad, good, '--format', 'json']);
    expect(status).to.equal(1);
    expect(JSON.parse(stdout)).to.nested.include({ file: good, 'tree.value': '1' });
    expect(stderr).to.include(`${bad}:1:3: unexpected`).and.include('1 | 1+x\n    |   ^');
    expect(await thicket(['parse', sums, folder, bad, good])).to.include({ status: 2, stdout: `==> ${good} <==\n1\n` });
  });

  it('draws guide lines and numbers the readings on a terminal, in colour unless NO_COLOR is set', async () => {
    const args = ['parse', sums, '--text', '1+2+3', '--ambiguity', 'explicit'];
    const { stdout } = await thicket(args, { isTTY: true, env: { NO_COLOR: '1' } });
    expect(stdout.split('\n')).to.deep.equal([
      '_ambig (2 readings)',
      '├─ reading 1: add',
      '│  ├─ add',
      '│  │  ├─ "1"',
      '│  │  └─ "2"',
      '│  └─ "3"',
      '└─ reading 2: add',
      '   ├─ "1"',
      '   └─ add',
      '      ├─ "2"',
      '      └─ "3"',
      '',
    ]);
    expect((await thicket(args, { isTTY: true })).stdout).to.include('\u001b[33mreading 1:');
  });

  it('prints shared nodes once', async () => {
    const chain = Array(40).fill(1).join('+');
    const { stdout } = await sum(chain, '--ambiguity', 'explicit');
    expect(stdout.split('\n').length).to.be.below(40 ** 3);
    const json = (await sum(chain, '--ambiguity', 'explicit', '--format', 'json')).stdout;
    expect(Tree.fromJSON(json).pretty()).to.equal(stdout);
  });

  it('counts a forest, and prints its first trees', async () => {
    const flags = ['--ambiguity', 'forest', '--max-trees', '2'];
    const { stdout } = await sum('1+2+3+4', ...flags);
    expect(stdout)
      .to.match(/^5 derivations\n[^]*reading 2:[^]*--max-trees/)
      .and.not.include('reading 3');
    const { count, trees } = JSON.parse((await sum('1+2+3+4', ...flags, '--format', 'json')).stdout);
    expect([count, trees.length]).to.deep.equal(['5', 2]);
  });

  it('prints 100,000 levels as JSON', async () => {
    const text = '['.repeat(100_000) + ']'.repeat(100_000);
    const { stdout } = await thicket(['parse', 'examples/json/json.lark', '--text', text, '--format', 'json']);
    expect(stdout).to.equal(`${'{"data":"array","children":['.repeat(100_000)}${']}'.repeat(100_000)}\n`);
  });

  it("passes the parser's options on", async () => {
    const grammar = file('options.lark', 'start: "x"\nother: "a" [B]\nB: "b"\n');
    const print = async (...flags) => (await thicket(['parse', grammar, '--start', 'other', ...flags])).output;
    expect(await print('--text', 'a')).to.equal('other\tnull\n');
    expect(await print('--text', 'a', '--no-maybe-placeholders', '--parser', 'lalr')).to.equal('other\n');
    expect(await print('--text', 'AB', '--regex-flags', 'i', '--keep-all-tokens')).to.equal('other\n  A\n  B\n');
    const blocks = ['parse', 'examples/blocks/blocks.lark', '--text', 'if a:\n\tb = 1\n  c = 2'];
    expect((await thicket([...blocks, '--postlex', 'indenter:tab-length=2,open=LPAR'])).status).to.equal(0);
    expect((await thicket([...blocks, '--postlex', 'indenter'])).stderr).to.include('<text>:3:3:');
  });

  it('names the flag that raises a limit', async () => {
    const { status, stderr } = await sum('1+2', '--limits', 'input-length=2');
    expect(status).to.equal(1);
    expect(stderr).to.match(/^<text>: .*--limits input-length=N\n$/);
    expect((await sum('1+2', '--limits', 'output-length=2')).stderr).to.include('output-length');
  });

  it('reads files as other systems save them', async () => {
    const expected = { status: 0, stdout: 'start\n  café\n  noir\n' };
    const utf16 = file('utf16.lark', Buffer.from(`\ufeff${readFileSync(words, 'utf8')}`, 'utf16le'));
    expect(await thicket(['parse', utf16], { stdin: '\ufeffcafé\r\nnoir\r\n' })).to.include(expected);
    const stdin = Buffer.from('café\nnoir\n', 'latin1');
    expect((await thicket(['parse', words], { stdin })).stderr).to.match(/<stdin>:1:4: .*--encoding/);
    const latin1 = file('latin1.lark', Buffer.from(readFileSync(words, 'utf8'), 'latin1'));
    for (const grammar of [words, latin1]) {
      expect(await thicket(['parse', grammar, '--encoding', 'latin1'], { stdin })).to.include(expected);
    }
  });

  it('says when line ends are to blame', async () => {
    const crlf = file('crlf.lark', 'start: ("a" "\\r\\n")+\n');
    expect((await thicket(['parse', crlf], { stdin: 'a\r\n' })).stderr).to.include('--keep-cr');
    expect((await thicket(['parse', crlf, '--keep-cr'], { stdin: 'a\r\n' })).status).to.equal(0);
    expect((await thicket(['parse', crlf], { stdin: 'b\r\n' })).stderr).not.to.include('note:');
    expect((await thicket(['parse', sums], { stdin: '1\n' })).stderr).to.include('without its last line break');
    expect((await thicket(['parse', words], { stdin: 'a' })).stderr).to.include('wants a line break');
  });

  it('answers a bad call with one line and status 2', async () => {
    const calls = [
      [['pares'], 'Did you mean parse?'],
      [['parse'], 'grammar'],
      [['parse', 'none.lark'], 'cannot read none.lark: no such file'],
      [['parse', folder], 'it is a folder'],
      [['parse', sums, 'none.txt'], 'cannot read none.txt: no such file'],
      [['parse', sums, '--formt', 'json'], 'Did you mean --format?'],
      [['parse', sums, '--parser', 'early'], 'earley'],
      [['parse', sums, '--limits', 'wrok=1'], 'use work'],
      [['parse', sums, '--limits', 'work=much'], 'whole number'],
      [['parse', sums, '--encoding', 'klingon'], 'unknown encoding'],
      [['parse', sums, sums, '--text', '1'], 'not both'],
    ] as const;
    for (const [args, reason] of calls) {
      const { status, stdout, stderr } = await thicket([...args]);
      expect([status, stdout], args.join(' ')).to.deep.equal([2, '']);
      expect(stderr)
        .to.match(/^thicket: .*\n$/)
        .and.include(reason);
    }
  });

  it('places an error in the grammar, with status 2', async () => {
    const grammar = file('broken.lark', 'start: missing\n');
    const { status, stderr } = await thicket(['parse', grammar, '--text', '']);
    expect(status).to.equal(2);
    expect(stderr).to.include(`${grammar}:1:8:`);
  });

  it('gives help and its version', async () => {
    expect((await thicket(['--version'])).stdout).to.match(/^\d+\.\d+\.\d+\n$/);
    expect((await thicket(['--help'])).stdout).to.include('parse');
    expect((await thicket(['help', 'parse'])).stdout).to.include('--keep-all-tokens');
  });

  it('ends quietly when the reader closes the pipe', async () => {
    const input = file('long.txt', 'word\n'.repeat(100_000));
    const child = spawn(process.execPath, ['--import=tsx', 'lib/cli/main.ts', 'parse', words, input]);
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    child.stdout.once('data', () => child.stdout.destroy());
    expect([(await once(child, 'close'))[0], stderr]).to.deep.equal([0, '']);
  });
});
