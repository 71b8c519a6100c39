import { messageAt } from '../base/excerpt.js';
import { UnexpectedInput } from '../base/input-errors.js';
import type { Parser } from '../parser.js';
import type { Input } from './inputs.js';
import type { Paint } from './io.js';

/** Why an input was rejected, with its name, the line of text and a caret. */
export function describeRejection(error: UnexpectedInput, input: Input, paint: Paint): string {
  const message = messageAt(input.name, error, paint('bold', error.reason));
  return message.replace(/\^$/, paint('red', '^'));
}

/** What may be wrong beside the input: a missing flag, or the way its lines end. */
export async function adviceOn(
  error: UnexpectedInput,
  input: Input,
  parser: Parser<unknown>,
): Promise<string | undefined> {
  return adviceOnDeclared(error, parser) ?? adviceOnLineEnds(error, input, (text) => parser.parse(text));
}

function adviceOnDeclared({ expected }: UnexpectedInput, { grammar, options }: Parser<unknown>): string | undefined {
  const terminals = grammar.terminals.filter(({ name }) => expected.includes(name));
  const hasText = terminals.some(({ name, literal, regex }) => name === '$END' || literal !== null || regex !== null);
  if (options.postlex || hasText || terminals.length === 0) return undefined;
  const { name } = terminals[0];
  const cure = /DENT/.test(name) ? 'for indentation, pass --postlex indenter' : 'give it a pattern';
  return `${name} is only declared, so no text matches it; ${cure}`;
}

/** Line ends do not show, and editors and shells choose them. Says so if other ones would have done better. */
async function adviceOnLineEnds(
  error: UnexpectedInput,
  input: Input,
  parse: (text: string) => unknown,
): Promise<string | undefined> {
  const lineReached = (text: string): number => {
    try {
      parse(text);
      return Infinity;
    } catch (other) {
      return other instanceof UnexpectedInput ? other.line : 0;
    }
  };
  const text = await input.read();
  const withCr = await input.read({ keepCr: true });
  if (withCr !== text && lineReached(withCr) > error.line) {
    return 'the grammar wants the CR of each CRLF, which was dropped; keep it with --keep-cr';
  }
  if (error.pos < text.length - 1) return undefined;
  if (text.endsWith('\n') && lineReached(text.slice(0, -1)) === Infinity) {
    return 'the input parses without its last line break; %ignore "\\n" in the grammar would allow it';
  }
  if (!text.endsWith('\n') && lineReached(`${text}\n`) === Infinity) return 'the grammar wants a line break at the end';
  return undefined;
}
