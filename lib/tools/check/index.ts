export { check, type CheckOptions, type CheckReport } from './check.js';
export type { Finding, FindingCode, Severity } from './finding.js';
export { reportText } from './print.js';
