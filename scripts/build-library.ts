import { transform } from 'esbuild';
import { readdirSync, rmSync } from 'node:fs';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { type Plugin, rollup } from 'rollup';

/**
 * Each chunk gets the module named here and what that imports. A bundler can leave a chunk out whole, so a program
 * that only handles errors or trees carries no parser.
 */
const CHUNKS = new Map([
  ['base/input-errors.js', 'errors'],
  ['tree/tree.js', 'tree'],
  ['tree/transform.js', 'tree'],
  ['parser.js', 'parser'],
]);

const NUMBER = /^const (\S+) = (-?\d+);$/gm;

/** V8 loads and checks an exported constant at each use, and the engines compare with `NONE` at every step. */
const inlineNumbers: Plugin = {
  name: 'inline-numbers',
  async renderChunk(chunk) {
    const numbers = [...chunk.matchAll(NUMBER)];
    const end = chunk.lastIndexOf('\nexport {');
    if (end < 0) throw new Error('a chunk has no list of exports');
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
    manualChunks: (id) => CHUNKS.get(relative(resolve(folder), id).replaceAll(sep, '/')),
    minifyInternalExports: false,
    plugins: [inlineNumbers],
  });
}
