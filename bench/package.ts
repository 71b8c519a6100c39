import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { race } from './timing.js';

export function startUp(): string {
  const parse = ['dist/bin/thicket.js', 'parse', 'examples/json/json.lark', 'examples/json/sample.txt'];
  const [ours, bare] = race([parse, ['-e', '0']].map((args) => () => execFileSync(process.execPath, args)));
  return `thicket parse takes ${(ours / bare).toFixed(2)} times as long as node -e 0 (${ours.toFixed(0)} ms)`;
}

export function importTime(): string {
  const scripts = ["import 'thicket-parser'", ''].map((script) => ['--input-type=module', '-e', script]);
  const [ours, bare] = race(scripts.map((args) => () => execFileSync(process.execPath, args)));
  return `importing the main entry takes ${(ours - bare).toFixed(0)} ms`;
}

export async function size(): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: ['dist/index.js'],
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return `${(gzipSync(outputFiles[0].contents).length / 1000).toFixed(1)} kB for the main entry, minified and gzipped`;
}
