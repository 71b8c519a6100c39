import { PatternError } from './pattern-error.js';

export interface Flags {
  readonly ascii: boolean;
  readonly ignoreCase: boolean;
  readonly multiline: boolean;
  readonly dotAll: boolean;
  readonly verbose: boolean;
}

export const NO_FLAGS: Flags = { ascii: false, ignoreCase: false, multiline: false, dotAll: false, verbose: false };

/** The flags after `(?on-off:`. */
export function changeFlags(flags: Flags, on: string, off: string, offset: number): Flags {
  if (on === '' && off === '') return flags;
  for (const letter of on + off) {
    const fault = faultOf(letter, on, off);
    if (fault) throw new PatternError(fault, offset);
  }
  const changed = (letter: string, was: boolean): boolean => on.includes(letter) || (was && !off.includes(letter));
  return {
    ascii: changed('a', flags.ascii) && !on.includes('u'),
    ignoreCase: changed('i', flags.ignoreCase),
    multiline: changed('m', flags.multiline),
    dotAll: changed('s', flags.dotAll),
    verbose: changed('x', flags.verbose),
  };
}

function faultOf(letter: string, on: string, off: string): string | null {
  if ('lL'.includes(letter)) return `the locale flag "${letter}" is not supported: as in Python, it is only for bytes`;
  if (!'aimsux'.includes(letter)) return `unknown flag "${letter}"; the flags are a, i, m, s, u and x`;
  if (letter === 'a' && on.includes('u')) return 'the flags "a" and "u" exclude each other';
  if (!off.includes(letter)) return null;
  if ('au'.includes(letter)) return `the flag "${letter}" cannot be turned off`;
  return on.includes(letter) ? `the flag "${letter}" is turned both on and off` : null;
}
