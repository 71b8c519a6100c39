import { build, type Plugin } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { prebuiltPath, runtimeOf, VARIANTS } from '../lib/tools/build/variants.js';
import { bundleLibrary } from './build-library.js';
import { buildPlayground } from './build-playground.js';

function compileLibrary(): void {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const { status } = spawnSync(process.execPath, [tsc], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

/** Importing a CommonJS package makes Node scan its source for exports; requiring it saves a twelfth of a short run. */
const requireCommander: Plugin = {
  name: 'require-commander',
  setup(bundler) {
    const contents = `
      import { createRequire } from 'node:module';
      export const { Argument, Command, CommanderError, InvalidArgumentError, Option } =
        createRequire(import.meta.url)('commander');`;
    bundler.onResolve({ filter: /^commander$/ }, ({ path }) => ({ path, namespace: 'required' }));
    bundler.onLoad({ filter: /^/, namespace: 'required' }, () => ({ contents }));
  },
};

/**
 * Loading the library module by module would take most of a short run, so the command is bundled, with a chunk for
 * each subcommand. The chunks lie two folders below the package's root, like the files of `lib/cli` and `lib/tools`.
 */
async function bundleCommand(): Promise<void> {
  await build({
    entryPoints: { thicket: 'lib/cli/main.ts' },
    outdir: 'dist/bin',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    plugins: [requireCommander],
    logLevel: 'warning',
  });
  rmSync('dist/cli', { recursive: true });
}

/** For `thicket build`, so that users need no bundler. */
function bundleRuntimes(): void {
  for (const variant of VARIANTS) {
    mkdirSync(dirname(prebuiltPath(variant)), { recursive: true });
    writeFileSync(prebuiltPath(variant), runtimeOf(variant));
  }
}

rmSync('dist', { recursive: true, force: true });
compileLibrary();
await bundleLibrary('dist', ['index', 'fuzz/index', 'tools/index']);
bundleRuntimes();
await bundleCommand();
await buildPlayground('dist/playground');
