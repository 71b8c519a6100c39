/** A grammar as it is written: the syntax tree of its rules, terminals and directives. Plain data. */

/** A stretch of grammar text. `source` is an index into `Grammar.sources`. */
export interface Location {
  readonly source: number;
  readonly start: number;
  readonly end: number;
}

export interface Located {
  readonly location: Location;
}

/** The name of a rule, a template or a template's parameter (`rule`), or of a terminal. */
export interface Name extends Located {
  readonly kind: 'rule' | 'terminal';
  readonly name: string;
}

export interface StringLiteral extends Located {
  readonly kind: 'string';
  /** With its escapes evaluated. */
  readonly text: string;
  readonly flags: string;
  /** As written, with quotes and flags. */
  readonly spelling: string;
}

export interface RegexLiteral extends Located {
  readonly kind: 'regex';
  /** What stands between the slashes. */
  readonly text: string;
  readonly flags: string;
  readonly spelling: string;
}

/** `"a".."z"` */
export interface RangeLiteral extends Located {
  readonly kind: 'range';
  readonly from: StringLiteral;
  readonly to: StringLiteral;
}

export type Literal = StringLiteral | RegexLiteral | RangeLiteral;

/** `name{argument, ...}` */
export interface TemplateUse extends Located {
  readonly kind: 'template';
  readonly name: string;
  readonly args: readonly Atom[];
}

/** `%error` */
export interface ErrorItem extends Located {
  readonly kind: 'error';
}

export type Atom = Name | Literal | TemplateUse | ErrorItem;

/** `(a | b)` is a `group`, and `[a | b]` a `maybe`. */
export interface Group<A = Atom> extends Located {
  readonly kind: 'group' | 'maybe';
  readonly alternatives: readonly Alternative<A>[];
}

export interface Repeat<A = Atom> extends Located {
  readonly kind: 'repeat';
  readonly item: Expression<A>;
  readonly operator: '?' | '*' | '+' | '~';
  readonly min: number;
  /** Null if there is no bound. */
  readonly max: number | null;
}

export type Expression<A = Atom> = A | Group<A> | Repeat<A>;

/** Only a rule's own alternatives, not those in brackets, have an alias or a `%prec`. */
export interface Alternative<A = Atom> extends Located {
  readonly items: readonly Expression<A>[];
  readonly alias: string | null;
  readonly precedence: Name | Literal | null;
}

/** The `location` of a definition is that of its name. */
export interface RuleDefinition extends Located {
  readonly kind: 'rule';
  /** A name that an import brings along has the path before it: `grammars__ab__expr`. */
  readonly name: string;
  /** The `data` of its trees: its name, or for a template the name that its own file gives it. */
  readonly label: string;
  readonly params: readonly string[];
  /** `?rule` */
  readonly inline: boolean;
  /** `!rule` */
  readonly keepsTokens: boolean;
  readonly priority: number;
  readonly alternatives: readonly Alternative[];
}

export interface TerminalDefinition extends Located {
  readonly kind: 'terminal';
  readonly name: string;
  readonly priority: number;
  /** None, if it comes from `%declare`. */
  readonly alternatives: readonly Alternative[];
  /** Here only as a piece of an imported terminal, so it never names a literal. */
  readonly fragment: boolean;
}

export type Definition = RuleDefinition | TerminalDefinition;

export interface IgnoreStatement extends Located {
  readonly kind: 'ignore';
  readonly alternatives: readonly Alternative[];
}

export type Associativity = 'left' | 'right' | 'nonassoc';

export interface PrecedenceStatement extends Located {
  readonly kind: 'precedence';
  readonly associativity: Associativity;
  readonly members: readonly (Name | Literal)[];
}

export interface ImportStatement extends Located {
  readonly kind: 'import';
  readonly path: readonly string[];
  readonly relative: boolean;
  readonly name: Name;
  readonly as: Name;
}

export type Statement =
  | { readonly kind: 'define' | 'override' | 'extend'; readonly definition: Definition }
  | { readonly kind: 'wholeWords' }
  | IgnoreStatement
  | PrecedenceStatement
  | ImportStatement;

/** All that a grammar says, used or not, after `%import`, `%override` and `%extend`. Imports come first. */
export interface Definitions {
  readonly rules: readonly RuleDefinition[];
  readonly terminals: readonly TerminalDefinition[];
  readonly ignores: readonly IgnoreStatement[];
  /** Loosest first, in step with `Grammar.levels`. */
  readonly precedence: readonly PrecedenceStatement[];
  readonly wholeWords: boolean;
}
