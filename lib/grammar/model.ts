import type { Production, Rule, RuntimeGrammar, Terminal } from '../base/compiled.js';
import type { Source } from '../base/grammar-error.js';
import type { Pattern } from '../pattern/syntax.js';
import type { Associativity, Definitions, Location } from './syntax.js';

export type { Associativity, Location };

/** One `%left`, `%right` or `%nonassoc` line. */
export interface PrecedenceLevel {
  readonly associativity: Associativity;
  /** As the line spells them. */
  readonly members: readonly string[];
  readonly location: Location;
}

export interface GrammarTerminal extends Terminal {
  /** With every flag applied. Null if it matches no text. */
  readonly pattern: Pattern | null;
  /** An index into `Grammar.levels`. */
  readonly level: number | null;
  readonly location: Location;
}

export interface GrammarRule extends Rule {
  /** A `helper` stands for a repetition or a group, and a `root` for a start. */
  readonly origin: 'written' | 'helper' | 'root';
  /** How messages name it: `list`, `sep{NUMBER, ","}`, or for a helper its EBNF, `("," value)+`. */
  readonly display: string;
  readonly location: Location;
}

export interface GrammarProduction extends Production {
  readonly alias: string | null;
  /** An index into `Grammar.levels`: that of `%prec`, else that of the last terminal. */
  readonly level: number | null;
  /** The written alternative that it comes from. */
  readonly location: Location;
}

/** A grammar that has been read and not yet expanded. Its locations point into `sources`, whatever their syntax. */
export type WrittenGrammar = Pick<Grammar, 'sources' | 'definitions'>;

/** The one grammar model, which every engine and tool reads. It is plain data that survives JSON. */
export interface Grammar extends RuntimeGrammar {
  readonly terminals: readonly GrammarTerminal[];
  readonly rules: readonly GrammarRule[];
  readonly productions: readonly GrammarProduction[];
  /** Loosest first. */
  readonly levels: readonly PrecedenceLevel[];
  /** The main text first, then those imported. */
  readonly sources: readonly Source[];
  /** The written form, for tools that draw, check or print a grammar. */
  readonly definitions: Definitions;
  /** On `parser.grammar`: the grammar in Lark's syntax, with all that it imports spelt out. */
  toString(): string;
}
