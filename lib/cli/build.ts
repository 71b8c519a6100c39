import { InvalidArgumentError, type Command } from 'commander';
import { buildParser } from '../tools/build/index.js';
import { defineGrammar, openParser } from './grammar.js';
import { SUCCESS, type ExitStatus } from './io.js';
import { writeWhole } from './write.js';

const EXTENSION = /\.(m?)js$/;

export function define(command: Command): void {
  defineGrammar(command).requiredOption(
    '-o, --output <file>',
    'the module to write; its types go beside it',
    modulePath,
  );
}

function modulePath(path: string): string {
  if (EXTENSION.test(path)) return path;
  throw new InvalidArgumentError('Expected a name that ends in .js or .mjs.');
}

export async function run(command: Command): Promise<ExitStatus> {
  const { output } = command.opts<{ output: string }>();
  const { code, declarations } = buildParser(openParser(command));
  const files = new Map([
    [output, code],
    [output.replace(EXTENSION, '.d.$1ts'), declarations],
  ]);
  writeWhole(files, command.args[0]);
  return SUCCESS;
}
