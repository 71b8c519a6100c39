/** What a built parser exports besides `parse` and `createParser`. */
export { UnexpectedCharacters, UnexpectedEOF, UnexpectedInput, UnexpectedToken } from '../../../base/input-errors.js';
export { LimitError } from '../../../base/limits.js';
export { Discard, HandlerError } from '../../../tree/handlers.js';
export { Token } from '../../../tree/token.js';
export { Tree } from '../../../tree/tree.js';
