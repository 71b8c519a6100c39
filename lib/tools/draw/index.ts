export { automatonToDot } from './automaton.js';
export { forestToDot } from './forest.js';
export { type RailroadOptions, railroadSvg } from './railroad.js';
export { rulesToDot } from './rules.js';
export { scannerToDot } from './scanner.js';
export { dotToSvg, DrawingError } from './svg.js';
export { treeToDot } from './tree.js';
