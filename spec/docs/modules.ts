import { expect } from 'chai';
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { format, inspect } from 'node:util';
import { expectShown, type Block } from './blocks.js';

let modules = 0;

export async function runModule(block: Block) {
  let printed = '';
  const log = (...values) => void (printed += `${format(...values)}\n`);
  const hooks = {
    console: { ...console, log, error: log },
    begin: () => (printed = ''),
    check: (value, shown) => expectShown(inspect(value, { breakLength: Infinity, compact: true, depth: 6 }), shown),
  };
  Object.assign(globalThis, { docs: hooks });

  const checked = ({ code }) =>
    code.replace(/^( *)(?:(const|let) (\w+) = )?(\S.*); +\/\/ => (.*)$/gm, (_, margin, keyword, name, value, shown) => {
      const declaration = keyword ? `${keyword} ${name} = ${value}; ` : '';
      return `${margin}${declaration}docs.check(${name ?? value}, ${JSON.stringify(shown)});`;
    });
  const source = ['const { console } = docs;', ...block.earlier.map(checked), 'docs.begin();', checked(block)];
  const typed = [block, ...block.earlier].some(({ language }) => language === 'ts');
  const file = resolve(`example-${modules++}.${typed ? 'mts' : 'mjs'}`);
  writeFileSync(file, source.join('\n'));

  const error = await thrownBy(block, () => import(pathToFileURL(file).href));
  if (error) log(`${error.name}: ${error.message}`);
  if (block.shown !== undefined) expectShown(printed, block.shown);
}

export async function loadGrammar(block: Block) {
  const { Parser, GrammarError } = await import('thicket-parser');
  const rules = [...block.code.matchAll(/^[?!]*([_a-z]\w*)(?:\.-?\d+)?\s*:/gm)].map((match) => match[1]);
  const options = { start: rules.includes('start') ? 'start' : (rules[0] ?? 'start') };
  const error = await thrownBy(block, async () => {
    try {
      return block.file ? Parser.open(block.file, options) : new Parser(block.code, options);
    } catch (error) {
      const incomplete = error instanceof GrammarError && /defined|no (start )?rule/.test(error.reason);
      if (!incomplete || !block.flags.includes('fragment')) throw error;
    }
  });
  if (error && block.shown !== undefined) expectShown(error.message, block.shown);
}

async function thrownBy(block: Block, action: () => Promise<unknown>): Promise<Error | undefined> {
  if (!block.flags.includes('throws')) return void (await action());
  return action().then(
    () => expect.fail('the example must throw'),
    (error) => (error.name === 'AssertionError' && error.showDiff ? Promise.reject(error) : error),
  );
}
