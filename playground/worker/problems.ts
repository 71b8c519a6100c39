import { GrammarError, LimitError, OptionError, PostlexError, UnexpectedInput } from '../../lib/index.js';
import type { Finding } from '../../lib/tools/check/finding.js';
import type { Problem, Range } from '../protocol.js';

/** An error as the page shows it. A range that is empty stands for the word that starts there. */
export function problemOf(error: unknown): Problem {
  const severity = 'error';
  const at = (pos: number): Range => ({ from: pos, to: pos });
  if (error instanceof GrammarError) {
    // The message is the reason, two lines of excerpt, and then the details.
    const details = error.message.split('\n').slice(3).join('\n') || undefined;
    if (error.file !== undefined) return { subject: 'grammar', severity, message: error.message };
    return { subject: 'grammar', severity, message: error.reason, details, range: at(error.pos) };
  }
  if (error instanceof UnexpectedInput)
    return { subject: 'input', severity, message: error.reason, range: at(error.pos) };
  if (error instanceof LimitError) {
    return { subject: 'options', severity, message: error.message.replace(/;.*/s, '') };
  }
  const subject = error instanceof OptionError ? 'options' : error instanceof PostlexError ? 'input' : 'grammar';
  return { subject, severity, message: error instanceof Error ? error.message : String(error) };
}

/** Red is kept for what stops a parse, so even the errors of `check` are warnings here. */
export function problemOfFinding({ severity, message, details, source, start, end }: Finding): Problem {
  return {
    subject: 'grammar',
    severity: severity === 'note' ? 'info' : 'warning',
    message,
    details: details.join('\n') || undefined,
    range: source === 0 ? { from: start, to: end } : undefined,
  };
}
