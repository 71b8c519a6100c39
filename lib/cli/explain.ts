import { Option, type Command } from 'commander';
import { explain } from '../tools/explain/explain.js';
import { EXPLANATION_PARTS, explanationCsv, type ExplanationPart, explanationText } from '../tools/explain/print.js';
import { defineGrammar, openParser } from './grammar.js';
import { SUCCESS, type ExitStatus, type Io } from './io.js';

interface Flags {
  readonly what?: ExplanationPart;
  readonly format: 'text' | 'csv' | 'json';
}

export function define(command: Command): void {
  defineGrammar(command, ['ambiguity', 'propagatePositions'])
    .addOption(new Option('--what <part>', 'print one part (default: all; for CSV, table)').choices(EXPLANATION_PARTS))
    .addOption(new Option('--format <format>', 'how to print').choices(['text', 'csv', 'json']).default('text'));
}

export async function run(command: Command, io: Io): Promise<ExitStatus> {
  const { what, format } = command.opts<Flags>();
  const explanation = explain(openParser(command));
  if (format === 'json') io.stdout.write(`${JSON.stringify(what ? explanation[what] : explanation)}\n`);
  else if (format === 'csv') io.stdout.write(explanationCsv(explanation, what));
  else io.stdout.write(explanationText(explanation, what && [what]));
  return SUCCESS;
}
