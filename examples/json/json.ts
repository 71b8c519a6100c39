// Turns JSON into values while it is parsed, with no tree between: npx tsx examples/json/json.ts [TEXT]
import { readFileSync } from 'node:fs';
import { Parser, type Token } from 'thicket-parser';

const ESCAPES: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

function unescape(_: string, hex: string | undefined, letter: string): string {
  return hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPES[letter] ?? letter);
}

const toValues = {
  STRING: ({ value }: Token): string => value.slice(1, -1).replace(/\\(?:u(.{4})|(.))/g, unescape),
  string: ([text]: string[]): string => text,
  number: ([digits]: Token[]): number => Number(digits.value),
  true: (): boolean => true,
  false: (): boolean => false,
  null: (): null => null,
  array: (values: unknown[]): unknown[] => values,
  pair: (pair: [string, unknown]): [string, unknown] => pair,
  object: (pairs: [string, unknown][]): object => Object.fromEntries(pairs),
};

const parser = Parser.open(new URL('json.lark', import.meta.url), { transformer: toValues });
const value = parser.parse(process.argv[2] ?? readFileSync(new URL('sample.txt', import.meta.url), 'utf8'));
console.dir(value, { depth: null });
