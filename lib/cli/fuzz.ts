import { type Command, Option } from 'commander';
import { findAmbiguities, findAmbiguity } from '../fuzz/find.js';
import { describeVerdict } from '../fuzz/report/describe.js';
import type { Searched } from '../fuzz/verdict.js';
import { milliseconds, wholeNumber } from './flags.js';
import { defineGrammar, openParser } from './grammar.js';
import { type ExitStatus, FINDING, type Io, painter, SUCCESS } from './io.js';

interface Flags {
  readonly seed: number;
  readonly timeout: number;
  readonly prove?: boolean;
  readonly all?: boolean;
  readonly format: 'text' | 'json';
}

const CLEAR_LINE = '\r\u001b[K';
const COLOURS = { ambiguous: 'red', unambiguous: 'green', unknown: 'yellow' } as const;

export function define(command: Command): void {
  defineGrammar(command, ['ambiguity', 'propagatePositions'])
    .option('--seed <n>', 'another seed gives other random inputs', wholeNumber, 1)
    .addOption(
      new Option('--timeout <time>', 'when to give up: 500ms, 10s or 2m; a bare number is milliseconds')
        .argParser(milliseconds)
        .default(5000, '5s'),
    )
    .option('--prove', 'exit with 1 unless the grammar is proved unambiguous')
    .option('--all', 'use all the time, and show one input for each distinct cause')
    .addOption(new Option('--format <format>', 'how to print').choices(['text', 'json']).default('text'));
}

export async function run(command: Command, io: Io): Promise<ExitStatus> {
  const { seed, timeout: timeoutMs, prove, all, format } = command.opts<Flags>();
  const parser = openParser(command);
  const showsProgress = io.stderr.isTTY === true && io.env.TERM !== 'dumb';
  const onProgress = ({ elapsedMs, inputs }: Searched): void => {
    if (showsProgress) io.stderr.write(`${CLEAR_LINE}searching: ${(elapsedMs / 1000).toFixed(1)} s, ${inputs} inputs`);
  };
  const options = { seed, timeoutMs, onProgress };
  const verdicts = all ? await findAmbiguities(parser, options) : [await findAmbiguity(parser, options)];
  if (showsProgress) io.stderr.write(CLEAR_LINE);

  const [{ verdict }] = verdicts;
  if (format === 'json') io.stdout.write(`${JSON.stringify(all ? verdicts : verdicts[0])}\n`);
  else {
    const heading = painter(io.stdout, io.env)(COLOURS[verdict], verdict);
    const reports = verdicts.map((each) => heading + describeVerdict(each).slice(verdict.length));
    io.stdout.write(`${reports.join(`\n\n${'-'.repeat(40)}\n\n`)}\n`);
  }
  return verdict === 'ambiguous' || (verdict === 'unknown' && prove) ? FINDING : SUCCESS;
}
