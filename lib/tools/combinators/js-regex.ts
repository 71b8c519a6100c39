/** A `RegExp` to Python's syntax, which grammars use, with the meaning that it has in JavaScript. */

/** A class, an escape, the opening of a named group, or a character that the two syntaxes read differently. */
const PIECE = /\[(?:\\[^]|[^\\\]])*\]|\\u\{\w+\}|\\k<\w+>|\\c[a-zA-Z]|\\[^]|\(\?<(?=\w)|[.$]/g;
const ESCAPE = /\\u\{\w+\}|\\c[a-zA-Z]|\\[^]/g;

const SPACES = String.raw`\t-\r \xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff`;
const LINE_BREAKS = String.raw`\n\r\u2028\u2029`;

export function translateRegex({ source, flags, unicode, dotAll, multiline }: RegExp): [source: string, flags: string] {
  if (flags.includes('v')) throw new TypeError(`cannot use /${source}/${flags}; write it with the flag u, not v`);
  const escape = (text: string): string => {
    if (text.startsWith('\\u{') && unicode) return `\\U${text.slice(3, -1).padStart(8, '0')}`;
    if (/^\\c./.test(text)) return `\\x${(text.charCodeAt(2) % 32).toString(16).padStart(2, '0')}`;
    // JavaScript reads these as the bare letter.
    return /^\\[aAZU]$/.test(text) || (/^\\[pP]$/.test(text) && !unicode) ? text[1] : text;
  };
  const set = (text: string): string => {
    if (text === '[]' || text === '[^]') return text === '[]' ? '[^\\s\\S]' : '[\\s\\S]';
    const escapes: string[] = text.match(ESCAPE) ?? [];
    if (!escapes.some((one) => /^\\[dDwW]$/.test(one))) return text.replace(ESCAPE, escape);
    return `(?a:${text.replace(ESCAPE, (one) => (one === '\\s' ? SPACES : escape(one)))})`;
  };
  const translated = source.replace(PIECE, (piece) => {
    if (piece.startsWith('[')) return set(piece);
    if (piece === '.') return dotAll ? piece : `[^${LINE_BREAKS}]`;
    if (piece === '$') return multiline ? `(?![^${LINE_BREAKS}])` : '\\Z';
    if (piece === '(?<') return '(?P<';
    if (piece.startsWith('\\k<')) return `(?P=${piece.slice(3, -1)})`;
    return /^\\[dDwWbB]$/.test(piece) ? `(?a:${piece})` : escape(piece);
  });
  return [translated, flags.replace(/[^ims]/g, '')];
}
