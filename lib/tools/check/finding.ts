import { LineCursor } from '../../base/lines.js';
import { listOf } from '../../base/words.js';
import type { Grammar, Location } from '../../grammar/model.js';
import { quoted } from '../../tree/pretty.js';

/** An `error` is an ambiguity or a rule that matches nothing, a `warning` a likely mistake, and a `note` a fact. */
export type Severity = 'error' | 'warning' | 'note';

export type FindingCode =
  | 'unused'
  | 'unreachable'
  | 'unproductive'
  | 'cyclic'
  | 'broken-regex'
  | 'shadowed'
  | 'overlap'
  | 'keyword-prefix'
  | 'backtracking'
  | 'unused-precedence'
  | 'rejecting-precedence'
  | 'ambiguous'
  | 'lalr-conflict'
  | 'lookahead-conflict'
  | 'undecided-conflict';

/** What one check has to say, and about which stretch of the grammar. */
export interface Remark {
  readonly code: FindingCode;
  readonly severity: Severity;
  readonly location: Location;
  /** One line. */
  readonly message: string;
  /** Lines to print below it. */
  readonly details?: readonly string[];
  /** A text that shows it. */
  readonly example?: string;
}

/** Plain data. `start` and `end` are offsets in `grammar.sources[source]`, where 0 is the main text. */
export interface Finding extends Omit<Remark, 'location'>, Location {
  readonly details: readonly string[];
  readonly file: string | undefined;
  readonly line: number;
  readonly column: number;
}

/** Turns locations into lines. */
export class Places {
  private readonly cursors: readonly LineCursor[];

  constructor(private readonly grammar: Grammar) {
    this.cursors = grammar.sources.map(({ text }) => new LineCursor(text));
  }

  finding({ code, severity, message, location: defined, details = [], example }: Remark): Finding {
    const location = this.inOwnText(defined);
    const { line, column } = this.cursors[location.source].span(location.start, location.start);
    const { file } = this.grammar.sources[location.source];
    return {
      code,
      severity,
      message,
      details,
      ...(example !== undefined && { example }),
      file,
      line,
      column,
      ...location,
    };
  }

  /** `line 3`, and the file if it is an imported one. */
  line({ source, start }: Location): string {
    const { line } = this.cursors[source].span(start, start);
    return source === 0 ? `line ${line}` : `line ${line} of ${this.grammar.sources[source].file ?? 'an import'}`;
  }

  /** A bundled grammar is no file to open, so what it defines is shown at the `%import`. */
  private inOwnText(location: Location): Location {
    const { sources } = this.grammar;
    const { file, text } = sources[location.source];
    if (location.source === 0 || !/^<.*>$/.test(file ?? '')) return location;
    const [name] = /\w*/.exec(text.slice(location.start, location.end))!;
    for (const [source, importer] of sources.entries()) {
      const end = new RegExp(`%import\\b.*?\\b${name}\\b`, 'd').exec(importer.text)?.indices?.[0]?.[1];
      if (end !== undefined) return { source, start: end - name.length, end };
    }
    return location;
  }
}

/** `a, b and c`, or `a, b, c and 7 more`. */
export function someOf(words: readonly string[], conjunction = 'and', most = 4): string {
  return listOf(
    words.length > most + 1 ? [...words.slice(0, most), `${words.length - most} more`] : words,
    conjunction,
  );
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** A regex without a name may fill several lines. */
export function nameOf({ display }: { readonly display: string }): string {
  return display.length > 40 ? `${display.slice(0, 39)}…` : display;
}

/** A text in a message. */
export function shown(text: string): string {
  return quoted(text.length > 200 ? `${text.slice(0, 199)}…` : text);
}

/** The items with equal keys, in the order of their first. */
export function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}
