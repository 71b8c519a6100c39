export {
  classifyConflict,
  type ConflictExample,
  type ConflictVerdict,
  type ConflictWitness,
  exampleOfConflict,
} from './conflicts.js';
export { AmbiguityError, type AssertOptions, assertUnambiguous, findAmbiguities, findAmbiguity } from './find.js';
export { describeVerdict } from './report/describe.js';
export type { SentenceOptions } from './sentences/arbitrary.js';
export { SentenceError } from './sentences/generator.js';
export type * from './verdict.js';
export { sentences } from './with-fast-check.js';
