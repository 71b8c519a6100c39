// What the compiler makes of the types that `thicket types` writes. Nothing here exists at run time.
import type { Discard, TokenHandler, UntypedHandler } from './handlers.js';
import type { Token } from './token.js';
import type { AnyTree, Tree } from './tree.js';

/** The trees of one grammar. */
export interface TreeTypes {
  /** What a parse gives. */
  readonly root: unknown;
  /** Each kind of node, by its `data`. */
  readonly trees: object;
  /** The names of the terminals whose tokens stay in trees. */
  readonly tokens: string;
}

/** A node that knows its grammar, so that `transform` can check handlers against it. */
export interface TypedTree<Types, Data extends string, Children extends readonly unknown[]> extends Tree<
  Data,
  Children
> {
  /** Never set. */
  readonly $types?: Types;
}

/** The types of a grammar for which none were generated. */
export interface PlainTypes extends TreeTypes {
  readonly root: Tree;
  readonly trees: Record<string, Tree>;
  /** Generated types lack this, so a type argument that would turn their checks off is refused. */
  readonly unchecked: true;
}

export type IfPlain<Types extends TreeTypes, Plain, Otherwise> = string extends Types['tokens'] ? Plain : Otherwise;

/** A root from which `Types` is inferred. */
export type Typed<Types> = (AnyTree & { readonly $types?: Types }) | Token | null;

type RuleName<Types extends TreeTypes> = keyof Types['trees'] & string;
type HandlerName<Types extends TreeTypes> = RuleName<Types> | Types['tokens'] | '$rule' | '$TOKEN';
type NodeOf<Types extends TreeTypes, Name> = Extract<Types['trees'][Name & RuleName<Types>], AnyTree>;

/** The value of a handler whose result the compiler cannot know yet, since its own parameters are being inferred. */
type Pending = { readonly $pending: true };

type IfHolds<Value, Kind, Then, Otherwise> = unknown extends Value
  ? Otherwise
  : [Extract<Value, Kind>] extends [never]
    ? Otherwise
    : Then;

/**
 * The type of a node's pending children. As `never` they can be computed with and passed on, but not looked into.
 * Beside a token or `null` that would vanish, and then all are `unknown`: a mix of the two fits no annotation.
 */
type StandIn<Children extends readonly unknown[], Values> = {
  [Index in keyof Children]: StandInFor<HandledValue<Children[Index], Values>>;
}[number];
type StandInFor<Value> = IfHolds<Value, Pending, [Value] extends [Pending] ? never : unknown, never>;

type Settled<Child, Values, Standing> = IfHolds<
  HandledValue<Child, Values>,
  Pending,
  Standing,
  Transformed<Child, Values>
>;

/** As `Transformed`, but with `null` where there is no handler, so that testing it never leads down the tree. */
type HandledValue<Child, Values> = Child extends AnyTree
  ? ValueOr<Values, Child['data'], '$rule', null>
  : Child extends Token
    ? ValueOr<Values, Child['type'], '$TOKEN', null>
    : null;

/** What stands in the place of `Child`, if `Values` gives the result of each handler that there is. */
export type Transformed<Child, Values> = Child extends AnyTree
  ? ValueOr<Values, Child['data'], '$rule', TransformedTree<Child, Values>>
  : Child extends Token
    ? ValueOr<Values, Child['type'], '$TOKEN', Child>
    : Child;

/** An interface, since the compiler then works out the children only when they are asked for. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface TransformedTree<Node extends AnyTree, Values> extends Tree<
  Node['data'],
  TransformedChildren<Node['children'], Values>
> {}

type ValueOr<Values, Name, Fallback, Unhandled> = Name extends keyof Values
  ? Values[Name]
  : Fallback extends keyof Values
    ? Values[Fallback]
    : Unhandled;

/** Where a child may be discarded, the others have no fixed places. */
type TransformedChildren<
  Children extends readonly unknown[],
  Values,
  Standing = StandIn<Children, Values>,
