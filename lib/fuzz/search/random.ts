import type { Grammar } from '../../grammar/model.js';
import { Deriver } from '../sentences/deriver.js';
import { pick, seededRandom } from '../sentences/random.js';
import { matchesWhole, randomText } from '../sentences/texts.js';
import type { Candidate, Piece, Speller } from './speller.js';

const MAX_SLACK = 60;

/** Random sentences without end, which grow longer as it goes. Where a regex matches a keyword, that is often its text. */
export function* randomSentences(grammar: Grammar, speller: Speller, seed: number): Generator<Candidate, void> {
  const { terminals, productions, starts } = grammar;
  const random = seededRandom(seed);
  const derivers = starts
    .map(({ production }, start) => ({
      start,
      deriver: new Deriver(grammar, productions[production].rhs[0], (terminal) => speller.canWrite(terminal)),
    }))
    .filter(({ deriver }) => deriver.targets.length > 0);
  const strings = terminals.flatMap(({ literal }) => literal ?? []);
  const keywords: string[][] = [];

  function pieceFor(symbol: number): Piece {
    const terminal = terminals[symbol];
    if (terminal.pattern === null || terminal.literal !== null || random(2) === 0) return symbol;
    keywords[symbol] ??= strings.filter((text) => matchesWhole(terminal, { before: '', text, after: '' }));
    if (keywords[symbol].length > 0 && random(3) === 0) return pick(keywords[symbol], random);
    return randomText(terminal, random) ?? symbol;
  }

  for (let drawn = 0; derivers.length > 0; drawn++) {
    const { start, deriver } = pick(derivers, random);
    const slack = random(Math.min(MAX_SLACK, 4 + (drawn >> 4)));
    const steps = deriver.random(random, slack, pick(deriver.targets, random));
    yield {
      start,
      pieces: steps.filter(({ symbol }) => symbol < terminals.length).map(({ symbol }) => pieceFor(symbol)),
    };
  }
}
