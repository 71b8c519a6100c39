import { readFileSync, writeFileSync } from 'node:fs';
import { thicket } from '../cli/thicket.js';
import { expectShown, type Block } from './blocks.js';

export async function runConsole(block: Block) {
  let status = 0;
  for (const entry of block.code
    .replace(/\\\n */g, '')
    .split(/^\$ /m)
    .slice(1)) {
    const [command, ...lines] = entry.split('\n');
    const shown = lines.join('\n');
    let words = wordsOf(command);
    if (command === 'echo $?') expectShown(String(status), shown);
    if (words[0] === 'cat' && words.length === 2) expectShown(readFileSync(words[1], 'utf8'), shown);

    const piped = words[0] === 'echo' && words[2] === '|';
    const stdin = piped ? `${words[1]}\n` : '';
    if (piped) words = words.slice(3);
    if (words[0] === 'npx') words.shift();
    if (words[0] !== 'thicket') continue;
    const target = words.at(-2) === '>' ? words.splice(-2)[1] : undefined;
    const result = await thicket(words.slice(1), { stdin });
    if (target) writeFileSync(target, result.stdout);
    expectShown(target ? result.stderr : result.output, shown);
    status = result.status;
  }
}

export function wordsOf(command: string): string[] {
  const words = command.match(/(?:'[^']*'|"(?:\\.|[^"\\])*"|[^\s'"])+/g) ?? [];
  const comment = words.findIndex((word) => word.startsWith('#'));
  const unquote = (_, single, double) => single ?? double.replace(/\\(["\\$])/g, '$1');
  return words
    .slice(0, comment < 0 ? undefined : comment)
    .map((word) => word.replace(/'([^']*)'|"((?:\\.|[^"\\])*)"/g, unquote));
}
