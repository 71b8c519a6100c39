import type { Production } from '../base/compiled.js';
import { NONE } from '../base/ints.js';
import type { Span } from '../base/lines.js';
import { ALWAYS, type Leaves, NEVER, cut, passesOn, type Shapes, SOMETIMES, type Step } from './shapes.js';
import type { Token } from './token.js';
import { type Child, Tree } from './tree.js';

/** Takes one derivation in the order of an LR parser: each token, and each production after its children. */
export interface Builder {
  shift(terminal: number, start: number, end: number): void;
  reduce(production: number): void;
}

/** Puts a value of the user's in the place of each token and tree. */
export interface Transformer {
  token(token: Token): unknown;
  tree(node: Tree): unknown;
}

export interface Shaping {
  readonly shapes: Shapes;
  /** Whether trees get a `meta`. */
  readonly positions: boolean;
  readonly transformer: Transformer | undefined;
}

const SLOTS = 3;

/** The lists start with room for this many, since growing them is a good part of parsing a short sentence. */
export const ROOM = 8;

/** The most values that are worth moving one by one. */
const MAX_MOVED = 32;

/** Many values in one place of the list, which then move as one. */
class Bundle {
  constructor(readonly values: readonly unknown[]) {}
}

function unbundled(values: unknown[]): unknown[] {
  const flat = [];
  for (const pending = values.reverse(); pending.length > 0;) {
    const value = pending.pop();
    if (value instanceof Bundle) for (const inner of value.values.toReversed()) pending.push(inner);
    else flat.push(value);
  }
  return flat;
}

/**
 * Shapes a derivation into its tree. The children of all open productions lie in one flat list, and each
 * entry (a symbol on the parser's stack) knows where its share begins. So splicing costs nothing, and
 * a `children` array is cut once, at its size.
 */
export class ValueStack implements Builder {
  /** How many entries there are. */
  depth = 0;
  /** The position after the last token. */
  position: number;

  /**
   * Three slots: the index of its first value, the position before it, the start of its first token.
   * A plain array, since making a typed one costs as much as parsing a short sentence.
   */
  private readonly entries = new Array<number>(ROOM * SLOTS);
  private readonly values = new Array<unknown>(ROOM);
  private valueCount = 0;
  private hasBundles = false;
  private readonly keeping: Uint8Array;
  private readonly steps: readonly Step[];
  private readonly positions: boolean;
  private readonly transformer: Transformer | undefined;

  constructor(
    { shapes, positions, transformer }: Shaping,
    private readonly leaves: Leaves,
  ) {
    this.position = leaves.origin;
    this.keeping = shapes.keeping;
    this.steps = shapes.steps;
    this.positions = positions;
    this.transformer = transformer;
  }

  /** The value of the root, once it is reduced. A list that has grown old would keep it alive, so that is emptied. */
  takeResult(): unknown {
    const result = this.values[0];
    for (let index = 0; index < this.values.length; index++) this.values[index] = null;
    return result;
  }

  /** The position before an entry. */
  from(entry: number): number {
    return entry < this.depth ? this.entries[entry * SLOTS + 1] : this.position;
  }

  /** The start of an entry's first token, or `NONE` if it is empty. */
  start(entry: number): number {
    return this.entries[entry * SLOTS + 2];
  }

  valuesOf(entry: number): unknown[] {
    return this.slice(this.base(entry), entry + 1 < this.depth ? this.base(entry + 1) : this.valueCount);
  }

  shift(terminal: number, start: number, end: number): void {
    this.open(start);
    this.position = end;
    const keeping = this.keeping[terminal];
    if (keeping === NEVER) return;
    const token = this.leaves.token(terminal, start, end);
    this.values[this.valueCount++] = keeping === ALWAYS && this.transformer ? this.transformer.token(token) : token;
  }

  reduce(production: number): void {
    const step = this.steps[production];
    const first = this.depth - step.length;
    if (step.length === 0) this.open(NONE);
    else if (this.positions) this.inheritStart(first);
    if (step.irregular !== undefined) this.rearrange(step.irregular, first);
    this.depth = first + 1;

    const base = this.base(first);
    if (passesOn(step.shape, this.valueCount - base)) return;
    const children = this.slice(base, this.valueCount) as Child[];
    const tree = this.positions ? new Tree(step.name, children, this.spanOf(first)) : new Tree(step.name, children);
    this.values[base] = this.transformer ? this.transformer.tree(tree) : tree;
    this.valueCount = base + 1;
  }

  private slice(from: number, to: number): unknown[] {
    const values = cut(this.values, from, to);
    return this.hasBundles ? unbundled(values) : values;
  }

  private base(entry: number): number {
    return this.entries[entry * SLOTS];
  }

  private open(start: number): void {
    const at = this.depth++ * SLOTS;
    this.entries[at] = this.valueCount;
    this.entries[at + 1] = this.position;
    this.entries[at + 2] = start;
  }

  private inheritStart(first: number): void {
    let entry = first;
    while (entry + 1 < this.depth && this.start(entry) === NONE) entry++;
    this.entries[first * SLOTS + 2] = this.start(entry);
  }

  private spanOf(entry: number): Span | undefined {
    const start = this.start(entry);
    return start === NONE ? undefined : this.leaves.span(start, this.position);
  }

  /** Drops the tokens that this production does not keep, and puts its placeholders in. */
  private rearrange({ rhs, kept, placeholders, shape }: Production, first: number): void {
    const { values, keeping, transformer } = this;
    let moved = 0;
    for (let index = 0; index <= rhs.length; index++) {
      let at = index < rhs.length ? this.base(first + index) + moved : this.valueCount;
      for (let nulls = index < placeholders.length ? placeholders[index] : 0; nulls > 0; nulls--, moved++) {
        for (let i = this.valueCount++; i > at; i--) values[i] = values[i - 1];
        values[at++] = null;
      }
      if (index === rhs.length || rhs[index] >= keeping.length || keeping[rhs[index]] !== SOMETIMES) continue;
      if (!kept[index]) {
        for (let i = at + 1; i < this.valueCount; i++) values[i - 1] = values[i];
        this.valueCount--;
        moved--;
      } else if (transformer) values[at] = transformer.token(values[at] as Token);
    }
    // A right-recursive list would move all its items at each step. One stays outside, so `?rule` sees several.
    if (shape === 'splice' && rhs.length > 1 && this.valueCount - this.base(first + 1) > MAX_MOVED) {
      const second = this.base(first) + 1;
      values[second] = new Bundle(cut(values, second, this.valueCount));
      this.valueCount = second + 1;
      this.hasBundles = true;
    }
  }
}
