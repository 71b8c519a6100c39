import { Option, type Command } from 'commander';
import { readSource } from '../files.js';
import { Parser } from '../parser.js';
import { convertSource, SYNTAXES, syntaxOf } from './foreign.js';
import { SUCCESS, type ExitStatus, type Io } from './io.js';

interface Flags {
  readonly from?: (typeof SYNTAXES)[number];
  readonly standIns?: boolean;
  readonly encoding?: string;
}

export function define(command: Command): void {
  command
    .argument('<file>', 'a yacc or Bison file (.y, .yy), or a nearley file (.ne)')
    .addOption(new Option('--from <syntax>', 'the syntax, if the extension does not say').choices(SYNTAXES))
    .option('--stand-ins', 'give each token without a pattern its name as its text, instead of %declare')
    .option('--encoding <name>', 'for a file that is neither UTF-8 nor UTF-16, such as windows-1252');
}

export async function run(command: Command, io: Io): Promise<ExitStatus> {
  const [path] = command.args;
  const { from = syntaxOf(path), standIns, encoding } = command.opts<Flags>();
  if (from === undefined) throw new Error(`cannot tell the syntax of ${path}; pass --from yacc or --from nearley`);
  const conversion = await convertSource(readSource(path, { encoding }), from, { standIns }, (text) =>
    io.stderr.write(text),
  );
  // What would not load is reported now, while the error can still point into the original.
  new Parser(conversion, { parser: 'earley' });
  io.stdout.write(conversion.text);
  return SUCCESS;
}
