import type { AnyParser } from '../../any-parser.js';
import { UnexpectedInput } from '../../base/input-errors.js';
import { PostlexError } from '../../lexer/postlex.js';
import { REJECTED } from '../../runtime/engine.js';
import { engineFor } from '../../runtime/engines.js';
import { lexiconFor, sourcesFor } from '../../runtime/sources.js';
import type { Child } from '../../tree/tree.js';

/** Gives the tree of a text, or `undefined` if the text is rejected. */
export type Reader = (text: string) => Child | undefined;

/** Reads texts as the parser does, but runs no transformer and spends no time on explaining an error. */
export function readerFor(parser: AnyParser, start: number, ambiguity: 'resolve' | 'explicit' = 'resolve'): Reader {
  const settings = { ...parser.options, transformer: undefined, ambiguity };
  const open = sourcesFor(lexiconFor(parser.grammar, settings), settings);
  const engine = engineFor(parser.compiled, settings);
  return (text) => {
    try {
      const result = engine.parse(open(text), start);
      return result === REJECTED ? undefined : (result as Child);
    } catch (error) {
      if (error instanceof UnexpectedInput || error instanceof PostlexError) return undefined;
      throw error;
    }
  };
}
