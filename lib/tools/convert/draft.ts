/** What the converters share: the grammar that grows, its names, and the warnings. */
import { placeAt } from '../../base/excerpt.js';
import { GrammarError, type Source } from '../../base/grammar-error.js';
import { UnexpectedInput } from '../../base/input-errors.js';
import { atomsOf, printAlternatives, printAtom } from '../../grammar/expressions.js';
import type { WrittenGrammar } from '../../grammar/model.js';
import { printGrammar } from '../../grammar/print.js';
import type { Alternative, Definitions, IgnoreStatement, Location, Name } from '../../grammar/syntax.js';
import type { PrecedenceStatement, RuleDefinition, TerminalDefinition } from '../../grammar/syntax.js';
import type { Token } from '../../tree/token.js';
import { Tree } from '../../tree/tree.js';
import { checkedNames, shown } from '../../runtime/options.js';
import { quote } from '../../runtime/report.js';
import { alternativeOf, regexOf, ruleOf, stringOf, terminalOf, visible } from '../written.js';
import { Names } from './names.js';

export interface ConvertOptions {
  /** Gives each token without a pattern its name as its text, so that the grammar can be tried without its lexer. */
  readonly standIns?: boolean;
}

/** Checks the arguments of a converter, and gives its source. */
export function sourceOf(source: string | Source, options: object, known: readonly string[]): Source {
  checkedNames(options, known, 'option');
  if (typeof source === 'string') return { text: source };
  if (typeof source?.text === 'string') return source;
  throw new TypeError(`the grammar must be a string or { text, file }, not ${shown(source)}`);
}

/** Something in the original that the new grammar does not say. */
export interface ConversionWarning {
  readonly file: string | undefined;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** `new Parser` takes it as it is, and its errors and findings then point into the original file. */
export interface Conversion extends WrittenGrammar {
  /** The grammar in Lark's syntax. */
  readonly text: string;
  readonly warnings: readonly ConversionWarning[];
  /** `basic` if the original reads tokens, and `dynamic` if it reads characters. */
  readonly lexer: 'basic' | 'dynamic';
}

export type Node = Tree | Token;

export class Draft {
  readonly sources: Source[] = [];
  readonly names = new Names();
  readonly precedence: PrecedenceStatement[] = [];
  private readonly rules = new Map<string, RuleDefinition & { alternatives: Alternative[] }>();
  private readonly terminals = new Map<string, TerminalDefinition>();
  /** The original name of each token that a lexer has to supply. */
  private readonly tokens = new Map<string, string>();
  private readonly warnings: { location: Location; message: string }[] = [];

  /** Parses a file, and gives its top nodes with a function that locates a node. */
  read(
    source: Source,
    reader: { parse(text: string): Tree },
    tool: string,
  ): [nodes: Node[], at: (node: Node) => Location] {
    const index = this.sources.push(source) - 1;
    const at = (node: Node): Location => {
      const { startPos = 0, endPos = 0 } = node instanceof Tree ? node.meta : node;
      return { source: index, start: startPos, end: endPos };
    };
    try {
      return [reader.parse(source.text).children as Node[], at];
    } catch (error) {
      if (!(error instanceof UnexpectedInput)) throw error;
      // What is expected is named as in our grammar of that syntax, which the user has never seen.
      const found = error.found === '' ? 'end of input' : quote(error.found);
      const open = /; the "." at [\d:]+ is still open$/.exec(error.reason)?.[0] ?? '';
      throw new GrammarError(`unexpected ${found} in a ${tool} grammar${open}`, source, error.pos);
    }
  }

  warn(location: Location, message: string): void {
    this.warnings.push({ location, message });
  }

  fail({ source, start }: Location, reason: string): never {
    throw new GrammarError(reason, this.sources[source], start);
  }

  /** Defines a rule or adds to it. It keeps every token, as both yacc and nearley do. */
  addRule(
    name: string,
    alternatives: readonly Alternative[],
    location: Location,
    params: readonly string[] = [],
  ): void {
    if (!this.rules.has(name)) {
      this.rules.set(name, { ...ruleOf(name, [], location), alternatives: [], keepsTokens: true, params });
    }
    for (const alternative of alternatives) this.rules.get(name)!.alternatives.push(alternative);
  }

