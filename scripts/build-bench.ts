// The benchmarks are compiled ahead, and import the built package. Run by tsx, they would load the sources instead,
// and every closure would pay for having its name kept, which slows some parsers far more than others.
import { build } from 'esbuild';
import { rmSync } from 'node:fs';

rmSync('.bench', { recursive: true, force: true });
await build({
  entryPoints: ['bench/run.ts'],
  outdir: '.bench',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  external: ['thicket-parser'],
  logLevel: 'warning',
});
