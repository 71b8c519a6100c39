export { decodeText, type ReadOptions } from './files/decode.js';
export { FileError } from './files/file-error.js';
export { fileResolver, readSource } from './files/read.js';
