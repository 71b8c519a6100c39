export { ReconstructError } from './error.js';
export { reconstruct, type ReconstructOptions } from './reconstruct.js';
