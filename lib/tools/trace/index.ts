export { stepText, type TraceAction, type TraceStep } from './step.js';
export { trace } from './trace.js';
