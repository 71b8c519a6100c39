// Node's modules are fetched on use, never imported, so that the main entry loads in a browser.
import type { Source } from '../base/grammar-error.js';
import type { ImportResolver } from '../base/import-resolver.js';
import { decodeText, type ReadOptions } from './decode.js';
import { cannot, FileError } from './file-error.js';

function hasFiles(): boolean {
  return typeof globalThis.process?.getBuiltinModule === 'function';
}

function requireFiles(file: string): void {
  if (hasFiles()) return;
  const advice = "pass the grammar's text to new Parser, and a function in importPaths for what it imports";
  throw new FileError(`cannot read ${file}: files need Node 20.16 or later; ${advice}`, file);
}

export function readSource(path: string | URL, options: ReadOptions = {}): Source {
  let file = String(path);
  requireFiles(file);
  let bytes: Uint8Array;
  try {
    if (file.startsWith('file:')) file = process.getBuiltinModule('node:url').fileURLToPath(file);
    bytes = process.getBuiltinModule('node:fs').readFileSync(file);
  } catch (cause) {
    throw cannot('read', file, cause);
  }
  return { text: decodeText(bytes, { encoding: options.encoding, keepCr: options.keepCr, file }), file };
}

/**
 * Looks for an imported grammar in Lark's order: in each of `importPaths`, and then, for a relative import,
 * beside the importing file, or in the working folder if the importer is no file.
 */
export function fileResolver(importPaths: readonly (string | ImportResolver)[], options?: ReadOptions): ImportResolver {
  return (request) => {
    for (const place of importPaths) {
      const source = typeof place === 'function' ? place(request) : readFrom(place, request.path, options);
      if (source) return source;
    }
    if (!request.relative || !hasFiles()) return undefined;
    return readFrom(process.getBuiltinModule('node:path').dirname(request.from ?? '.'), request.path, options);
  };
}

function readFrom(folder: string, path: string, options: ReadOptions | undefined): Source | undefined {
  requireFiles(`${folder}/${path}`);
  const file = process.getBuiltinModule('node:path').join(folder, path);
  return process.getBuiltinModule('node:fs').existsSync(file) ? readSource(file, options) : undefined;
}
