/** What the ambiguity finder answers. */
import type { Tree } from '../tree/tree.js';

export type Verdict = Ambiguous | Unambiguous | Unknown;

/** An input that was parsed, and gave distinct trees. */
export interface Ambiguous {
  readonly verdict: 'ambiguous';
  readonly input: string;
  /** The start rule that reads it. */
  readonly start: string;
  /** At least two and at most four. The parser chooses the first, unless `cause.chosenBy` is `null`. */
  readonly readings: readonly Tree[];
  /** Each reading on one line: the input, with brackets around what the readings do not share. */
  readonly bracketed: readonly string[];
  /** Why the first two readings differ. */
  readonly cause: Cause;
}

export interface Cause {
  /** `lexical` if the readings cut the text into different tokens, `grammar` if they group the same ones. */
  readonly kind: 'grammar' | 'lexical';
  /** One sentence. */
  readonly summary: string;
  /** The lines that compete, in the order of the grammar. */
  readonly lines: readonly GrammarLine[];
  /** What would probably remove it. */
  readonly cure: string;
  /**
   * What makes the parser take the first reading: a `priority`; the `order` of alternatives and the other rules for
   * a tie; or the `shift` that `parser: 'lalr'` prefers. `null` if the parser takes none of the readings.
   */
  readonly chosenBy: 'priority' | 'order' | 'shift' | null;
}

export interface GrammarLine {
  readonly file: string | undefined;
  readonly line: number;
  readonly text: string;
}

/** No input has two trees. */
export interface Unambiguous {
  readonly verdict: 'unambiguous';
  /** One sentence, on the rules and on the lexer. */
  readonly proof: string;
}

/** Neither an ambiguous input nor a proof was found. */
export interface Unknown {
  readonly verdict: 'unknown';
  readonly searched: Searched;
  /** What stands in the way of a proof, a sentence for each. */
  readonly obstacles: readonly string[];
}

export interface Searched {
  readonly seed: number;
  readonly elapsedMs: number;
  /** How many inputs were parsed. */
  readonly inputs: number;
  /** Every sentence of up to this many tokens was among them, with sample texts for its terminals. */
  readonly allUpToTokens: number;
  /** How many conflicts the table has after precedence. */
  readonly conflicts: number;
}

export interface SearchOptions {
  /** For the random inputs. The default is 1. */
  readonly seed?: number;
  /** The default is 1500, which is within the 2 seconds that mocha gives a test. */
  readonly timeoutMs?: number;
  /** Aborting it rejects the promise with its reason. */
  readonly signal?: AbortSignal;
  /** Called about every 50 ms. */
  readonly onProgress?: (searched: Searched) => void;
}
