// npx tsx scripts/check-recovery.ts CORPUS [SEED], after a build. Mutates the inputs of a conformance corpus by one
// token: `recover` must always give a tree, and report just one error for nine in ten of the rejected ones.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Indenter, type IndenterOptions, Parser, type ParserOptions } from 'thicket-parser';
import { describeTally, mutations, tally } from '../bench/mutations.js';

interface Group {
  readonly id: string;
  readonly grammar: string;
  readonly options: ParserOptions;
  readonly files?: Record<string, string>;
  readonly indenter?: IndenterOptions;
  readonly cases?: readonly { input: string; start?: string; expect: { error?: unknown } }[];
}

function parserOf({ grammar, options, files, indenter }: Group): Parser<unknown> {
  const folder = mkdtempSync(join(tmpdir(), 'thicket-recovery-'));
  try {
    for (const [path, text] of Object.entries({ ...files, 'main.lark': grammar })) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    const postlex = indenter && new Indenter(indenter);
    return Parser.open(join(folder, 'main.lark'), { ...options, postlex, importPaths: [folder] }) as Parser;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const [corpus, firstSeed = '1'] = process.argv.slice(2);
let seed = Number(firstSeed);
const total = { rejected: 0, trees: 0, single: 0 };
for (const group of JSON.parse(readFileSync(corpus, 'utf8')) as Group[]) {
  const parser = parserOf(group);
  const own = { rejected: 0, trees: 0, single: 0 };
  for (const { input, start, expect } of group.cases ?? []) {
    if (!expect.error) tally(parser, mutations(input, 6, (seed += 7919)), own, start);
  }
  console.log(`${group.id}: ${describeTally(own)}`);
  for (const key of ['rejected', 'trees', 'single'] as const) total[key] += own[key];
}
console.log(`in all: ${describeTally(total)}`);
if (total.trees < total.rejected || total.single < 0.9 * total.rejected) process.exitCode = 1;
