import { Option, type Command } from 'commander';
import { UnexpectedInput } from '../base/input-errors.js';
import { LimitError, type Limits } from '../base/limits.js';
import { FileError } from '../files.js';
import type { Parser } from '../parser.js';
import { describeError } from './errors.js';
import { wholeNumber } from './flags.js';
import { FORMATS } from './formats.js';
import { defineGrammar, openParser } from './grammar.js';
import { defineInputs, inputsOf, type Input } from './inputs.js';
import { FINDING, painter, SUCCESS, TROUBLE, type ExitStatus, type Io } from './io.js';
import { adviceOn, describeRejection } from './rejection.js';

interface Flags {
  readonly format: string;
  readonly guides?: boolean;
  readonly maxTrees: number;
  readonly trace?: boolean;
  readonly recover?: boolean;
  readonly limits?: Partial<Limits>;
}

export function define(command: Command): void {
  defineInputs(defineGrammar(command))
    .addOption(new Option('--format <format>', 'how to print').choices(Object.keys(FORMATS)).default('pretty'))
    .option('--recover', 'report every error, and print the tree of the repaired input')
    .option('--guides', 'draw guide lines and number the readings (default on a terminal)')
    .option('--no-guides', 'print a plain outline')
    .option('--trace', 'print each step of the engine to standard error')
    .option('--max-trees <n>', 'how many trees to print with --ambiguity forest', wholeNumber, 10);
}

export async function run(command: Command, io: Io): Promise<ExitStatus> {
  const { format, guides = io.stdout.isTTY === true, maxTrees, limits, recover, trace } = command.opts<Flags>();
  const inputs = inputsOf(command, io);
  if (format === 'svg' && inputs.length > 1) throw new Error('one SVG holds one picture; give one input');
  const parser = openParser(command);
  const paint = painter(io.stdout, io.env);

  let worst: ExitStatus = SUCCESS;
  for (const input of inputs) {
    try {
      const text = await input.read();
      if (trace) await printTrace(parser, text, io);
      const { tree: result, errors } = recover ? parser.recover(text) : { tree: parser.parse(text), errors: [] };
      for (const error of errors) {
        io.stderr.write(`${describeRejection(error, input, painter(io.stderr, io.env))}\nrepair: ${error.repair}\n`);
      }
      if (errors.length > 0) {
        await advise(errors[0], input, parser, io);
        if (FINDING > worst) worst = FINDING;
      }
      const file = inputs.length > 1 ? input.name : undefined;
      io.stdout.write(await FORMATS[format](result, { paint, guides, maxTrees, limits, file }));
    } catch (error) {
      const status = await report(error, input, parser, io);
      if (status > worst) worst = status;
    }
  }
  return worst;
}

async function printTrace(parser: Parser<unknown>, text: string, { stderr }: Io): Promise<void> {
  const { stepText, trace } = await import('../tools/trace/index.js');
  trace(parser, text, (step) => stderr.write(`${stepText(step)}\n`));
}

/** Reports what concerns one input only, so that the others can go on. */
async function report(error: unknown, input: Input, parser: Parser<unknown>, io: Io): Promise<ExitStatus> {
  if (error instanceof UnexpectedInput) {
    io.stderr.write(`${describeRejection(error, input, painter(io.stderr, io.env))}\n`);
    await advise(error, input, parser, io);
    return FINDING;
  }
  if (!(error instanceof LimitError || error instanceof FileError)) throw error;
  io.stderr.write(`${describeError(error, error instanceof LimitError ? input.name : undefined)}\n`);
  return error instanceof LimitError ? FINDING : TROUBLE;
}

async function advise(error: UnexpectedInput, input: Input, parser: Parser<unknown>, io: Io): Promise<void> {
  const advice = await adviceOn(error, input, parser);
  if (advice) io.stderr.write(`note: ${advice}\n`);
}
