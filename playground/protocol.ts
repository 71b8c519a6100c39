/** What the page asks of a worker, and gets back. All of it is plain and flat, so any tree can be posted. */
import type { Searched } from '../lib/fuzz/verdict.js';
import type { Completion } from '../lib/recovery/complete.js';
import type { Work } from './work.js';

/** A stretch of the grammar or of the input. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

export interface Problem {
  /** Which editor it is about. */
  readonly subject: 'grammar' | 'input' | 'options';
  readonly severity: 'error' | 'warning' | 'info';
  readonly message: string;
  readonly details?: string;
  readonly range?: Range;
}

export interface PictureNode {
  /** A `fork` is an `_ambig` node, and `null` an absent `[x]`. */
  readonly kind: 'rule' | 'token' | 'null' | 'fork';
  readonly label: string;
  /** A token's terminal, if it has a name worth showing. */
  readonly type?: string;
  /** Its text in the input, unless it has none. */
  readonly range?: Range;
  /** The alternatives, or the terminal, in the grammar that it comes from. */
  readonly origins: readonly Range[];
  readonly children: readonly number[];
  /** Present where readings part: which way this one takes, and a reading that takes the next. */
  readonly way?: Way;
  /** Whether the reading that it is compared with lacks this node. */
  differs?: boolean;
}

export interface Way {
  readonly index: number;
  readonly count: number;
  readonly next: bigint;
}

/** A tree or a forest. The root is first, and children are indices. */
export type Picture = readonly PictureNode[];

export interface Drawing {
  /** Which reading it is, unless it is the forest. */
  readonly reading?: bigint;
  readonly picture: Picture;
}

export type View = 'tree' | 'compare' | 'forest' | 'json';

export interface Question {
  readonly work: Work;
  readonly view: View;
  /** The reading to show, and the one to compare it with. */
  readonly readings: readonly [bigint, bigint];
}

export interface Parsed {
  readonly engine: string;
  readonly milliseconds: number;
  readonly count: bigint;
  /** If not, some of the counted readings may be the same tree. */
  readonly isExact: boolean;
  /** How many readings can be shown. */
  readonly reachable: bigint;
  readonly note?: string;
  /** Where readings part. */
  readonly stretches: readonly Range[];
  readonly reading: bigint;
  readonly drawings: readonly Drawing[];
  readonly json?: string;
}

export type Finding =
  | {
      readonly verdict: 'ambiguous';
      readonly input: string;
      readonly summary: string;
      readonly cure: string;
      readonly lines: readonly number[];
    }
  | { readonly verdict: 'unambiguous'; readonly proof: string }
  | { readonly verdict: 'unknown'; readonly searched: Searched; readonly obstacles: readonly string[] };

export interface Jobs {
  parse(question: Question): Parsed;
  check(work: Work): Promise<Problem[]>;
  /** `work.input` ends at the cursor. */
  complete(work: Work): Completion;
  generate(request: { work: Work; seed: number }): string;
  dot(work: Work): string;
  search(request: { work: Work; timeoutMs: number }, report: (searched: Searched) => void): Promise<Finding>;
}

export type Argument<Job extends keyof Jobs> = Parameters<Jobs[Job]>[0];
export type Value<Job extends keyof Jobs> = Awaited<ReturnType<Jobs[Job]>>;

export interface Request {
  readonly job: keyof Jobs;
  readonly argument: unknown;
}

export type Reply =
  | { readonly kind: 'started' }
  | { readonly kind: 'progress'; readonly searched: Searched }
  | { readonly kind: 'done'; readonly value: unknown }
  | { readonly kind: 'failed'; readonly problem: Problem };
