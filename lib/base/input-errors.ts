import { messageAt, type Place } from './excerpt.js';
import type { Span } from './lines.js';

/** Text that the grammar does not accept, with the farthest place that any reading reached. */
export class UnexpectedInput extends Error implements Place {
  override readonly name: string = 'UnexpectedInput';
  readonly pos: number;
  readonly line: number;
  readonly column: number;
  readonly excerpt: string;

  /** `reason` is the message without its place; `expected` names every terminal that could stand there. */
  constructor(
    readonly reason: string,
    place: Place,
    readonly expected: readonly string[],
  ) {
    super(messageAt(undefined, place, reason));
    this.pos = place.pos;
    this.line = place.line;
    this.column = place.column;
    this.excerpt = place.excerpt;
  }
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
    super(reason, place, expected);
  }
}

/** The text ends too soon. */
export class UnexpectedEOF extends UnexpectedInput {
  override readonly name: string = 'UnexpectedEOF';
}
