/** Makes a sentence smaller by changing its derivation, so that it stays a sentence. */
import { NONE } from '../../base/ints.js';
import type { Derivation, Sentence, SentenceGenerator } from './generator.js';

/**
 * Sentences that are smaller than this one, lazily, with the large steps first. Each has fewer tokens, or as many
 * and a shorter or earlier text, so shrinking ends.
 */
export function* smallerSentences(generator: SentenceGenerator, sentence: Sentence): Generator<Sentence, void> {
  const shrinker = new Shrinker(generator, sentence.derivation);
  const seen = new Set([sentence.text]);
  for (const [at, replacement] of shrinker.replacements()) {
    const old = shrinker.subtree(at);
    if (!isSmaller(replacement, old)) continue;
    const { derivation } = sentence;
    const smaller = generator.write(derivation.slice(0, at).concat(replacement, derivation.slice(at + old.length)));
    if (smaller === undefined || seen.has(smaller.text)) continue;
    seen.add(smaller.text);
    yield smaller;
  }
}

class Shrinker {
  /** For each step, the index just past its subtree. */
  private readonly ends: number[];

  constructor(
    private readonly generator: SentenceGenerator,
    private readonly derivation: Derivation,
  ) {
    this.ends = derivation.map((_, at) => at + 1);
    for (let at = derivation.length - 1; at >= 0; at--) {
      for (let left = this.rhs(derivation[at].production).length; left > 0; left--) {
        this.ends[at] = this.ends[this.ends[at]];
      }
    }
  }

  subtree(at: number): Derivation {
    return this.derivation.slice(at, this.ends[at]);
  }

  *replacements(): Generator<[at: number, replacement: Derivation]> {
    for (const [at, { symbol, production }] of this.derivation.entries()) {
      if (production === NONE) continue;
      yield [at, this.shortest(symbol)];
      for (const inner of this.nearestInside(at, symbol)) yield [at, this.subtree(inner)];
      for (const other of this.generator.deriver.productionsOf(symbol)) {
        if (other !== production) for (const rebuilt of this.rebuilt(at, other)) yield [at, rebuilt];
      }
    }
    for (const [at, step] of this.derivation.entries()) {
      if (step.production !== NONE) continue;
      yield [at, this.shortest(step.symbol)];
      if (!this.generator.vocabulary.isFree(step.symbol)) continue;
      const characters = [...step.text];
      for (const cut of characters.keys()) yield [at, [{ ...step, text: characters.toSpliced(cut, 1).join('') }]];
    }
  }

  private shortest(symbol: number): Derivation {
    const { deriver, vocabulary } = this.generator;
    return deriver
      .shortest(symbol)
      .map((step) => ({ ...step, text: step.production === NONE ? vocabulary.shortest(step.symbol)! : '' }));
  }

  /** The outermost steps for `symbol` that are below `at`. */
  private nearestInside(at: number, symbol: number): number[] {
    const found: number[] = [];
    for (let inner = at + 1; inner < this.ends[at];) {
      if (this.derivation[inner].symbol !== symbol) inner++;
      else inner = this.ends[found[found.push(inner) - 1]];
    }
    return found;
  }

  /** The step at `at` with another production, made of parts that it already has: its first ones, or its last. */
  private *rebuilt(at: number, production: number): Generator<Derivation> {
    const rhs = this.rhs(production);
    const parts = rhs.map((symbol) => this.nearestInside(at, symbol));
    if (parts.some((found) => found.length === 0)) return;
    for (const fromEnd of [false, true]) {
      const children = rhs.flatMap((symbol, index) => {
        const others = (fromEnd ? rhs.slice(index + 1) : rhs.slice(0, index)).filter((other) => other === symbol);
        const rank = Math.min(others.length, parts[index].length - 1);
        return this.subtree(parts[index].at(fromEnd ? -1 - rank : rank)!);
      });
      yield [{ ...this.derivation[at], production }, ...children];
    }
  }

  private rhs(production: number): readonly number[] {
    return production === NONE ? [] : this.generator.parser.grammar.productions[production].rhs;
  }
}

function isSmaller(derivation: Derivation, than: Derivation): boolean {
  const [a, b] = [derivation, than].map((steps) => steps.filter(({ production }) => production === NONE));
  if (a.length !== b.length) return a.length < b.length;
  const [textA, textB] = [a, b].map((words) => words.map(({ text }) => text).join(''));
  return textA.length !== textB.length ? textA.length < textB.length : plainly(textA) < plainly(textB);
}

/** Orders `a` before `A` and `1` before `0`, as the shortest texts do. */
function plainly(text: string): string {
  return text.replace(/[^a-z1-9]/g, '~$&');
}
