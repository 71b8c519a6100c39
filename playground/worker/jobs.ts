import { findAmbiguity } from '../../lib/fuzz/find.js';
import { SentenceGenerator } from '../../lib/fuzz/sentences/generator.js';
import { seededRandom } from '../../lib/fuzz/sentences/random.js';
import { Forest, type Tree } from '../../lib/index.js';
import { check } from '../../lib/tools/check/check.js';
import { forestToDot } from '../../lib/tools/draw/forest.js';
import { treeToDot } from '../../lib/tools/draw/tree.js';
import type { Jobs } from '../protocol.js';
import { parse } from './parse.js';
import { parserFor } from './parsers.js';
import { problemOfFinding } from './problems.js';

const CHECK_MS = 2000;

export const JOBS: Jobs = {
  parse,

  async check(work) {
    const { findings } = await check(parserFor(work), { timeoutMs: CHECK_MS });
    return findings.map(problemOfFinding);
  },

  complete: (work) => parserFor(work).complete(work.input),

  generate({ work, seed }) {
    const generator = new SentenceGenerator(parserFor(work), { size: 14 });
    const random = seededRandom(seed);
    // A button that seems to do nothing is puzzling, so prefer a sentence that is not there already.
    const texts = Array.from({ length: 5 }, () => generator.draw(random).text);
    return texts.find((text) => text !== work.input && text !== '') ?? texts[0];
  },

  dot(work) {
    const result = parserFor(work).parse(work.input) as Forest | Tree;
    return result instanceof Forest ? forestToDot(result) : treeToDot(result);
  },

  async search({ work, timeoutMs }, onProgress) {
    const found = await findAmbiguity(parserFor(work), { timeoutMs, onProgress });
    if (found.verdict !== 'ambiguous') return found;
    const { summary, cure, lines } = found.cause;
    const own = lines.filter(({ file }) => file === undefined).map(({ line }) => line);
    return { verdict: 'ambiguous', input: found.input, summary, cure, lines: own };
  },
};
