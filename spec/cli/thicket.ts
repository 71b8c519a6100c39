import { Readable } from 'node:stream';
import { run } from '../../lib/cli/run.js';

/** Runs the command in this process. `output` is both streams, as a terminal would show them. */
export async function thicket(args: string[], { stdin = '' as string | Uint8Array, isTTY = false, env = {} } = {}) {
  const result = { status: 0, stdout: '', stderr: '', output: '' };
  const stream = (name: 'stdout' | 'stderr') => ({
    isTTY,
    write(text: string) {
      result[name] += text;
      result.output += text;
    },
  });
  const io = { stdin: Readable.from([Buffer.from(stdin)]), stdout: stream('stdout'), stderr: stream('stderr'), env };
  result.status = await run(args, io);
  return result;
}
