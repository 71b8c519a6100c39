import type { Command } from 'commander';
import { generateTypes } from '../tools/types/index.js';
import { defineGrammar, openParser } from './grammar.js';
import { SUCCESS, type ExitStatus, type Io } from './io.js';
import { writeWhole } from './write.js';

export function define(command: Command): void {
  defineGrammar(command).option('-o, --output <file>', 'write to this file, not to standard output');
}

export async function run(command: Command, io: Io): Promise<ExitStatus> {
  const { output } = command.opts<{ output?: string }>();
  const types = generateTypes(openParser(command));
  if (output === undefined) io.stdout.write(types);
  else writeWhole(new Map([[output, types]]), command.args[0]);
  return SUCCESS;
}
