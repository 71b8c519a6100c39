import type { AnyParser } from '../../any-parser.js';
import { NONE } from '../../base/ints.js';
import type { Word } from '../../fuzz/sentences/lexing.js';
import type { Reader } from '../../fuzz/sentences/reader.js';
import type { Spacer, Spacing } from '../../fuzz/sentences/spacer.js';
import { isTextOf, type Vocabulary } from '../../fuzz/sentences/vocabulary.js';
import type { Token } from '../../tree/token.js';
import { type Child, Tree } from '../../tree/tree.js';
import { equalTrees } from '../../tree/walk.js';
import { differences } from './differences.js';
import { described, ReconstructError } from './error.js';
import type { Wording, Written } from './writer.js';

/** Rounds that bracket the children of a misread node. The one after them brackets all that is below it. */
const ROUNDS = 6;
/** Taking a pair of brackets out again costs a parse. All of those together read at most this many characters. */
const PRUNING = 100_000;

/** Attempts to write one tree. Each text is parsed, to see whether it gives the tree. */
export class Trial {
  /** Why the first attempt failed. */
  failure: ReconstructError | undefined = undefined;

  constructor(
    private readonly parser: AnyParser,
    readonly tree: Child,
    private readonly start: number,
    private readonly spacer: Spacer,
    private readonly vocabulary: Vocabulary,
    private readonly read: Reader,
  ) {}

  /** In an ambiguous grammar a right derivation may still lose to another. Then more brackets are tried. */
  settle(wording: Wording, spacing: Spacing): string | undefined {
    const enclosed = new Set<Child>();
    for (let round = 0, last: string | undefined; round <= ROUNDS + 1; round++) {
      const { text, misread } = this.join(wording(enclosed), spacing);
      if (text === last) break;
      last = text;
      const found = this.read(text);
      if (equalTrees(found, this.tree))
        return this.pruned(text, enclosed, (fewer) => this.join(wording(fewer), spacing).text);

      const wrong = found === undefined ? [this.tree] : differences(this.tree, found);
      this.failure ??= this.explain(misread, wrong[0], found === undefined);
      for (const node of wrong) for (const suspect of suspects(node, enclosed, round >= ROUNDS)) enclosed.add(suspect);
    }
    return undefined;
  }

  private pruned(text: string, enclosed: Set<Child>, write: (enclosed: ReadonlySet<Child>) => string): string {
    for (const node of [...enclosed].reverse().slice(0, PRUNING / text.length)) {
      enclosed.delete(node);
      const shorter = write(enclosed);
      if (shorter === text || equalTrees(this.read(shorter), this.tree)) text = shorter;
      else enclosed.add(node);
    }
    return text;
  }

  private join(written: readonly Written[], spacing: Spacing): { text: string; misread: Written | undefined } {
    const { spacer } = this;
    const { indentation } = spacer;
    // A grammar may let a block end without a line break, but only after one does an `Indenter` close it.
    const all = written.flatMap((word, index) => {
      const before = written[index - 1]?.symbol ?? NONE;
      const lacksBreak = indentation.makes(word.symbol) && !indentation.makes(before) && before !== indentation.newline;
      return lacksBreak ? [{ ...word, symbol: indentation.newline, isKept: false }, word] : word;
    });
    const words = all.map((word) => this.spell(word));
    const terminals = words.map(({ symbol }) => symbol);
    const { text, misread } = spacer.join(words, { spacing, contexts: spacer.lexing.contexts(terminals, this.start) });
    return { text, misread: all[misread ?? NONE] };
  }

  private spell({ symbol, isKept, source }: Written): Word {
    const text = isKept ? (source as Token).value : this.vocabulary.shortest(symbol);
    if (text !== undefined) return { symbol, text };
    const { name } = this.parser.grammar.terminals[symbol];
    throw new ReconstructError(
      `${described(source)} needs a text for ${name}; give one in the option terminals`,
      source,
    );
  }

  private explain(misread: Written | undefined, node: Child, isRejected: boolean): ReconstructError {
    if (misread?.isKept) {
      const token = misread.source as Token;
      const isOfTerminal = isTextOf(this.parser.grammar.terminals[misread.symbol], token.value);
      const reason = isOfTerminal
        ? `the lexer would not read ${described(token)} as that token here`
        : `${token.type} does not match ${JSON.stringify(token.value)}`;
      return new ReconstructError(reason, token);
    }
    const outcome = isRejected ? 'the parser rejects' : 'the parser reads another tree from';
    return new ReconstructError(
      `${outcome} the text of ${described(node)}, and the grammar has no brackets that help`,
      node,
    );
  }
}

/** What to put in brackets next, so that `node` is read as it is. */
function suspects(node: Child, enclosed: ReadonlySet<Child>, isLastRound: boolean): Child[] {
  if (!(node instanceof Tree)) return [node];
  if (isLastRound) return [...node.topDown()];
  const open = node.children.filter((child) => child instanceof Tree && !enclosed.has(child)) as Tree[];
  const compound = open.filter(({ children }) => children.length > 1 || children[0] instanceof Tree);
  return compound.length > 0 ? compound : [...open, node];
}
