/** The `.d.ts` of a built parser. It imports nothing, so it spells out the classes that the module exports. */
import type { AnyParser } from '../../any-parser.js';
import { declareTrees } from '../types/declare.js';

const CLASSES = `export interface Span {
  readonly startPos: number;
  readonly endPos: number;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface Token<Type extends string = string> extends Span {}
export declare class Token<Type extends string = string> {
  constructor(type: Type, value: string, ...position: number[]);
  readonly type: Type;
  readonly value: string;
  with(changes: { type?: string; value?: string }): Token;
}

export type Child = Tree<string, Child[]> | Token | null;

export declare class Tree<Data extends string = string, Children extends readonly unknown[] = Child[]> {
  constructor(data: Data, children: Children, meta?: Partial<Span>);
  static fromJSON(json: unknown): Tree;
  data: Data;
  children: Children;
  meta: Partial<Span>;
  topDown(): Generator<Tree, void>;
  bottomUp(): Generator<Tree, void>;
  tokens(): Generator<Token, void>;
  find(selector: string | ((node: Tree) => boolean)): Tree | undefined;
  findAll(selector: string | ((node: Tree) => boolean)): Tree[];
  equals(other: unknown): boolean;
  pretty(): string;
  toJSON(): unknown;
}
export type TypedTree<_Types, Data extends string, Children extends readonly unknown[]> = Tree<Data, Children>;

export interface Forest<Value> {
  readonly isAmbiguous: boolean;
  count(): bigint | number;
  trees(): Generator<Value, void>;
  resolve(): Value;
  explicit(): Value;
}

export declare class UnexpectedInput extends Error {
  readonly reason: string;
  readonly pos: number;
  readonly line: number;
  readonly column: number;
  readonly excerpt: string;
  readonly expected: readonly string[];
  readonly found: string;
}
export declare class UnexpectedCharacters extends UnexpectedInput {}
export declare class UnexpectedEOF extends UnexpectedInput {}
export declare class UnexpectedToken extends UnexpectedInput {
  readonly token: Span & { readonly type: string; readonly value: string };
}
export declare class LimitError extends Error {
  readonly limit: string;
  readonly value: number;
}
export declare class HandlerError extends Error {
  readonly rule: string;
  readonly pos: number | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;
}

/** Returned by a handler, it removes the node or token from its parent's children. */
export declare const Discard: unique symbol;

/** As many children as the tree has, which a handler may declare to be of any type. */
export type Values<Children> = { [Index in keyof Children]: never };
export type RuleHandler<Node> = [Node] extends [Tree<infer Data, infer Children>]
  ? { handle(children: Values<Children>, node: Tree<Data, never[]>): unknown }['handle']
  : never;
export type Handlers = { readonly [Name in keyof Types['trees']]?: RuleHandler<Types['trees'][Name]> } & {
  readonly [Name in Types['tokens']]?: (token: Token<Name>) => unknown;
} & { readonly $rule?: RuleHandler<Tree>; readonly $TOKEN?: (token: Token) => unknown };`;

export function declarationsOf({ grammar, options }: AnyParser): string {
  const names = (words: readonly string[]): string => words.map((word) => JSON.stringify(word)).join(' | ');
  const result = options.ambiguity === 'forest' ? 'Forest<Value>' : 'Value';
  return `${CLASSES}

${declareTrees(grammar, options.ambiguity !== 'resolve')}

export interface ParseOptions {
  readonly start?: ${names(options.start)};
}

export interface ParserOptions {
  readonly propagatePositions?: boolean;
  readonly limits?: { readonly [Name in ${names(Object.keys(options.limits))}]?: number };
}

export interface Parser<Value> {
  /** Throws \`UnexpectedInput\` if the grammar does not accept the text. */
  parse(text: string, options?: ParseOptions): ${result};
}

export declare const parse: Parser<Types['root']>['parse'];

export declare function createParser<Value = unknown>(options: ParserOptions & { transformer: Handlers }): Parser<Value>;
export declare function createParser(options?: ParserOptions): Parser<Types['root']>;
`;
}
