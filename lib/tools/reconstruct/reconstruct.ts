/** From a tree back to a text, which is parsed to confirm that it gives the tree. */
import { type AnyParser, checkedParser } from '../../any-parser.js';
import { memoized } from '../../base/memoized.js';
import { type Reader, readerFor } from '../../fuzz/sentences/reader.js';
import { checkedSpacing, Spacer, type Spacing, SPACINGS } from '../../fuzz/sentences/spacer.js';
import { Vocabulary } from '../../fuzz/sentences/vocabulary.js';
import { checkedNames } from '../../runtime/options.js';
import { startIndex } from '../../runtime/run.js';
import { AMBIG } from '../../sppf/rows.js';
import type { Token } from '../../tree/token.js';
import { transform } from '../../tree/transform.js';
import { type AnyTree, type Child, Tree } from '../../tree/tree.js';
import { Trial } from './trial.js';
import { Writer } from './writer.js';

export interface ReconstructOptions {
  /** Which of the parser's start rules gave the tree. */
  readonly start?: string;
  /** The text to write for a terminal that trees drop, by its name. By default, its shortest. */
  readonly terminals?: Readonly<Record<string, string>>;
  readonly spacing?: Spacing;
}

/** The cost of a dropped token that has no text unless the user gives one. */
const TEXTLESS = 1000;

/** What is kept for a parser between calls. */
interface Kit {
  readonly spacer: Spacer;
  readonly writers: Writer[];
  readonly readers: Reader[];
}

const kitFor = memoized((parser: AnyParser): Kit => ({ spacer: new Spacer(parser), writers: [], readers: [] }));

/** A text that `parser` parses to `tree`. Throws a `ReconstructError` if the grammar cannot give the tree. */
export function reconstruct(parser: AnyParser, tree: AnyTree | Token | null, options: ReconstructOptions = {}): string {
  const { start: name, terminals = {}, spacing } = checkedNames(options, ['start', 'terminals', 'spacing'], 'option');
  const spacings = new Set([checkedSpacing(spacing), ...SPACINGS]);
  const start = startIndex(checkedParser(parser).grammar, name);
  const { spacer, writers, readers } = kitFor(parser);
  const vocabulary = new Vocabulary(parser.grammar.terminals, spacer, terminals);
  const read = (readers[start] ??= readerFor(parser, start));
  const trial = new Trial(parser, firstReading(tree as Child), start, spacer, vocabulary, read);

  for (const [index, costOf] of costsFor(parser, spacer).entries()) {
    const wording = (writers[index] ??= new Writer(parser, costOf)).wordingOf(trial.tree, start);
    for (const each of spacings) {
      const text = trial.settle(wording, each);
      if (text !== undefined) return text;
    }
  }
  throw trial.failure;
}

/** First the fewest dropped tokens. If that is misread, the earliest alternatives, which have every optional part. */
function costsFor({ grammar }: AnyParser, { indentation }: Spacer): ((production: number) => number)[] {
  const { terminals, rules, productions } = grammar;
  const costOfToken = (symbol: number): number =>
    terminals[symbol].pattern || indentation.makes(symbol) ? 1 : TEXTLESS;
  const dropped = (production: number): number => {
    const { rhs, kept } = productions[production];
    return rhs.reduce((sum, symbol, index) => sum + (kept[index] ? 0 : costOfToken(symbol)), 0);
  };
  const rank = (production: number): number =>
    rules[productions[production].lhs - terminals.length].productions.indexOf(production);
  return [dropped, (production) => rank(production) + (dropped(production) >= TEXTLESS ? TEXTLESS : 0)];
}

function firstReading(tree: Child): Child {
  return tree instanceof Tree && tree.find(AMBIG) ? transform(tree, { [AMBIG]: ([first]: Child[]) => first }) : tree;
}
