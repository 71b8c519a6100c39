import { GrammarError } from '../base/grammar-error.js';
import { LimitError } from '../base/limits.js';

/** `forestSize` to `forest-size`. */
export function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** An error in the command's words, without a stack trace. `subject` leads a message that names no place itself. */
export function describeError(error: unknown, subject = 'thicket'): string {
  if (error instanceof GrammarError) return error.message;
  if (error instanceof LimitError) {
    const flag = `--limits ${kebabCase(error.limit)}=N`;
    return `${subject}: ${error.message.replace(/the option limits: \{.*\}/, flag)}`;
  }
  return `${subject}: ${error instanceof Error ? error.message : String(error)}`;
}
