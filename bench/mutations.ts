import { type Parser, Tree, UnexpectedInput } from 'thicket-parser';

export interface Tally {
  /** Mutated texts that `parse` rejects. */
  rejected: number;
  /** Those for which `recover` gives a tree, and those for which it also reports just one error. */
  trees: number;
  single: number;
}

/** Quoted strings, words and numbers, and single marks. The same for every grammar, so it favours no lexer. */
const TOKEN = /"(?:[^"\\\n]|\\.)*"|\w+|\S/gu;

/** `count` copies of a text, each with one token deleted, doubled or replaced by another of the same text. */
export function* mutations(text: string, count: number, seed: number): Generator<string, void> {
  const tokens = [...text.matchAll(TOKEN)];
  const pick = (): RegExpExecArray => tokens[(seed = (seed * 48271) % 0x7fffffff) % tokens.length];
  for (let made = 0; made < count && tokens.length > 0; made++) {
    const { 0: token, index } = pick();
    const replacement = ['', `${token} ${token}`, pick()[0]][made % 3];
    yield text.slice(0, index) + replacement + text.slice(index + token.length);
  }
}

export function tally(parser: Parser<unknown>, texts: Iterable<string>, total: Tally, start?: string): void {
  for (const text of texts) {
    try {
      parser.parse(text, { start });
    } catch (error) {
      if (!(error instanceof UnexpectedInput)) throw error;
      const { tree, errors } = parser.recover(text, { start });
      total.rejected++;
      total.trees += Number(tree instanceof Tree);
      total.single += Number(errors.length === 1);
    }
  }
}

export function describeTally({ rejected, trees, single }: Tally): string {
  return `of ${rejected} rejected texts, ${trees} give a tree and ${((100 * single) / rejected).toFixed(1)}% just one error`;
}