> = Children extends unknown
  ? IfHolds<
      HandledValue<Children[number], Values>,
      typeof Discard,
      Exclude<Settled<Children[number], Values, Standing>, typeof Discard>[],
      { [Index in keyof Children]: Settled<Children[Index], Values, Standing> }
    >
  : never;

type Handler<Types extends TreeTypes, Name, Values, Result> = Name extends Types['tokens']
  ? (token: Token<Name>) => Result
  : Name extends '$TOKEN'
    ? (token: Token<Exclude<Types['tokens'], keyof Values>>) => Result
    : Name extends RuleName<Types> | '$rule'
      ? RuleHandler<NodeOf<Types, Name extends '$rule' ? Exclude<RuleName<Types>, keyof Values> : Name>, Values, Result>
      : Misspelt<Name>;

/** As a method, it may take narrower children than it is given: those that were pending when they were inferred. */
type RuleHandler<Node extends AnyTree, Values, Result> = {
  handle(children: TransformedChildren<Node['children'], Values>, node: TransformedTree<Node, Values>): Result;
}['handle'];

type Misspelt<Name> = `no tree or token of this grammar is named ${Name & string}`;

/** A handler for each name of `Values`, which returns that type. */
export type HandlersFor<Types extends TreeTypes, Values> = {
  readonly [Name in keyof Values]: Handler<Types, Name, Values, Values[Name]>;
};

/** A handler for every rule, which returns `Value`. `Others` names those that return another type, and terminals. */
export type CompleteHandlers<Types extends TreeTypes, Value, Others> = HandlersFor<
  Types,
  { [Name in RuleName<Types> | keyof Others]: Name extends keyof Others ? Others[Name] : Value }
>;

/**
 * Handlers as `transform` infers them. The compiler learns their `Names` first, and the results that are `Known`
 * because they do not depend on an inferred parameter.
 */
export type InferredHandlers<Types extends TreeTypes, Names extends PropertyKey, Known> = {
  readonly [Name in Names]: IfPlain<
    Types,
    Name extends Lowercase<string> ? UntypedHandler : TokenHandler,
    Handler<Types, Name, { [Each in Names]: KnownValue<Known, Each> }, unknown>
  >;
} & InferOnly<Known>;

/** The compiler infers `Known` from the branch that is never taken, and so demands nothing of private members. */
type InferOnly<Known> = [Known] extends [unknown]
  ? unknown
  : { [Name in keyof Known]: (...parameters: never[]) => Known[Name] };

type KnownValue<Known, Name> = Name extends keyof Known
  ? unknown extends Known[Name]
    ? Pending
    : Known[Name]
  : Pending;

export type ResultsOf<Handlers> = {
  [Name in keyof Handlers]: Handlers[Name] extends (...parameters: never[]) => infer Result ? Result : never;
};

/** For the option `transformer`, beside which nothing is inferred: names are checked, and how many children there are. */
export type NamedHandlers<Types extends TreeTypes> = {
  readonly [Name in HandlerName<Types>]?: Name extends RuleName<Types> | '$rule'
    ? NamedHandler<NodeOf<Types, Name extends '$rule' ? RuleName<Types> : Name>>
    : Handler<Types, Name, unknown, unknown>;
};

type Blank<Children> = { [Index in keyof Children]: never };

type NamedHandler<Node extends AnyTree> = {
  handle(children: Blank<Node['children']>, node: Tree<Node['data'], Blank<Node['children']>>): unknown;
}['handle'];

/** For `visit` and `interpret`, whose handlers get the children as they are, and then the `Rest`. */
export type WalkHandlers<Types extends TreeTypes, Rest extends unknown[] = []> = {
  readonly [Name in HandlerName<Types>]?: Name extends Types['tokens'] | '$TOKEN'
    ? (token: Token<Name extends '$TOKEN' ? Types['tokens'] : Name>) => unknown
    : WalkHandler<NodeOf<Types, Name extends '$rule' ? RuleName<Types> : Name>, Rest>;
};

type WalkHandler<Node extends AnyTree, Rest extends unknown[]> = (
  children: Node['children'],
  node: Node,
  ...rest: Rest
) => unknown;
