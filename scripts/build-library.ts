import { transform } from 'esbuild';
import { readdirSync, rmSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { type Plugin, rollup } from 'rollup';

const NUMBER = /^const (\S+) = (-?\d+);$/gm;

/** V8 loads and checks an exported constant at each use, and the engines compare with `NONE` at every step. */
const inlineNumbers: Plugin = {
  name: 'inline-numbers',
  async renderChunk(chunk) {
    const numbers = [...chunk.matchAll(NUMBER)];
    const end = chunk.lastIndexOf('\nexport {');
    const { code } = await transform(chunk.slice(0, end).replace(NUMBER, ''), {
      define: Object.fromEntries(numbers.map(([, name, value]) => [name, value])),
    });
    // The declarations stay, for the chunks that import them.
    return [code, ...numbers.map(([declaration]) => declaration), chunk.slice(end)].join('\n');
  },
};

/**
 * Joins the modules that tsc wrote into a file for each entry, and chunks that entries share. Node takes far longer
 * to find and link each module than to run it. Rollup does this, since esbuild would turn each `const` into a `var`.
 */
export async function bundleLibrary(folder: string, entries: readonly string[]): Promise<void> {
  const bundle = await rollup({
    input: Object.fromEntries(entries.map((entry) => [entry, join(folder, `${entry}.js`)])),
    external: (id, importer) => importer !== undefined && !id.startsWith('.') && !isAbsolute(id),
    // `Tree` and the functions behind its methods import one another, and call nothing at load.
    onwarn: (warning, warn) => warning.code === 'CIRCULAR_DEPENDENCY' || warn(warning),
  });
  for (const file of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    if (file.endsWith('.js')) rmSync(join(folder, file));
  }
  await bundle.write({
    dir: folder,
    chunkFileNames: 'chunks/[name].js',
    manualChunks: (id) => (id.endsWith(join(folder, 'parser.js')) ? 'main' : undefined),
    minifyInternalExports: false,
    plugins: [inlineNumbers],
  });
}
