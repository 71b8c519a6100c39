/**
 * Generates 100 sentences for each grammar of a conformance corpus, under each lexer and engine that takes the
 * grammar, and parses them. Usage: tsx scripts/check-sentences.ts CORPUS.json [PART_OF_ID]
 */
import fc from 'fast-check';
import { sentences } from '../lib/fuzz/sentences/arbitrary.js';
import { SentenceError } from '../lib/fuzz/sentences/generator.js';
import { GrammarError, Parser, type ParserOptions } from '../lib/index.js';
import { type Group, optionsOf, readGroups } from './corpus.js';

const COUNT = 100;
const SETUPS: readonly ParserOptions[] = [
  { parser: 'auto', lexer: 'dynamic' },
  { parser: 'auto', lexer: 'dynamic_complete' },
  { parser: 'auto', lexer: 'basic' },
  { parser: 'lalr', lexer: 'contextual' },
  { parser: 'lalr', lexer: 'basic' },
];

function parsersFor(group: Group): Parser<unknown>[] {
  const { grammar } = group;
  const options = optionsOf(group);
  const own = new Parser(grammar, options);
  const others = SETUPS.filter(({ parser, lexer }) => {
    const isOwn = lexer === own.options.lexer && (parser === 'lalr') === (own.options.parser === 'lalr');
    return !isOwn && !(options.postlex && String(lexer).startsWith('dynamic'));
  }).flatMap((setup) => {
    try {
      return new Parser(grammar, { ...options, ...setup, ambiguity: 'resolve' });
    } catch (error) {
      if (error instanceof GrammarError) return [];
      throw error;
    }
  });
  return [own, ...others];
}

const [path, only = ''] = process.argv.slice(2);
const groups = readGroups(path).filter(({ id }) => id.includes(only));
let passed = 0;
let failed = 0;
for (const group of groups) {
  for (const [index, parser] of parsersFor(group).entries()) {
    const name = `${group.id} (${parser.options.parser}, ${parser.options.lexer})`;
    const [start] = parser.options.start;
    try {
      const texts = fc.sample(sentences(parser, { start }), { seed: 1, numRuns: COUNT });
      for (const text of texts) parser.parse(text, { start });
      console.log(`${name}: ${COUNT} parse, ${new Set(texts).size} distinct`);
      passed++;
    } catch (error) {
      // Under a lexer that it was not written for, one terminal may hide another, and leave a grammar no sentence.
      const isExcused = index > 0 && error instanceof SentenceError;
      console.log(`${name}: ${isExcused ? 'skipped' : 'FAILED'}: ${String(error)}`);
      if (!isExcused) failed++;
    }
  }
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
