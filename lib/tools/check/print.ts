import type { CheckReport } from './check.js';
import { counted, type Severity } from './finding.js';

const SEVERITIES: readonly Severity[] = ['error', 'warning', 'note'];

/** `file:line:column: severity: message` for each finding, with its details below, and then the summary. */
export function reportText({ findings, summary }: CheckReport, paint: (severity: Severity) => string = String): string {
  const lines = findings.flatMap(({ file, line, column, severity, message, details }) => [
    `${file === undefined ? '' : `${file}:`}${line}:${column}: ${paint(severity)}: ${message}`,
    ...details.map((detail) => `    ${detail}`),
  ]);
  const counts = SEVERITIES.flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count === 0 ? [] : counted(count, severity);
  });
  return [...lines, `${counts.join(', ') || 'no findings'}: ${summary}\n`].join('\n');
}
