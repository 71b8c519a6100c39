export { GrammarError, type Source } from './base/grammar-error.js';
export { UnexpectedCharacters, UnexpectedEOF, UnexpectedInput, UnexpectedToken } from './base/input-errors.js';
export { DEFAULT_LIMITS, LimitError, type Limits } from './base/limits.js';
export type { Span } from './base/lines.js';
export { FileError, type ReadOptions } from './files.js';
export type { Grammar } from './grammar/model.js';
export type { ImportRequest, ImportResolver } from './base/import-resolver.js';
export type { LexerCallback } from './lexer/callbacks.js';
export { Indenter, type IndenterOptions } from './lexer/indenter.js';
export type { MatchFunction } from './lexer/own-matcher.js';
export type { OwnLexer, OwnToken } from './lexer/own.js';
export { type Damage, type Postlex, PostlexError } from './lexer/postlex.js';
export { type Match, type ParseOptions, Parser, type TokensOptions } from './parser.js';
export type { Completion, Suggestion } from './recovery/complete.js';
export type { Interactive } from './recovery/interactive.js';
export { InsertedToken, type OnError, type Remedy, type RepairedError } from './recovery/mender.js';
export type { Recovered } from './recovery/recover.js';
export { OptionError, type ParserOptions } from './runtime/options.js';
export { LoadError } from './saved/saved.js';
export type { Ambiguity } from './sppf/ambiguities.js';
export { Forest } from './sppf/forest.js';
export type { Step } from './sppf/steps.js';
export type { Derived, PackedNode, Stretch, SymbolNode } from './sppf/views.js';
export { Discard, HandlerError, type Handlers } from './tree/handlers.js';
export { interpret } from './tree/interpret.js';
export { stringifyTree, type TreeJSON } from './tree/json.js';
export { Token } from './tree/token.js';
export { transform } from './tree/transform.js';
export { type Child, Tree } from './tree/tree.js';
export type {
  CompleteHandlers,
  HandlersFor,
  PlainTypes,
  ResultsOf,
  TransformedTree,
  TreeTypes,
  TypedTree,
} from './tree/typed.js';
export { visit } from './tree/visit.js';
