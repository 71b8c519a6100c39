// npm run bench [-- NAME...] runs the jobs whose names start so, each in a new process, on the built package.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

/** Gives one line of figures. */
type Job = () => Promise<string>;

const ENGINES = ['auto', 'glr', 'earley'] as const;

function onEachEngine(name: string, job: (engine: (typeof ENGINES)[number]) => Promise<string>): Record<string, Job> {
  return Object.fromEntries(ENGINES.map((engine) => [`${name}-${engine}`, () => job(engine)]));
}

const JOBS: Readonly<Record<string, Job>> = {
  ...onEachEngine('json', async (engine) => (await import('./speed.js')).json(engine)),
  ...onEachEngine('arithmetic', async (engine) => (await import('./speed.js')).arithmetic(engine)),
  ...onEachEngine('english', async (engine) => (await import('./speed.js')).english(engine)),
  ...onEachEngine('growth', async (engine) => (await import('./speed.js')).growth(engine)),
  'ten-best': async () => (await import('./speed.js')).tenBest(),
  'memory-tree': async () => (await import('./memory.js')).tree(),
  ...onEachEngine('memory-forest', async (engine) => (await import('./memory.js')).forest(engine)),
  'memory-loop': async () => (await import('./memory.js')).loop(),
  'memory-fresh': async () => (await import('./memory.js')).fresh(),
  recovery: async () => (await import('./recovery.js')).recovery(),
  'start-up': async () => (await import('./package.js')).startUp(),
  import: async () => (await import('./package.js')).importTime(),
  size: async () => (await import('./package.js')).size(),
};

function runInNewProcess(name: string): void {
  const args = ['--expose-gc', fileURLToPath(import.meta.url), '--job', name];
  const { status, stdout } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  console.log(`${name.padEnd(21)} ${status === 0 ? stdout.trim() : 'failed'}`);
  if (status !== 0) process.exitCode = 1;
}

const { values, positionals: prefixes } = parseArgs({ allowPositionals: true, options: { job: { type: 'string' } } });
const names = Object.keys(JOBS);
const unknown = prefixes.find((prefix) => !names.some((name) => name.startsWith(prefix)));
if (values.job !== undefined) {
  console.log(await JOBS[values.job]());
} else if (unknown !== undefined) {
  console.error(`no job starts with "${unknown}"; there are ${names.join(', ')}`);
  process.exitCode = 2;
} else {
  console.log(`Node ${process.version} on ${cpus()[0]?.model}. A ratio is our median time over the peer's.`);
  names
    .filter((name) => prefixes.length === 0 || prefixes.some((prefix) => name.startsWith(prefix)))
    .forEach(runInNewProcess);
}
