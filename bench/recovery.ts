import { readFileSync } from 'node:fs';
import { Indenter, Parser } from 'thicket-parser';
import { describeTally, mutations, tally } from './mutations.js';

export function recovery(): string {
  const total = { rejected: 0, trees: 0, single: 0 };
  for (const name of ['blocks', 'calculator', 'json', 'query']) {
    const parser = Parser.open(`examples/${name}/${name}.lark`, name === 'blocks' ? { postlex: new Indenter() } : {});
    tally(parser, mutations(readFileSync(`examples/${name}/sample.txt`, 'utf8'), 300, 1), total);
  }
  return `with one token of an example deleted, doubled or replaced: ${describeTally(total)}`;
}