  /** A terminal that matches `text`, or else nothing. The first mention defines it. */
  terminal(original: string, location: Location, text?: string): Name {
    const name = this.names.terminal(original);
    const pattern = text === undefined ? undefined : stringOf(text, '', location);
    if (!this.terminals.has(name)) this.terminals.set(name, terminalOf(name, pattern, location));
    return { kind: 'terminal', name, location };
  }

  /** A terminal that the original leaves to its lexer. */
  token(original: string, location: Location): Name {
    const terminal = this.terminal(original, location);
    this.tokens.set(terminal.name, original.replace(/^%/, ''));
    return terminal;
  }

  finish(start: Name | undefined, lexer: Conversion['lexer'], { standIns }: ConvertOptions): Conversion {
    const rules: RuleDefinition[] = [...this.rules.values()];
    for (const rule of rules) this.warnOfRepeats(rule);
    const location = start?.location ?? { source: 0, start: 0, end: 0 };
    if (start === undefined) this.warn(location, 'there is no rule to start from, so start is empty');
    if (start?.name !== 'start') {
      rules.unshift({ ...ruleOf('start', [alternativeOf(start ? [start] : [], location)], location), inline: true });
    }
    // What only a precedence line mentions is the name of a level, and needs no definition.
    const used = new Set(rules.flatMap(({ alternatives }) => atomsOf(alternatives).map(printAtom)));
    const terminals = [...this.terminals.values()].filter(({ name }) => used.has(name));
    const plain = { rules, terminals, ignores: [], precedence: this.precedence, wholeWords: false };
    const definitions = standIns ? this.withStandIns(plain, lexer, location) : plain;
    const renames = this.names.changes.map(([original, name]) => `// ${visible(original)} is now ${name}\n`).join('');
    const text = (renames && `${renames}\n`) + printGrammar(definitions).replace(/ +$/gm, '');
    const warnings = this.warnings
      .toSorted((a, b) => a.location.source - b.location.source || a.location.start - b.location.start)
      .map(({ location: { source, start }, message }) => {
        const { line, column } = placeAt(this.sources[source].text, start);
        return { file: this.sources[source].file, line, column, message };
      });
    return { sources: this.sources, definitions, text, warnings, lexer };
  }

  private warnOfRepeats({ alternatives }: RuleDefinition): void {
    const seen = new Set<string>();
    for (const alternative of alternatives) {
      const text = printAlternatives([alternative], printAtom);
      if (seen.has(text)) {
        this.warn(alternative.location, 'this alternative repeats an earlier one: two readings there, but one here');
      }
      seen.add(text);
    }
  }

  private withStandIns(definitions: Definitions, lexer: Conversion['lexer'], location: Location): Definitions {
    const atoms = [...definitions.rules, ...definitions.terminals].flatMap(({ alternatives }) => atomsOf(alternatives));
    const texts = new Set(atoms.flatMap((atom) => (atom.kind === 'string' ? atom.text : [])));
    const terminals = definitions.terminals.map((terminal) => {
      let text = this.tokens.get(terminal.name);
      if (text === undefined) return terminal;
      while (texts.has(text)) text = `<${text}>`;
      texts.add(text);
      // Messages call a regex by its terminal's name, as the original does, but would quote a string.
      const pattern = regexOf(text.replace(/[.?+]/g, '\\$&'), '', terminal.location);
      return terminalOf(terminal.name, pattern, terminal.location);
    });
    // Blanks keep tokens apart, unless they are tokens themselves.
    const blanks = [...' \t\r\n'].filter((blank) => ![...texts].some((text) => text.startsWith(blank))).join('');
    const alternatives = [alternativeOf([regexOf(`[${visible(blanks)}]`, '', location)], location)];
    const ignores: IgnoreStatement[] = lexer === 'basic' && blanks ? [{ kind: 'ignore', alternatives, location }] : [];
    return { ...definitions, terminals, ignores };
  }
}
