import type { Reply, Request } from '../protocol.js';
import { JOBS } from './jobs.js';
import { problemOf } from './problems.js';

const reply = (message: Reply): void => postMessage(message);

addEventListener('message', async ({ data: { job, argument } }: MessageEvent<Request>) => {
  reply({ kind: 'started' });
  try {
    const value = await JOBS[job](argument as never, (searched) => reply({ kind: 'progress', searched }));
    reply({ kind: 'done', value });
  } catch (error) {
    reply({ kind: 'failed', problem: problemOf(error) });
  }
});
