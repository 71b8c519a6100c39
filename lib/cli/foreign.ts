import { extname } from 'node:path';
import type { Source } from '../base/grammar-error.js';
import type { Conversion, ConvertOptions } from '../tools/convert/index.js';

export const SYNTAXES = ['yacc', 'nearley'] as const;

type Syntax = (typeof SYNTAXES)[number];

/** The other tool's syntax that a file's extension stands for. */
export function syntaxOf(path: string): Syntax | undefined {
  const extension = extname(path).toLowerCase();
  if (extension === '.ne') return 'nearley';
  return /^\.(?:y|yy|ypp|yxx|y\+\+|yacc|bison)$/.test(extension) ? 'yacc' : undefined;
}

/** Converts a grammar, and writes its warnings. The converters are imported only here, to keep other starts short. */
export async function convertSource(
  source: Source,
  syntax: Syntax,
  options: ConvertOptions,
  write: (warning: string) => unknown,
): Promise<Conversion> {
  const { convertNearley, convertYacc } = await import('../tools/convert/index.js');
  const conversion = (syntax === 'yacc' ? convertYacc : convertNearley)(source, options);
  for (const { file, line, column, message } of conversion.warnings) {
    write(`${file}:${line}:${column}: warning: ${message}\n`);
  }
  return conversion;
}
