import { LineCursor } from '../base/lines.js';
import { FileError } from './file-error.js';

export interface ReadOptions {
  /** A label that `TextDecoder` knows. Without it, text is UTF-8 or UTF-16. A byte-order mark overrules it. */
  readonly encoding?: string;
  /** Leave line ends as they are, instead of turning them into `\n`. */
  readonly keepCr?: boolean;
}

const ADVICE = 'name its encoding with --encoding or the option encoding, such as windows-1252';

/** Bytes to the text that their author saw. Never gives U+FFFD for bytes that it cannot decode. */
export function decodeText(bytes: Uint8Array, options: ReadOptions & { readonly file?: string } = {}): string {
  const { file, keepCr } = options;
  const encoding = markedEncoding(bytes) ?? options.encoding ?? unmarkedUtf16(bytes) ?? 'utf-8';
  if (encoding === 'utf-32') throw new FileError(`${file ?? 'the text'} is UTF-32; save it as UTF-8 or UTF-16`, file);
  try {
    new TextDecoder(encoding);
  } catch {
    throw new FileError(`unknown encoding "${encoding}"; try utf-8, utf-16le, windows-1252 or shift_jis`, file);
  }
  const text = decode(bytes, encoding, true);
  if (text === undefined) {
    const before = validStart(bytes, encoding);
    const cursor = new LineCursor(before);
    const column = cursor.moveTo(before.length);
    const place = `${file === undefined ? '' : `${file}:`}${cursor.line}:${column}`;
    throw new FileError(`${place}: the text is not valid ${encoding.toUpperCase()}; ${ADVICE}`, file);
  }
  // A lone CR ends lines only in a text that has no LF.
  return keepCr ? text : text.replaceAll(text.includes('\n') ? '\r\n' : '\r', '\n');
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte);
  if (startsWith(0xef, 0xbb, 0xbf)) return 'utf-8';
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff)) return 'utf-32';
  if (startsWith(0xff, 0xfe)) return 'utf-16le';
  return startsWith(0xfe, 0xff) ? 'utf-16be' : undefined;
}

/** UTF-16 without a mark is often valid UTF-8 too, but shows by a zero in most pairs of bytes, on the same side. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  if (bytes.length % 2 === 1) return undefined;
  const sample = bytes.subarray(0, 1024);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  const margin = sample.length / 4;
  if (zeros[1] - zeros[0] > margin) return 'utf-16le';
  return zeros[0] - zeros[1] > margin ? 'utf-16be' : undefined;
}

/** Unless `whole` is set, the bytes may end inside a character. */
function decode(bytes: Uint8Array, encoding: string, whole: boolean): string | undefined {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    if (whole && decoder.encoding === 'utf-8') return decoder.decode(bytes);
    // Streaming also avoids a shortcut by which some versions of Node read windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + (whole ? decoder.decode() : '');
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

/** The text before the first bad byte, found by bisection since a decoder does not say where it failed. */
function validStart(bytes: Uint8Array, encoding: string): string {
  let text = '';
  for (let good = 0, bad = bytes.length + 1; bad - good > 1;) {
    const middle = Math.floor((good + bad) / 2);
    const decoded = decode(bytes.subarray(0, middle), encoding, false);
    if (decoded === undefined) bad = middle;
    else [good, text] = [middle, decoded];
  }
  return text;
}
