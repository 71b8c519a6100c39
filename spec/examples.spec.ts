import { expect } from 'chai';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { thicket } from './cli/thicket.js';
import { wordsOf } from './docs/console.js';

let runs = 0;

/** Runs an example's script afresh, and gives the values that it prints. */
async function run(name, ...args) {
  const printed: unknown[] = [];
  const { log, dir } = console;
  const { argv } = process;
  console.log = console.dir = (value) => void printed.push(value);
  process.argv = ['node', name, ...args];
  try {
    await import(`../examples/${name}/${name}.ts?run=${runs++}`);
    return printed;
  } finally {
    Object.assign(console, { log, dir });
    process.argv = argv;
  }
}

describe('the examples', () => {
  it('query answers each reading', async () => {
    expect(await run('query', 'red shirts or hats')).to.have.members([
      'Readings: 2',
      '(red (shirts or hats))\n  red shirt 15, red shirt 40, red hat 12',
      '((red shirts) or hats)\n  red shirt 15, red shirt 40, red hat 12, blue hat 18, blue hat 30',
    ]);
    expect((await run('query'))[0]).to.equal('Readings: 5');
  });

  it('calculator follows precedence and keeps variables', async () => {
    expect(await run('calculator')).to.deep.equal([5, 12]);
    expect(await run('calculator', '-2 ^ 2\n2 ^ 3 ^ 2\n8 / 4 / 2')).to.deep.equal([-4, 512, 1]);
  });

  it('json gives what JSON.parse gives', async () => {
    expect(await run('json')).to.deep.equal([JSON.parse(readFileSync('examples/json/sample.txt', 'utf8'))]);
    const text = JSON.stringify(fc.sample(fc.jsonValue({ stringUnit: 'binary' }), { seed: 1, numRuns: 200 }));
    expect(await run('json', text)).to.deep.equal([JSON.parse(text)]);
  });

  it('blocks runs nested blocks, with or without a last line break', async () => {
    expect(await run('blocks')).to.deep.equal([3, 2, 'last', 'done']);
    expect(await run('blocks', 'if 1:\n\tif 0:\n\t\tprint 1\n\tprint 2')).to.deep.equal([2]);
  });

  it('npm start shows both readings of a sentence', async () => {
    const { scripts } = JSON.parse(readFileSync('package.json', 'utf8'));
    const { status, stdout } = await thicket(wordsOf(scripts.start).slice(2));
    expect(status).to.equal(0);
    expect(stdout).to.match(/2 readings[^]*reading 1:[^]*reading 2:/);
  });
});
