export * from './check/index.js';
export * from './convert/index.js';
export * from './draw/index.js';
export * from './explain/index.js';
export * from './trace/index.js';
export * from './combinators/index.js';
export { generateTypes } from './types/index.js';
export { buildParser, type BuiltParser } from './build/index.js';
export * from './reconstruct/index.js';
