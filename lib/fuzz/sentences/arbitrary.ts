/** The one file that knows fast-check. */
// eslint-disable-next-line @typescript-eslint/ban-ts-comment
/** @ts-ignore This comment stays in the declarations, which must compile for users without fast-check. */
import { Arbitrary, type Random as FastRandom, sample, Stream, Value } from 'fast-check';
import { type AnyParser, checkedParser } from '../../any-parser.js';
import { type GeneratorOptions, type Sentence, SentenceGenerator } from './generator.js';
import { type Random, seededRandom } from './random.js';
import { smallerSentences } from './shrink.js';
import type { TerminalTexts } from './vocabulary.js';

export interface SentenceOptions extends Omit<GeneratorOptions, 'terminals'> {
  /** Texts to use for some terminals, by name: one, a list, or an arbitrary. */
  readonly terminals?: Readonly<Record<string, string | readonly string[] | Arbitrary<string>>>;
}

/** A fast-check arbitrary of texts that the parser accepts. Throws a `SentenceError` if it finds none. */
export function sentences(parser: AnyParser, options: SentenceOptions = {}): Arbitrary<string> {
  const given = Object.entries(options?.terminals ?? {}).map(([name, texts]) => [name, adapted(texts)]);
  return new Sentences(
    new SentenceGenerator(checkedParser(parser), { ...options, terminals: Object.fromEntries(given) }),
  );
}

function adapted(texts: string | readonly string[] | Arbitrary<string>): TerminalTexts {
  if (typeof texts !== 'object' || texts === null || !('generate' in texts)) return texts;
  return (random: Random) => sample(texts, { seed: random(2 ** 31), numRuns: 1, unbiased: true })[0];
}

class Sentences extends Arbitrary<string> {
  constructor(private readonly generator: SentenceGenerator) {
    super();
  }

  generate(source: FastRandom): Value<string> {
    return valueOf(this.generator.draw(seededRandom(source.nextInt())));
  }

  /** A text alone does not say how it was derived. */
  canShrinkWithoutContext(_value: unknown): _value is string {
    return false;
  }

  shrink(_text: string, sentence: unknown): Stream<Value<string>> {
    if (sentence === undefined) return Stream.nil();
    return new Stream(smallerSentences(this.generator, sentence as Sentence)).map(valueOf);
  }
}

function valueOf(sentence: Sentence): Value<string> {
  return new Value(sentence.text, sentence);
}
