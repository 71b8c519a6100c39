import { existsSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { cannot, FileError } from '../files/file-error.js';

/**
 * Writes each text to its path, whole or not at all: all are written beside their places first, and then moved there.
 * `input` is the file that they were made from, which none may replace.
 */
export function writeWhole(files: ReadonlyMap<string, string>, input: string): void {
  const drafts: { path: string; draft: string; target: string }[] = [];
  let current = '';
  try {
    for (const [path, text] of files) {
      current = path;
      const target = targetOf(path, input);
      const draft = `${target}.${process.pid}.tmp`;
      mkdirSync(dirname(target), { recursive: true });
      drafts.push({ path, draft, target });
      writeFileSync(draft, text);
    }
    for (const { path, draft, target } of drafts) {
      current = path;
      renameSync(draft, target);
    }
  } catch (cause) {
    for (const { draft } of drafts) if (existsSync(draft)) rmSync(draft);
    throw cause instanceof FileError ? cause : cannot('write', current, cause);
  }
}

/** Where a link points, so that the link stays. */
function targetOf(path: string, input: string): string {
  if (!existsSync(path)) return path;
  if (!statSync(path).isFile()) throw new FileError(`cannot write ${path}: it is not a plain file`, path);
  const target = realpathSync(path);
  if (existsSync(input) && statSync(input).isFile() && target === realpathSync(input)) {
    throw new FileError(`cannot write ${path}: it is the grammar`, path);
  }
  return target;
}
