import type { Context } from './context.js';
import type { Lexeme } from './scan.js';
import type { Literal, RegexLiteral, StringLiteral } from './syntax.js';

const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[^])/g;
const SIMPLE_ESCAPES: Partial<Record<string, string>> = { n: '\n', r: '\r', t: '\t', f: '\f', '"': '"' };

/** The character that an escape stands for, in a string and a regex alike. */
function escaped(escape: string): string | undefined {
  return escape.length > 2 ? String.fromCodePoint(parseInt(escape.slice(2), 16)) : SIMPLE_ESCAPES[escape[1]];
}

/** An escape that means nothing, such as `\d`, keeps its backslash. */
export function readString({ text: spelling, location }: Lexeme, context: Context): StringLiteral {
  const close = spelling.lastIndexOf('"');
  const text = spelling.slice(1, close).replace(ESCAPE, (escape: string, offset: number) => {
    if (/^\\[xuU]$/.test(escape)) {
      const at = { location: { ...location, start: location.start + 1 + offset } };
      context.fail(at, `broken ${escape} escape; write \\xHH, \\uHHHH or \\UHHHHHHHH, up to \\U0010FFFF`);
    }
    return escape === '\\\\' ? '\\' : (escaped(escape) ?? escape);
  });
  if (text === '') context.fail({ location }, 'a string cannot be empty; use ? or an empty alternative');
  return { kind: 'string', text, flags: spelling.slice(close + 1), spelling, location };
}

export function readRegex({ text: spelling, location }: Lexeme, context: Context): RegexLiteral {
  const close = spelling.lastIndexOf('/');
  const flags = [...new Set(spelling.slice(close + 1))].sort().join('');
  if (spelling.includes('\n') && !flags.includes('x')) {
    context.fail({ location }, 'this regex is not closed on its line; only one with the x flag may span lines');
  }
  return { kind: 'regex', text: spelling.slice(1, close), flags, spelling, location };
}

/** Lark's text for a literal. Its length orders terminals, and literals with the same text are equal. */
export function patternText(literal: Literal): string {
  if (literal.kind === 'string') return literal.text;
  if (literal.kind === 'regex') return literal.text.replace(ESCAPE, (escape) => escaped(escape) ?? escape);
  return `[${literal.from.spelling.slice(1, -1)}-${literal.to.spelling.slice(1, -1)}]`;
}

export function flagsOf(literal: Literal): string {
  return literal.kind === 'range' ? '' : literal.flags;
}

/** The same for literals that are one terminal. */
export function literalKey(literal: Literal): string {
  if (literal.kind === 'string') return `${literal.flags}"${literal.text}`;
  // Evaluating `\x2e` would make it equal to a dot.
  return `${flagsOf(literal)}/${literal.kind === 'regex' && /\\[xuU]/.test(literal.text) ? literal.text : patternText(literal)}`;
}

export function isLiteral(node: { readonly kind: string }): node is Literal {
  return node.kind === 'string' || node.kind === 'regex' || node.kind === 'range';
}
