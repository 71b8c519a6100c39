// The stored form of a parser. docs/shipping.md describes it, and says which changes need a new version.
import type { CompiledGrammar } from '../base/compiled.js';
import type { Grammar } from '../grammar/model.js';
import type { Definitions } from '../grammar/syntax.js';
import { checkedNames, OptionError, type ParserOptions, type Settings, settingsOf } from '../runtime/options.js';
import { limitsFrom, type StoredLimits } from './limits.js';
import { pack, unpack } from './records.js';
import { fullTable, type SparseTable, sparseTable } from './table.js';

const FORMAT = 'thicket-parser';
const VERSION = 1;

/** The options that shaped the grammar or its table. */
const FIXED = [
  'parser',
  'priority',
  'tables',
  'start',
  'keepAllTokens',
  'strict',
  'maybePlaceholders',
  'regexFlags',
] as const;
/** The options that hold unless `load` is given others. */
const PRESET = ['lexer', 'ambiguity', 'propagatePositions'] as const;
/** The options that may hold code without which the grammar means something else. */
const CODE = ['lexer', 'postlex'] as const;

interface Envelope {
  readonly format: string;
  readonly version: number;
  readonly checksum: number;
  readonly content: Content;
}

/**
 * Each part is JSON text. So the checksum holds however the envelope is laid out, and the definitions, which are
 * a third of the whole and which only tools read, are not parsed until then.
 */
type Content = readonly [parser: string, table: string, definitions: string];

interface Stored {
  readonly options: ParserOptions;
  readonly limits: StoredLimits;
  readonly needs: readonly (typeof CODE)[number][];
  /** The terminals that had a function in `matchers`, if any did. */
  readonly matched?: readonly string[];
  readonly grammar: Omit<Grammar, 'definitions'>;
}

/** What was given to `Parser.load` is damaged, of a newer version, or no saved parser at all. */
export class LoadError extends Error {
  override readonly name: string = 'LoadError';
}

export function save(
  { grammar: { definitions, ...grammar }, table }: CompiledGrammar<Grammar>,
  settings: Settings,
): string {
  const needs = CODE.filter((name) => Object(settings[name]) === settings[name]);
  const names = [...FIXED, ...PRESET].filter((name) => !needs.includes(name as 'lexer'));
  const matched = Object.keys(settings.matchers);
  const stored = {
    options: Object.fromEntries(names.map((name) => [name, settings[name]])),
    limits: settings.limits,
    needs,
    matched: matched.length > 0 ? matched : undefined,
    grammar,
  };
  const content: Content = [pack(stored), JSON.stringify(table && sparseTable(grammar, table)), pack(definitions)];
  return JSON.stringify({ format: FORMAT, version: VERSION, checksum: checksumOf(content), content });
}

export function restore(saved: string | object, given: ParserOptions = {}): [CompiledGrammar<Grammar>, Settings] {
  const [parser, tableText, written] = contentOf(saved);
  const { options, limits, needs, matched = [], grammar } = unpack(parser) as Stored;
  const table: SparseTable | null = JSON.parse(tableText);
  const changes = checkedNames(given, Object.keys(settingsOf()), 'option');
  for (const name of FIXED) {
    if (String(changes[name] ?? options[name]) === String(options[name])) continue;
    throw new OptionError(`the option ${name} was saved as '${options[name]}'; to change it, build the parser again`);
  }
  for (const name of needs) {
    if (!changes[name]) throw new OptionError(`the parser was saved with a ${name} of your own; give it again`);
  }
  for (const name of matched) {
    if (!changes.matchers?.[name])
      throw new OptionError(`the parser was saved with a matcher of ${name}; give it again`);
  }
  const settings = settingsOf({ ...options, ...changes, limits: { ...limitsFrom(limits), ...changes.limits } });
  let definitions: Definitions | undefined;
  const whole = {
    ...grammar,
    get definitions(): Definitions {
      return (definitions ??= unpack(written) as Definitions);
    },
  };
  return [{ grammar: whole, table: table && fullTable(grammar, table) }, settings];
}

function contentOf(saved: string | object): Content {
  let reason = 'this is not a saved parser, or it is damaged';
  try {
    const { format, version, checksum, content }: Envelope = typeof saved === 'string' ? JSON.parse(saved) : saved;
    if (format === FORMAT && version === VERSION && checksum === checksumOf(content)) return content;
    if (format === FORMAT && version > VERSION)
      reason = `the parser was saved in version ${version} of the format; it needs a newer ${FORMAT}`;
  } catch {
    // It is no JSON, or has no content.
  }
  throw new LoadError(reason);
}

/** Four bytes at a step, since one at a step would be a third of the time of loading. */
function checksumOf(content: Content): number {
  const words = new DataView(new TextEncoder().encode(`${content}   `).buffer);
  let sum = 0;
  for (let at = 0, end = words.byteLength - 3; at < end; at += 4) sum = (Math.imul(sum, 31) + words.getInt32(at)) | 0;
  return sum;
}
