/** Share links. The fragment is `#v1=` and then the work as JSON, compressed as zlib, in base64url. */
import { changedOptions, type Work, workFrom } from './work.js';

const VERSION = 1;
/** A short link can unpack to gigabytes. */
const MOST_BYTES = 20_000_000;

export async function encodeLink({ grammar, input, options }: Work): Promise<string> {
  const json = JSON.stringify({ grammar, input, options: changedOptions(options) });
  const packed = new Blob([json]).stream().pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return `#v${VERSION}=${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** Undefined if the fragment is no share link. The message of an error says what is wrong with the link. */
export async function decodeLink(fragment: string): Promise<Work | undefined> {
  const [, version, payload] = /^#v(\d+)=(.*)$/s.exec(fragment) ?? [];
  if (version === undefined) return undefined;
  if (Number(version) !== VERSION) {
    throw new Error(`it has format ${version}, and this playground reads format ${VERSION}`);
  }
  let json: unknown;
  try {
    const bytes = Uint8Array.from(atob(payload.replaceAll('-', '+').replaceAll('_', '/')), (c) => c.charCodeAt(0));
    json = JSON.parse(await unpack(bytes));
  } catch (cause) {
    throw cause instanceof RangeError ? cause : new Error('it is damaged, or was cut short', { cause });
  }
  return workFrom(json);
}

async function unpack(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0, next; !(next = await reader.read()).done; chunks.push(next.value)) {
    if ((size += next.value.length) <= MOST_BYTES) continue;
    await reader.cancel();
    throw new RangeError(`it holds more than ${MOST_BYTES / 1e6} MB`);
  }
  return new Blob(chunks).text();
}
