import { messageAt, type Place } from './excerpt.js';
import type { Span } from './lines.js';

/** Text that the grammar does not accept, with the farthest place that any reading reached. */
export class UnexpectedInput extends Error implements Place {
  override readonly name: string = 'UnexpectedInput';
  readonly pos: number;
  readonly line: number;
  readonly column: number;
  readonly excerpt: string;

  /**
   * `reason` is the message without its place; `expected` names every terminal that could stand there, and
   * `found` is the token, word or character that does.
   */
  constructor(
    readonly reason: string,
    place: Place,
    readonly expected: readonly string[],
    readonly found: string = '',
  ) {
    super(messageAt(undefined, place, reason));
    this.pos = place.pos;
    this.line = place.line;
    this.column = place.column;
    this.excerpt = place.excerpt;
  }

  /**
   * The label of the example that fails most like this error. It must expect the same terminals; of those that do,
   * one that found the same text is best, and then one that found the same kind of thing.
   */
  matchExamples<Label extends string, Options>(
    parser: { parse(text: string, options?: Options): unknown },
    examples: Readonly<Record<Label, readonly string[]>>,
    options?: Options,
  ): Label | undefined {
    const traits = traitsOf(this);
    const labels: Label[] = [];
    for (const label in examples) {
      for (const example of [examples[label]].flat()) {
        try {
          parser.parse(example as string, options);
        } catch (error) {
          if (!(error instanceof UnexpectedInput)) throw error;
          const unlike = traitsOf(error).findIndex((trait, index) => trait !== traits[index]);
          if (unlike < 0) return label;
          if (unlike > 0) labels[unlike] ??= label;
        }
      }
    }
    return labels.at(-1);
  }
}

/** From the broadest to the finest. */
function traitsOf({ expected, found, token }: UnexpectedInput & Partial<Pick<UnexpectedToken, 'token'>>): unknown[] {
  return [String(expected), found === '', token?.type ?? found.replace(/^\p{L}.*/u, 'a').replace(/^\d.*/, '0'), found];
}

/** No terminal that the lexer tried matches here. */
export class UnexpectedCharacters extends UnexpectedInput {
  override readonly name: string = 'UnexpectedCharacters';
}

/** The lexer made a token that cannot stand here. */
export class UnexpectedToken extends UnexpectedInput {
  override readonly name: string = 'UnexpectedToken';

  constructor(
    reason: string,
    place: Place,
    expected: readonly string[],
    readonly token: Span & { readonly type: string; readonly value: string },
  ) {
    super(reason, place, expected, token.value);
  }
}

/** The text ends too soon. */
export class UnexpectedEOF extends UnexpectedInput {
  override readonly name: string = 'UnexpectedEOF';
}
