import type { Command } from 'commander';
import { readFileSync } from 'node:fs';
import { decodeText, type ReadOptions } from '../files/decode.js';
import { cannot } from '../files/file-error.js';
import type { Io } from './io.js';

/** A file, standard input or the value of `--text`. */
export interface Input {
  /** What messages call it. */
  readonly name: string;
  /** Its text, decoded as the flags say unless `options` differ. */
  read(options?: ReadOptions): Promise<string>;
}

interface InputFlags extends ReadOptions {
  readonly text?: string;
}

/** Declares the arguments that follow the grammar. */
export function defineInputs(command: Command): Command {
  return command
    .argument('[files...]', 'the inputs; - or none for standard input')
    .option('--text <text>', 'the input itself, instead of a file')
    .option('--keep-cr', 'leave CRLF in inputs, instead of reading it as LF');
}

/** The inputs that `defineInputs` declared. Each is read only when asked, so a bad one does not stop the rest. */
export function inputsOf(command: Command, io: Io): Input[] {
  const { text, encoding, keepCr } = command.opts<InputFlags>();
  const files = command.args.slice(1);
  if (text !== undefined) {
    if (files.length > 0) throw new Error('give either --text or files, not both');
    return [{ name: '<text>', read: async () => text }];
  }
  let stdin: Promise<Uint8Array> | undefined;
  return (files.length > 0 ? files : ['-']).map((path) => {
    const file = path === '-' ? '<stdin>' : path;
    let bytes: Uint8Array | undefined;
    const read = async (options?: ReadOptions): Promise<string> => {
      try {
        bytes ??= path === '-' ? await (stdin ??= readStdin(io)) : readFileSync(path);
      } catch (cause) {
        throw cannot('read', file, cause);
      }
      return decodeText(bytes, { encoding, keepCr, file, ...options });
    };
    return { name: file, read };
  });
}

async function readStdin({ stdin, stderr }: Io): Promise<Uint8Array> {
  if (stdin.isTTY) stderr.write('Reading standard input; end it with Ctrl-D.\n');
  const chunks: Uint8Array[] = [];
  for await (const chunk of stdin) chunks.push(chunk);
  return Buffer.concat(chunks);
}
