import { Option, type Command } from 'commander';
import { check, reportText, type Severity } from '../tools/check/index.js';
import { milliseconds } from './flags.js';
import { defineGrammar, openParser } from './grammar.js';
import { FINDING, painter, SUCCESS, type ExitStatus, type Io } from './io.js';

const COLOURS = { error: 'red', warning: 'yellow', note: 'cyan' } as const;

interface Flags {
  readonly format: 'text' | 'json';
  readonly strict?: boolean;
  readonly timeout?: number;
}

export function define(command: Command): void {
  defineGrammar(command, ['ambiguity', 'propagatePositions', 'strict'])
    .addOption(new Option('--format <format>', 'how to print').choices(['text', 'json']).default('text'))
    .option('--strict', 'exit with status 1 for warnings too')
    .option('--timeout <time>', 'how long to search for examples: 500ms, 10s or 2m (default: 4s)', milliseconds);
}

export async function run(command: Command, io: Io): Promise<ExitStatus> {
  const { format, strict, timeout: timeoutMs } = command.opts<Flags>();
  const report = await check(openParser(command), { timeoutMs });
  const paint = painter(io.stdout, io.env);
  const painted = (severity: Severity): string => paint(COLOURS[severity], severity);
  io.stdout.write(format === 'json' ? `${JSON.stringify(report)}\n` : reportText(report, painted));
  const fails = report.findings.some(({ severity }) => severity === 'error' || (strict && severity === 'warning'));
  return fails ? FINDING : SUCCESS;
}
