import { expect } from 'chai';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { servePlayground } from '../../lib/cli/playground-server.js';
import { thicket } from './thicket.js';

describe('thicket playground', () => {
  let root, server, given;

  before(async () => {
    root = mkdtempSync(join(tmpdir(), 'thicket-server-'));
    const folder = join(root, 'assets');
    mkdirSync(folder);
    copyFileSync(new URL('../../playground/index.html', import.meta.url), join(folder, 'index.html'));
    writeFileSync(join(folder, 'page.js'), 'page');
    writeFileSync(join(root, 'beside.txt'), 'not an asset');
    server = await servePlayground({ folder, port: 0, given: () => given() });
  });
  beforeEach(() => (given = () => ({ title: 'g.lark', grammar: "// </script><!-- $& $'", input: 'private' })));
  after(() => {
    server.close();
    rmSync(root, { recursive: true });
  });

  function get(path, options = {}): Promise<any> {
    return new Promise((resolve, reject) => {
      const answer = async (response) =>
        resolve({ status: response.statusCode, ...response.headers, body: await text(response) });
      request({ host: '127.0.0.1', port: server.address().port, path, agent: false, ...options }, answer)
        .on('error', reject)
        .end();
    });
  }

  it('listens on the loopback address alone', () => {
    expect(server.address().address).to.equal('127.0.0.1');
  });

  it('serves its assets, under a strict policy', async () => {
    const response = await get('/page.js?x=1');
    expect(response).to.include({ status: 200, body: 'page', 'content-type': 'text/javascript; charset=utf-8' });
    expect(response['content-security-policy'])
      .to.match(/^default-src 'none'/)
      .and.not.contain('unsafe');
  });

  it('writes the given files into the page as data', async () => {
    expect(JSON.parse(/id="given">([^<]*)<\/script>/.exec((await get('/')).body)[1])).to.eql(given());
  });

  it('serves nothing else', async () => {
    for (const path of ['/../beside.txt', '/%2e%2e/beside.txt', '//', '/%', '/g.lark']) {
      expect((await get(path)).status, path).to.equal(404);
    }
    expect((await get('/', { method: 'POST' })).status).to.equal(405);
  });

  it('refuses a foreign Host header', async () => {
    for (const host of ['example.test', '127.0.0.1.example.test', 'localhost.example.test:80']) {
      const { status, body } = await get('/', { headers: { host } });
      expect([status, body.includes('private')], host).to.eql([403, false]);
    }
    expect((await get('/', { headers: { host: 'localhost:8442' } })).status).to.equal(200);
  });

  it('outlives a file that goes away', async () => {
    given = () => expect.fail('cannot read g.lark');
    expect(await get('/')).to.include({ status: 500, body: 'thicket: cannot read g.lark' });
  });

  it('reports a bad call before it listens', async () => {
    for (const [args, message] of [
      [[join(root, 'missing.lark')], 'cannot read'],
      [[join(root, 'beside.txt'), root], 'cannot read'],
      [['--port', '70000'], 'Expected a port from 0 to 65535'],
      [['calc.y'], 'thicket convert calc.y'],
    ] as const) {
      const { status, stdout, stderr } = await thicket(['playground', ...args]);
      expect([status, stdout]).to.eql([2, '']);
      expect(stderr).to.contain(message);
    }
  });
});
