/**
 * What the compiler hands to the runtime: plain data, with no function and no class of ours in it.
 *
 * Terminals and rules share one range of small integers, the symbols. Terminal `i` is symbol `i`, and
 * rule `i` is symbol `terminals.length + i`.
 */

/** The terminal that stands for the end of the input. It is always the first. */
export const END = 0;

/** The name of the terminal that `%error` stands for. No text matches it. */
export const ERROR_TERMINAL = '$ERROR';

/** Finds a regex's own match (not the longest) in ASCII text. State 0 is dead and state 1 is the start. */
export interface Dfa {
  /** The class of each of the 128 ASCII characters. */
  readonly classes: readonly number[];
  /** `next[state][class]`, for at most 255 states. */
  readonly next: readonly (readonly number[])[];
  /** The match ends after the last of these states that a run enters before it dies. */
  readonly accepting: readonly number[];
}

export interface CompiledPattern {
  /** For JavaScript's `RegExp`. The lexer adds the sticky flag. */
  readonly source: string;
  readonly flags: string;
  /** Every ASCII character that can begin a match, and maybe more. */
  readonly first: string;
  /** False only if no match begins with a character outside ASCII. */
  readonly firstBeyondAscii: boolean;
  readonly dfa: Dfa | null;
}

/** A terminal with neither `literal` nor `regex` matches no text: `$END`, `$ERROR` and those of `%declare`. */
export interface Terminal {
  readonly name: string;
  /** How messages name it: a literal as the grammar spells it, else its name. */
  readonly display: string;
  readonly priority: number;
  /** The text, if the terminal is one string. */
  readonly literal: string | null;
  /** Present for a regex, and for a string that ignores case. */
  readonly regex: CompiledPattern | null;
  /** The flags written on the terminal as a whole, without those of the `regexFlags` option. */
  readonly flags: string;
  /** Under `%whole_words`: a string that must not match before a word character. */
  readonly wholeWord: boolean;
  readonly ignored: boolean;
}

export interface Rule {
  readonly name: string;
  /** Ascending, so the earliest alternative is first. */
  readonly productions: readonly number[];
  readonly nullable: boolean;
  /** Whether it can derive itself and nothing else. */
  readonly cyclic: boolean;
}

/**
 * What a production makes of its children: a `tree`; a `splice` into its parent (`_rule` and helpers); or
 * `inline`, which is the only child if there is just one and a tree otherwise (`?rule` without an alias).
 */
export type Shape = 'tree' | 'splice' | 'inline';

export interface Production {
  readonly lhs: number;
  readonly rhs: readonly number[];
  /** The `data` of its tree: the alias, else the name of the rule or template. */
  readonly name: string;
  readonly shape: Shape;
  /** For each symbol of `rhs`, whether shaping keeps it. Rules are always kept. */
  readonly kept: readonly boolean[];
  /** How many `null` stand before each symbol of `rhs`, and then after the last. Empty if there are none. */
  readonly placeholders: readonly number[];
  readonly priority: number;
}

/** A way into the grammar. Its production is `$root: rule $END`, the only one of a rule of its own. */
export interface Start {
  readonly name: string;
  readonly production: number;
}

/** The part of a grammar that parsing needs. */
export interface RuntimeGrammar {
  readonly terminals: readonly Terminal[];
  readonly rules: readonly Rule[];
  readonly productions: readonly Production[];
  readonly starts: readonly Start[];
  /** The terminals that match text, in the order that the basic lexer tries them. */
  readonly lexOrder: readonly number[];
}

/**
 * What an LR parser may do on a symbol: nothing (0); shift or go to a state (its number, never 0);
 * reduce a production (`~production`, so negative); or fork (`stateCount` plus an index into `forks`).
 */
export type Action = number;

/** An action that precedence took out of a table. */
export interface Overruled {
  readonly state: number;
  readonly terminal: number;
  readonly action: Action;
}

/** An LR table. The state of the start with index `i` is `i`, and shifting `$END` accepts. */
export interface Table {
  readonly stateCount: number;
  /** A row for each state, and in it an `Action` for each symbol. */
  readonly cells: Int32Array;
  /** The actions of a conflict, the shift first; or one reduction that only the graph-structured stack can do. */
  readonly forks: readonly (readonly Action[])[];
  readonly overruled: readonly Overruled[];
}

export interface CompiledGrammar<G extends RuntimeGrammar = RuntimeGrammar> {
  readonly grammar: G;
  /** Earley needs none, unless the grammar has precedence. */
  readonly table: Table | null;
}
