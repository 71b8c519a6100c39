import { Command, CommanderError } from 'commander';
import { readFileSync } from 'node:fs';
import { describeError } from './errors.js';
import { SUCCESS, TROUBLE, type ExitStatus, type Io } from './io.js';
import { SUBCOMMANDS } from './subcommands.js';

/** Runs `thicket` with these arguments. */
export async function run(args: readonly string[], io: Io): Promise<ExitStatus> {
  let status: ExitStatus = SUCCESS;
  const program = createProgram(io);
  const called = args[0] === 'help' ? args[1] : args[0];
  try {
    for (const [name, summary, load] of SUBCOMMANDS) {
      const command = program.command(name).description(summary);
      if (name !== called) continue;
      const subcommand = await load();
      subcommand.define(command);
      command.action(async () => void (status = await subcommand.run(command, io)));
    }
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? SUCCESS : TROUBLE;
    io.stderr.write(`${io.env.THICKET_DEBUG && error instanceof Error ? error.stack : describeError(error)}\n`);
    return TROUBLE;
  }
}

function createProgram(io: Io): Command {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  return new Command('thicket')
    .description("Parse text with any context-free grammar in Lark's syntax.")
    .version(version)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: (text) => io.stdout.write(text),
      writeErr: (text) => io.stderr.write(text),
      outputError: (text, write) => write(`${text.trim().replace('error:', 'thicket:').replaceAll('\n', ' ')}\n`),
    })
    .addHelpText('afterAll', '\nExit status: 0 for success, 1 for a finding, 2 for a bad call or a bad grammar.');
}
