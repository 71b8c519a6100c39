import type { Limits } from '../base/limits.js';

/** Limits that went through JSON, which writes `null` for `Infinity`. */
export type StoredLimits = { readonly [Name in keyof Limits]?: number | null };

export function limitsFrom(stored: StoredLimits): Partial<Limits> {
  return Object.fromEntries(Object.entries(stored).map(([name, value]) => [name, value ?? Infinity]));
}
