import type { Production, RuntimeGrammar, Shape } from '../base/compiled.js';
import type { Span } from '../base/lines.js';
import type { Token } from './token.js';

/** What shaping needs to know of an input. A token is known by its terminal and two positions. */
export interface Leaves {
  /** The position before the first token. */
  readonly origin: number;
  token(terminal: number, start: number, end: number): Token;
  span(start: number, end: number): Span;
}

/** Whether the productions that use a terminal keep its token. */
export const NEVER = 1;
export const ALWAYS = 2;
export const SOMETIMES = NEVER | ALWAYS;

/** A production as the value stack reduces it. */
export interface Step {
  readonly length: number;
  readonly name: string;
  /** The same for all productions of that name. */
  readonly nameId: number;
  readonly shape: Shape;
  /** The production, if it has placeholders or tokens that are only sometimes kept. */
  readonly irregular: Production | undefined;
}

export interface Shapes {
  /** For each terminal: `NEVER`, `ALWAYS` or `SOMETIMES`. */
  readonly keeping: Uint8Array;
  readonly steps: readonly Step[];
}

export function shapesOf({ terminals, productions }: RuntimeGrammar): Shapes {
  const keeping = new Uint8Array(terminals.length);
  for (const { rhs, kept } of productions) {
    rhs.forEach((symbol, index) => {
      if (symbol < terminals.length) keeping[symbol] |= kept[index] ? ALWAYS : NEVER;
    });
  }
  const ids = new Map(productions.map(({ name }, index) => [name, index]));
  const steps = productions.map((production): Step => {
    const { rhs, name, shape, placeholders } = production;
    const regular = placeholders.length === 0 && !rhs.some((symbol) => keeping[symbol] === SOMETIMES);
    return { length: rhs.length, name, nameId: ids.get(name)!, shape, irregular: regular ? undefined : production };
  });
  return { keeping, steps };
}

/** Whether a production hands its children to its parent, instead of making a tree of them. */
export function passesOn(shape: Shape, childCount: number): boolean {
  return shape === 'splice' || (shape === 'inline' && childCount === 1);
}

/**
 * An array literal, but for the garbage collector. Once arrays from one literal have outlived a collection, V8
 * allocates all later ones as old, and they keep their young children alive long after the tree is dropped.
 */
export function arrayOf<Value>(...values: Value[]): Value[] {
  return values;
}

/** `values.slice(from, to)`. Naming each value is several times cheaper, and most nodes have few children. */
export function cut<Value>(values: readonly Value[], from: number, to: number): Value[] {
  switch (to - from) {
    case 1:
      return arrayOf(values[from]);
    case 2:
      return arrayOf(values[from], values[from + 1]);
    case 3:
      return arrayOf(values[from], values[from + 1], values[from + 2]);
    default:
      return values.slice(from, to);
  }
}
