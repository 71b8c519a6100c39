export * from './explain.js';
export { explanationCsv, type ExplanationPart, explanationText } from './print.js';
