import { build, type BuildOptions } from 'esbuild';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Classic scripts, because a page opened from a file may not load modules. */
const BUNDLE = {
  bundle: true,
  minify: true,
  format: 'iife',
  target: ['chrome123', 'firefox120', 'safari17.5'],
  metafile: true,
  logLevel: 'warning',
} satisfies BuildOptions;

/** Writes the playground as a flat folder of static files. */
export async function buildPlayground(outdir: string): Promise<void> {
  const results = await Promise.all([
    build({
      ...BUNDLE,
      outdir,
      entryPoints: { page: 'playground/page/main.ts', style: 'playground/style/index.css' },
      loader: { '.lark': 'text', '.woff2': 'file' },
      assetNames: '[name]',
    }),
    build({
      ...BUNDLE,
      outdir,
      entryPoints: { worker: 'playground/worker/main.ts' },
      // playground/page/spawn.ts says why.
      banner: { js: 'function thicketWorker() {' },
      footer: { js: "}\nif (typeof document === 'undefined') thicketWorker();" },
    }),
  ]);
  for (const file of ['index.html', 'icon.svg']) copyFileSync(join('playground', file), join(outdir, file));
  const bundled = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  writeFileSync(join(outdir, 'licenses.txt'), licencesOf(bundled));
}

/** The libraries and fonts in the bundles ask that their licences travel with them. */
function licencesOf(files: readonly string[]): string {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const sections = [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[sc]e/i.test(entry));
    return `== ${name} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8').trim() : ''}\n`;
  });
  return [`== Thicket\n\n${readFileSync('LICENSE', 'utf8')}`, ...sections].join('\n');
}
