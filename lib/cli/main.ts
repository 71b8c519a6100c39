#!/usr/bin/env node
import { SUCCESS, TROUBLE } from './io.js';
import { run } from './run.js';

// A reader that has seen enough, such as `head`, closes the pipe. That is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit(SUCCESS);
  process.stderr.write(`thicket: cannot write the output: ${error.message}\n`);
  process.exit(TROUBLE);
});
process.stderr.on('error', () => {});

process.exitCode = await run(process.argv.slice(2), process);
