import { type Command, InvalidArgumentError } from 'commander';
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type ReadOptions, readSource } from '../files.js';
import { withoutProse } from '../grammar/markdown.js';
import { syntaxOf } from './foreign.js';
import { readGrammar } from './grammar.js';
import { type ExitStatus, type Io, SUCCESS } from './io.js';
import { type Given, HOST, servePlayground, type ServerOptions } from './playground-server.js';

/** A browser keeps work by port, so the default is fixed. */
const USUAL_PORT = 8442;

export function define(command: Command): void {
  command
    .argument('[grammar]', "a grammar to open, in Lark's syntax or in Markdown (.md)")
    .argument('[input]', 'an input to open')
    .option('--port <n>', `the port on ${HOST}; 0 for any (default: ${USUAL_PORT}, or any if that is taken)`, readPort)
    .option('--encoding <name>', 'for files that are neither UTF-8 nor UTF-16, such as windows-1252');
}

export async function run(command: Command, io: Io): Promise<ExitStatus> {
  const { port } = command.opts<{ port?: number }>();
  const given = command.args.length === 0 ? undefined : (): Given => readFiles(command);
  // A file that cannot be read is reported here, and not first in the browser.
  given?.();
  const folder = fileURLToPath(new URL('../../dist/playground', import.meta.url));
  const server = await listen({ folder, given }, port);
  io.stdout.write(`http://${HOST}:${(server.address() as AddressInfo).port}/\n`);
  io.stderr.write('The playground is at that address. Ctrl-C stops it.\n');
  await once(server, 'close');
  return SUCCESS;
}

async function listen(options: Omit<ServerOptions, 'port'>, port: number | undefined): Promise<Server> {
  try {
    return await servePlayground({ ...options, port: port ?? USUAL_PORT });
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE' && code !== 'EACCES') throw cause;
    if (port === undefined) return servePlayground({ ...options, port: 0 });
    const trouble = code === 'EACCES' ? 'is not open to this user' : 'is in use';
    throw new Error(`port ${port} ${trouble}; pass another, or --port 0 for any that is free`, { cause });
  }
}

function readFiles(command: Command): Given {
  const [grammar, input] = command.args;
  const { encoding } = command.opts<ReadOptions>();
  if (syntaxOf(grammar)) throw new Error(`the playground reads Lark's syntax; run thicket convert ${grammar} first`);
  const source = readGrammar(command, readSource);
  const { text } = withoutProse(source);
  return {
    title: basename(grammar),
    // Prose leaves blank lines behind.
    grammar:
      text === source.text
        ? text
        : `${text
            .replace(/ +$/gm, '')
            .replace(/\n{3,}/g, '\n\n')
            .trim()}\n`,
    input: input === undefined ? '' : readSource(input, { encoding }).text,
  };
}

function readPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError(`Expected a port from 0 to 65535, not "${text}".`);
}
