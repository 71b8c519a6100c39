import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { extname, join } from 'node:path';
import { describeError } from './errors.js';

/** What the page opens with. */
export interface Given {
  readonly title: string;
  readonly grammar: string;
  readonly input: string;
}

export interface ServerOptions {
  /** The built playground. */
  readonly folder: string;
  /** 0 for any that is free. */
  readonly port: number;
  /** Called for each load of the page, so a reload shows files as they are then. */
  readonly given?: () => Given;
}

export const HOST = '127.0.0.1';

const TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

const HEADERS = {
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self'; frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

/** In index.html, where the files go. */
const GIVEN = /(?<=id="given">)[^<]*/;

type Response = readonly [status: number, body: string | Buffer, extension?: string];

/** Serves the playground to this machine alone. A request's path is only looked up, and never opened. */
export async function servePlayground({ folder, port, given }: ServerOptions): Promise<Server> {
  if (!existsSync(join(folder, 'index.html'))) throw new Error('the playground is not built; run npm run build');
  const assets = new Map(readdirSync(folder).map((name) => [`/${name}`, readFileSync(join(folder, name))]));

  function respond({ headers, method, url = '/' }: IncomingMessage): Response {
    // Another site can point its own name at this address, and would then be allowed to read the files.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(headers.host ?? '')) return [403, `Open this page at ${HOST}.`];
    if (method !== 'GET' && method !== 'HEAD') return [405, 'Only GET and HEAD are allowed.'];
    const path = url.replace(/\?.*/s, '').replace(/^\/$/, '/index.html');
    const asset = assets.get(path);
    if (asset === undefined) return [404, 'There is no such page.'];
    if (path !== '/index.html' || given === undefined) return [200, asset, extname(path)];
    try {
      const json = JSON.stringify(given()).replaceAll('<', '\\u003c');
      return [200, String(asset).replace(GIVEN, () => json), '.html'];
    } catch (error) {
      return [500, describeError(error)];
    }
  }

  const server = createServer((request, response) => {
    const [status, body, extension = ''] = respond(request);
    response.writeHead(status, { ...HEADERS, 'Content-Type': TYPES[extension] ?? 'text/plain; charset=utf-8' });
    response.end(body);
  });
  await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, HOST, resolve));
  return server;
}
