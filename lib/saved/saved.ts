// The stored form of a parser. docs/shipping.md describes it, and says which changes need a new version.
import type { CompiledGrammar } from '../base/compiled.js';
import type { Grammar } from '../grammar/model.js';
import { checkedNames, OptionError, type ParserOptions, type Settings, settingsOf } from '../runtime/options.js';
import { limitsFrom, type StoredLimits } from './limits.js';
import { type Layouts, pack, type Packed, unpack } from './records.js';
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

/** All lists, so that a store which sorts the keys of objects leaves the checksum right. */
type Content = readonly [layouts: Layouts, parser: Packed, cells: SparseTable['cells']];

interface Stored {
  readonly options: ParserOptions;
  readonly limits: StoredLimits;
  readonly needs: readonly (typeof CODE)[number][];
  /** The terminals that had a function in `matchers`, if any did. */
  readonly matched?: readonly string[];
  readonly grammar: Grammar;
  readonly table: Omit<SparseTable, 'cells'> | null;
}

/** What was given to `Parser.load` is damaged, of a newer version, or no saved parser at all. */
export class LoadError extends Error {
  override readonly name: string = 'LoadError';
}

export function save({ grammar, table }: CompiledGrammar<Grammar>, settings: Settings): string {
  const { cells = [], ...rest } = table ? sparseTable(table) : {};
  const needs = CODE.filter((name) => Object(settings[name]) === settings[name]);
  const names = [...FIXED, ...PRESET].filter((name) => !needs.includes(name as 'lexer'));
  const matched = Object.keys(settings.matchers);
  const stored = {
    options: Object.fromEntries(names.map((name) => [name, settings[name]])),
    limits: settings.limits,
    needs,
    matched: matched.length > 0 ? matched : undefined,
    grammar,
    table: table && rest,
  };
  const content: Content = [...pack(stored), cells];
  return JSON.stringify({ format: FORMAT, version: VERSION, checksum: checksumOf(content), content });
}

export function restore(saved: string | object, given: ParserOptions = {}): [CompiledGrammar<Grammar>, Settings] {
  const [layouts, packed, cells] = contentOf(saved);
  const { options, limits, needs, matched = [], grammar, table } = unpack(layouts, packed) as Stored;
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
  return [{ grammar, table: table && fullTable(grammar, { ...table, cells }) }, settings];
}

function contentOf(saved: string | object): Content {
  let envelope: Partial<Envelope> | undefined;
  try {
    envelope = typeof saved === 'string' ? JSON.parse(saved) : saved;
  } catch {
    // Text that was cut short is reported below.
  }
  const { format, version = 0, checksum, content = null } = envelope ?? {};
  if (format === FORMAT && version > VERSION) {
    throw new LoadError(`the parser was saved in version ${version} of the format; it needs a newer ${FORMAT}`);
  }
  if (format === FORMAT && version === VERSION && content && checksum === checksumOf(content)) return content;
  throw new LoadError('this is not a saved parser, or it is damaged');
}

/** FNV-1a over the UTF-16 units of the JSON text. */
function checksumOf(content: Content): number {
  const text = JSON.stringify(content);
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}
