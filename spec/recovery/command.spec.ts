import { expect } from 'chai';
import { thicket } from '../cli/thicket.js';

describe('thicket parse --recover', () => {
  const recover = (stdin) => thicket(['parse', 'examples/json/json.lark', '--recover', '--format', 'json'], { stdin });

  it('reports every error with its repair, and prints the tree', async () => {
    const { status, stdout, stderr } = await recover('[1 2, 3, 4, 5,\n 6 @]');
    expect(status).to.equal(1);
    expect(stderr.match(/^<stdin>:\d+:\d+|^repair.*/gm)).to.deep.equal([
      '<stdin>:1:4',
      'repair: inserted "," at 1:3',
      '<stdin>:2:4',
      'repair: skipped "@" at 2:4',
    ]);
    expect(JSON.parse(stdout).children.at(-1).data).to.equal('_error');
  });

  it('names the flag that a grammar with indentation needs', async () => {
    const args = ['parse', 'examples/blocks/blocks.lark', 'examples/blocks/sample.txt'];
    for (const flags of [[], ['--recover']])
      expect((await thicket([...args, ...flags])).stderr).to.include('for indentation, pass --postlex indenter');
  });

  it('is silent about a correct input', async () => {
    expect(await recover('[1]')).to.include({ status: 0, stderr: '' });
  });
});
