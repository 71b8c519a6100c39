/** The groups of a conformance corpus, for the scripts that check one. */
import { readFileSync } from 'node:fs';
import { type ImportResolver, Indenter, type IndenterOptions, type ParserOptions } from '../lib/index.js';

export interface Group {
  readonly id: string;
  readonly grammar: string;
  readonly options: ParserOptions;
  readonly indenter?: IndenterOptions;
  readonly files?: Readonly<Record<string, string>>;
  readonly grammarError?: boolean;
  readonly cases?: readonly { readonly expect: { readonly derivations?: readonly unknown[] } }[];
}

/** Those whose grammar loads. */
export function readGroups(path: string): Group[] {
  return (JSON.parse(readFileSync(path, 'utf8')) as Group[]).filter(({ grammarError }) => !grammarError);
}

export function optionsOf({ options, files = {}, indenter }: Group): ParserOptions {
  const resolver: ImportResolver = ({ path }) => (path in files ? { text: files[path], file: path } : undefined);
  return { ...options, postlex: indenter && new Indenter(indenter), importPaths: [resolver] };
}
