import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

export const DIST = fileURLToPath(new URL('../../dist', import.meta.url));

/** The browser that CHROMIUM names, or else the first on PATH. */
export function launch() {
  const executablePath =
    process.env.CHROMIUM ??
    ['chromium', 'chromium-browser', 'google-chrome']
      .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
      .find((path) => existsSync(path));
  if (!executablePath) throw new Error('these tests need chromium on PATH, or its path in CHROMIUM');
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

/** Starts the built command, and waits for the address that it prints. */
export async function startPlayground(...args) {
  const child = spawn(process.execPath, [join(DIST, 'bin/thicket.js'), 'playground', '--port', '0', ...args]);
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  const [address] = await Promise.race([once(createInterface(child.stdout), 'line'), once(child, 'close')]);
  if (typeof address !== 'string') throw new Error(`thicket playground ended: ${errors}`);
  return { address, stop: () => child.kill() };
}
