import { expect } from 'chai';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Tree } from '../../lib/index.js';
import { thicket } from './thicket.js';

describe('thicket fuzz', () => {
  let folder: string;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'thicket-fuzz-'))));
  after(() => rmSync(folder, { recursive: true }));

  function fuzz(grammar: string, flags: string[] = [], io = {}) {
    writeFileSync(join(folder, 'g.lark'), grammar);
    return thicket(['fuzz', join(folder, 'g.lark'), '--timeout', 'Infinity', ...flags], io);
  }
  const SUM = 'start: start "+" start | "x"';
  const UNDECIDED = 'start: "x"* "x"*';

  it('reports a witness, with status 1', async () => {
    const { status, stdout, stderr } = await fuzz(SUM);
    expect([status, stderr]).to.deep.equal([1, '']);
    expect(stdout)
      .to.match(/^ambiguous: "x\+x\+x"\n/)
      .and.include(`g.lark:1: ${SUM}`);
  });

  it('reports a proof, under the options that it is given', async () => {
    const { status, stdout } = await fuzz('start: "a" -> a | /[a-z]/', ['--lexer', 'basic', '--prove']);
    expect(status).to.equal(0);
    expect(stdout).to.match(/^unambiguous: .*basic lexer/);
  });

  it('fails on unknown only with --prove', async () => {
    expect((await fuzz(UNDECIDED, ['--timeout', '0'])).status).to.equal(0);
    const { status, stdout } = await fuzz(UNDECIDED, ['--timeout', '0', '--prove', '--seed', '5']);
    expect(status).to.equal(1);
    expect(stdout).to.match(/^unknown: .*\n.*seed 5/);
  });

  it('prints JSON, and with --all a list', async () => {
    const { input, readings } = JSON.parse((await fuzz(SUM, ['--format', 'json'])).stdout);
    expect([input, Tree.fromJSON(readings[1]).data]).to.deep.equal(['x+x+x', 'start']);
    const all = JSON.parse((await fuzz('start: "a"', ['--format', 'json', '--all'])).stdout);
    expect(all.map(({ verdict }) => verdict)).to.deep.equal(['unambiguous']);
  });

  it('clears its progress line on a terminal', async () => {
    const { stderr } = await fuzz(UNDECIDED, ['--timeout', '150ms'], { isTTY: true });
    expect(stderr.endsWith('\r\u001b[K')).to.equal(true);
  });

  it('refuses a bad time and a bad grammar, with status 2', async () => {
    expect(await fuzz(SUM, ['--timeout', 'soon'])).to.include({ status: 2, stdout: '' });
    expect(await fuzz('start: missing')).to.include({ status: 2, stdout: '' });
  });
});
