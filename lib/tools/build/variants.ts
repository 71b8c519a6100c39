/** The runtime of a built parser, bundled once for each pair of engine and lexer. */
// Node's modules are fetched on use, so that the other tools load in a browser.
import type * as Esbuild from 'esbuild';

const ENGINES = ['lalr', 'glr', 'earley'] as const;
const LEXERS = ['dynamic', 'basic', 'indenting'] as const;

/** Each is the name of an export of `runtime/parts.ts`. */
export interface Variant {
  readonly engine: (typeof ENGINES)[number];
  readonly lexer: (typeof LEXERS)[number];
}

export const VARIANTS: readonly Variant[] = ENGINES.flatMap((engine) => LEXERS.map((lexer) => ({ engine, lexer })));

/** The constant that a bundle expects to be declared above it. */
export const EMBEDDED = 'THICKET_GRAMMAR';

/** From the root of the package. */
export function prebuiltPath({ engine, lexer }: Variant): string {
  return `dist/tools/build/prebuilt/${engine}-${lexer}.js`;
}

const bundled = new Map<string, string>();

/** The package holds the bundles, so its users need no bundler. Run from its sources, it makes them. */
export function runtimeOf(variant: Variant): string {
  const path = prebuiltPath(variant);
  if (import.meta.url.endsWith('.ts')) return bundled.get(path) ?? bundled.set(path, bundle(variant)).get(path)!;
  return process.getBuiltinModule('node:fs').readFileSync(inPackage(path), 'utf8');
}

function bundle({ engine, lexer }: Variant): string {
  const contents = `
    import { ${engine}, ${lexer} } from './parts.js';
    import { standalone } from './standalone.js';
    export * from './exports.js';
    export const createParser = standalone(${EMBEDDED}, ${engine}, ${lexer});
    export const { parse } = createParser();`;
  const { buildSync }: typeof Esbuild = requireHere()('esbuild');
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: inPackage('lib/tools/build/runtime') },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    write: false,
  });
  return outputFiles[0].text;
}

function requireHere(): NodeJS.Require {
  return process.getBuiltinModule('node:module').createRequire(import.meta.url);
}

/** The package is found by its name, since this code also runs from the command's bundle. */
function inPackage(path: string): string {
  return process.getBuiltinModule('node:path').join(requireHere().resolve('thicket-parser/package.json'), '..', path);
}
