/**
 * Holds findAmbiguity to what the conformance corpora show: a grammar with a case of two trees is ambiguous, and one
 * whose conflicts precedence settles is not. With --list it prints the verdict on each real grammar instead.
 * Usage: tsx scripts/check-ambiguity.ts FOLDER [--list]
 */
import { join } from 'node:path';
import { findAmbiguity, type Verdict } from '../lib/fuzz/index.js';
import { Parser } from '../lib/index.js';
import { type Group, optionsOf, readGroups } from './corpus.js';

/** Each search ends as soon as it has its verdict, so this only keeps a slow machine from failing one. */
const PATIENCE_MS = 20_000;

const [folder, flag] = process.argv.slice(2);
const groupsOf = (corpus: string): Group[] => readGroups(join(folder, `${corpus}.json`));
const parserOf = (group: Group): Parser<unknown> => new Parser(group.grammar, optionsOf(group));
let passed = 0;
let failed = 0;

async function expectVerdict(name: string, parser: Parser<unknown>, expected: Verdict['verdict']): Promise<void> {
  const { verdict } = await findAmbiguity(parser, { timeoutMs: PATIENCE_MS });
  if (verdict === expected) passed++;
  else {
    failed++;
    console.log(`FAIL ${name}: ${verdict}, expected ${expected}`);
  }
}

function detailOf(result: Verdict): string {
  if (result.verdict === 'ambiguous') return `${JSON.stringify(result.input)}: ${result.cause.summary}`;
  return result.verdict === 'unambiguous' ? result.proof : result.obstacles.join(' ');
}

if (flag === '--list') {
  for (const group of groupsOf('real-grammars')) {
    const result = await findAmbiguity(parserOf(group), { timeoutMs: 5000 });
    console.log(`${group.id}: ${result.verdict}: ${detailOf(result)}`);
  }
} else {
  for (const group of groupsOf('random')) {
    const hasTwoTrees = group.cases?.some(({ expect }) => (expect.derivations?.length ?? 0) > 1);
    if (hasTwoTrees) await expectVerdict(group.id, parserOf(group), 'ambiguous');
  }
  for (const group of groupsOf('precedence')) await expectVerdict(group.id, parserOf(group), 'unambiguous');
  await expectVerdict(
    'the JSON example',
    Parser.open(new URL('../examples/json/json.lark', import.meta.url)),
    'unambiguous',
  );
  console.log(`${passed} passed, ${failed} failed`);
  process.exitCode = failed === 0 ? 0 : 1;
}
