import type { Limits } from '../base/limits.js';
import type { ImportResolver } from '../base/import-resolver.js';

export interface LoadOptions {
  readonly start: readonly string[];
  readonly keepAllTokens: boolean;
  readonly maybePlaceholders: boolean;
  readonly priority: 'normal' | 'invert' | 'none';
  readonly regexFlags: string;
  /** Names that `postlex` or `matchers` need. They are kept if defined, though no rule uses them. */
  readonly keepTerminals: readonly string[];
  readonly resolver: ImportResolver;
  readonly limits: Limits;
}

export function applyPriority(written: number, { priority }: LoadOptions): number {
  return priority === 'normal' ? written : priority === 'invert' ? 0 - written : 0;
}
