/** Which characters can begin a match. */
import type { CompiledPattern } from '../base/compiled.js';
import { ALL_ASCII, ASCII_SIZE, codesOf, maskOf, type Mask } from './mask.js';
import type { CharSet, Pattern } from './syntax.js';

/** One more bit of a mask, for all the characters outside ASCII together. */
const BEYOND: Mask = ALL_ASCII + 1n;
const ALL: Mask = ALL_ASCII | BEYOND;

/** The characters that a pattern may consume first, and those before which it may match without consuming any. */
interface Opening {
  readonly consumes: Mask;
  readonly passes: Mask;
}

export function firstOf(pattern: Pattern): Pick<CompiledPattern, 'first' | 'firstBeyondAscii'> {
  const { consumes, passes } = openingOf(pattern);
  const mask = consumes | passes;
  return { first: String.fromCharCode(...codesOf(mask & ALL_ASCII)), firstBeyondAscii: mask >= BEYOND };
}

function openingOf(pattern: Pattern): Opening {
  switch (pattern.kind) {
    case 'set':
      return { consumes: maskOf(pattern) | (mayGoBeyond(pattern) ? BEYOND : 0n), passes: 0n };
    case 'sequence': {
      let consumes = 0n;
      let passes = ALL;
      for (let i = 0; i < pattern.items.length && passes !== 0n; i++) {
        const item = openingOf(pattern.items[i]);
        consumes |= passes & item.consumes;
        passes &= item.passes;
      }
      return { consumes, passes };
    }
    case 'choice':
      return pattern.options
        .map(openingOf)
        .reduce((a, b) => ({ consumes: a.consumes | b.consumes, passes: a.passes | b.passes }), NEVER);
    case 'repeat': {
      const body = pattern.max === 0 ? NEVER : openingOf(pattern.body);
      return pattern.min === 0 ? { consumes: body.consumes, passes: ALL } : body;
    }
    case 'look': {
      if (pattern.behind) return { consumes: 0n, passes: ALL };
      if (pattern.negated) return { consumes: 0n, passes: ALL ^ sureStarts(pattern.body) };
      const body = openingOf(pattern.body);
      return { consumes: 0n, passes: body.consumes | body.passes };
    }
    case 'boundary':
      return { consumes: 0n, passes: ALL };
    case 'atomic':
    case 'group':
      return openingOf(pattern.body);
    case 'backreference':
      return { consumes: ALL, passes: ALL };
  }
}

const NEVER: Opening = { consumes: 0n, passes: 0n };

function mayGoBeyond({ ranges, categories, negated }: CharSet): boolean {
  return negated || categories.length > 0 || (ranges.at(-1)?.[1] ?? 0) >= ASCII_SIZE;
}

/** ASCII characters at which the pattern matches, whatever stands around them. */
function sureStarts(pattern: Pattern): Mask {
  if (pattern.kind === 'set') return maskOf(pattern);
  if (pattern.kind === 'choice') return pattern.options.reduce((mask, option) => mask | sureStarts(option), 0n);
  return pattern.kind === 'repeat' && pattern.min === 1 ? sureStarts(pattern.body) : 0n;
}
