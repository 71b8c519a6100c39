/** fast-check is an optional peer. Only `sentences` needs it, so the entry must load without it. */
import type * as arbitrary from './sentences/arbitrary.js';

/** A fast-check arbitrary of texts that the parser accepts. Throws a `SentenceError` if it finds none. */
export const sentences: typeof arbitrary.sentences = await import('./sentences/arbitrary.js').then(
  (module) => module.sentences,
  (cause: unknown) => () => {
    throw new Error('sentences needs the package fast-check: npm install --save-dev fast-check@4', { cause });
  },
);
