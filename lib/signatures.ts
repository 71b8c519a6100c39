// The ways to make a parser. TypeScript infers no type argument once one is given, so for the result to follow the
// options in `new Parser<Types>(grammar, options)`, each kind of result has a signature of its own.
import type { GrammarText } from './compile.js';
import type { ReadOptions } from './files.js';
import type { WrittenGrammar } from './grammar/model.js';
import type { Parser } from './parser.js';
import type { ParserOptions } from './runtime/options.js';
import type { Forest } from './sppf/forest.js';
import type { Handlers } from './tree/handlers.js';
import type { Tree } from './tree/tree.js';
import type { IfPlain, NamedHandlers, PlainTypes, TreeTypes } from './tree/typed.js';

/**
 * Text in Lark's syntax, maybe with the name of its `file`, which errors and imports use.
 * Or a converted grammar, or that of another parser.
 */
export type GrammarInput = string | GrammarText | WrittenGrammar;

export type RootOf<Types> = Types extends TreeTypes ? Types['root'] : unknown;

/** Types that were generated without `_ambig` say nothing of a tree that has it. */
type ExplicitRoot<Types extends TreeTypes> = '_ambig' extends keyof Types['trees'] ? Types['root'] : Tree;

type ForestOf<Types extends TreeTypes> = Forest<IfPlain<Types, Tree, Types['root']>, ExplicitRoot<Types>>;

type Transformer<Types extends TreeTypes> = IfPlain<Types, Handlers, NamedHandlers<Types>>;

type Options<Types extends TreeTypes> = Omit<ParserOptions, 'transformer'> & {
  readonly transformer?: Transformer<Types>;
};
type Transforming<Types extends TreeTypes> = Options<Types> & { readonly transformer: object };
type AsForest = { readonly ambiguity: 'forest' };
type AsExplicit = { readonly ambiguity: 'explicit' };

/** `Value` is what the transformer returns. It is taken on trust. */
interface ParserFactory<From, Extra = unknown> {
  <Types extends TreeTypes = PlainTypes, Value = unknown>(
    from: From,
    options: NoInfer<Transforming<Types>> & AsForest & Extra,
  ): Parser<Types, Forest<Value>>;
  <Types extends TreeTypes = PlainTypes, Value = unknown>(
    from: From,
    options: NoInfer<Transforming<Types>> & Extra,
  ): Parser<Types, Value>;
  <Types extends TreeTypes = PlainTypes>(
    from: From,
    options: NoInfer<Options<Types>> & AsForest & Extra,
  ): Parser<Types, ForestOf<Types>>;
  <Types extends TreeTypes = PlainTypes>(
    from: From,
    options: NoInfer<Options<Types>> & AsExplicit & Extra,
  ): Parser<Types, ExplicitRoot<Types>>;
  <Types extends TreeTypes = PlainTypes>(from: From, options?: NoInfer<Options<Types>> & Extra): Parser<Types>;
}

/**
 * `class extends Parser` needs one result from all signatures that take no type argument, so only the last gives
 * `Types` a default. The others then get `TreeTypes`, which counts as plain.
 */
export interface ParserConstructor {
  new <Types extends TreeTypes, Value = unknown>(
    grammar: GrammarInput,
    options: NoInfer<Transforming<Types>> & AsForest,
  ): Parser<Types, Forest<Value>>;
  new <Types extends TreeTypes, Value = unknown>(
    grammar: GrammarInput,
    options: NoInfer<Transforming<Types>>,
  ): Parser<Types, Value>;
  new <Types extends TreeTypes>(
    grammar: GrammarInput,
    options: NoInfer<Options<Types>> & AsForest,
  ): Parser<Types, ForestOf<Types>>;
  new <Types extends TreeTypes>(
    grammar: GrammarInput,
    options: NoInfer<Options<Types>> & AsExplicit,
  ): Parser<Types, ExplicitRoot<Types>>;
  new <Types extends TreeTypes = PlainTypes>(grammar: GrammarInput, options?: NoInfer<Options<Types>>): Parser<Types>;

  /** Reads the grammar from a file, or from the `lark` blocks of a `.md` file. Relative imports start from its folder. */
  readonly open: ParserFactory<string | URL, ReadOptions>;
  /** Restores what `save` gave, as text or parsed. Options that are functions must be given again. */
  readonly load: ParserFactory<string | object>;
  readonly prototype: Parser<unknown>;
}
