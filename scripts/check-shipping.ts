// Checks that a loaded parser and a built one give what the original gives, on every case of the corpus files named.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { ImportResolver, IndenterOptions, ParserOptions, UnexpectedInput } from '../lib/index.js';
import { Indenter, Parser } from '../lib/index.js';
import { buildParser } from '../lib/tools/build/index.js';

interface Case {
  readonly input: string;
  readonly start?: string;
}

interface Group {
  readonly id: string;
  readonly grammar: string;
  readonly options: ParserOptions;
  readonly files?: Readonly<Record<string, string>>;
  readonly indenter?: IndenterOptions;
  readonly grammarError?: boolean;
  readonly cases: readonly Case[];
}

type Parses = Pick<Parser<unknown>, 'parse'>;

/** A built parser's messages have no hints, so they are apart from what must be the same. */
function outcome(parser: Parses, { input, start }: Case): { result: string; message?: string } {
  try {
    return { result: JSON.stringify(parser.parse(input, { start })) };
  } catch (error) {
    const { name, pos, expected, found, message } = error as UnexpectedInput;
    return { result: JSON.stringify([name, pos, expected, found]), message };
  }
}

function variantsOf({ options, files = {}, indenter }: Group): ParserOptions[] {
  const resolver: ImportResolver = ({ path, relative, from = '.' }) => {
    const file = [path, ...(relative ? [posix.join(posix.dirname(from), path)] : [])].find((each) => each in files);
    return file === undefined ? undefined : { file, text: files[file] };
  };
  const shared = { ...options, importPaths: [resolver], postlex: indenter && new Indenter(indenter) };
  return options.parser === 'lalr' ? [shared] : [shared, { ...shared, parser: 'auto' }];
}

let passed = 0;
let failed = 0;

function check(label: string, holds: boolean): void {
  if (holds) passed++;
  else console.log(`FAIL ${label} (${++failed})`);
}

for (const file of process.argv.slice(2)) {
  const groups: Group[] = JSON.parse(readFileSync(file, 'utf8'));
  for (const group of groups.filter(({ grammarError }) => !grammarError)) {
    for (const options of variantsOf(group)) {
      const label = `${group.id} [${options.parser}]`;
      const parser = new Parser(group.grammar, options);
      const loaded = Parser.load(parser.save(), { postlex: options.postlex });
      const built: Parses = await import(`data:text/javascript,${encodeURIComponent(buildParser(parser).code)}`);
      check(`${label} the loaded grammar and table`, isDeepStrictEqual(loaded.compiled, parser.compiled));
      for (const item of group.cases) {
        const wanted = outcome(parser, item);
        const input = JSON.stringify(item.input.slice(0, 60));
        check(`${label} loaded, on ${input}`, isDeepStrictEqual(outcome(loaded, item), wanted));
        check(`${label} built, on ${input}`, outcome(built, item).result === wanted.result);
      }
    }
  }
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 && passed > 0 ? 0 : 1;
