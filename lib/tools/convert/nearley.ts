/** A nearley file to a grammar. Macros become templates. */
import type { Source } from '../../base/grammar-error.js';
import { DEFAULT_LIMITS } from '../../base/limits.js';
import { listOf } from '../../base/words.js';
import { FileError, readSource } from '../../files.js';
import { isGroup, isRepeat } from '../../grammar/expressions.js';
import type { Alternative, Atom, Expression, Location, Name } from '../../grammar/syntax.js';
import { Parser } from '../../parser.js';
import { Token } from '../../tree/token.js';
import type { Tree } from '../../tree/tree.js';
import { alternativeOf, groupOf, oneOf, regexOf, repeatOf, stringOf } from '../written.js';
import { splitsPairs, translateClass } from './char-class.js';
import { type Conversion, type ConvertOptions, Draft, type Node, sourceOf } from './draft.js';
import { BUILTINS } from './nearley-builtins.js';
import { NEARLEY_SYNTAX } from './nearley-syntax.js';

export interface NearleyOptions extends ConvertOptions {
  /** Finds the file that an `@include` in the file `from` names. By default it is read from beside that file. */
  readonly include?: (path: string, from: string | undefined) => Source;
}

/** A rule or a macro, with the means to locate its nodes. */
interface Written {
  readonly head: Token;
  readonly params: readonly string[];
  readonly body: Tree;
  readonly at: (node: Node) => Location;
}

let reader: Parser | undefined;

/** Throws `GrammarError` if the file cannot be read as nearley. Its JavaScript is dropped, and never run. */
export function convertNearley(source: string | Source, options: NearleyOptions = {}): Conversion {
  const original = sourceOf(source, options, ['standIns', 'include']);
  const draft = new Draft();
  const files = new NearleyFiles(draft, options.include ?? readBeside);
  files.read(original, 0);
  return draft.finish(files.convert(), files.hasLexer ? 'basic' : 'dynamic', options);
}

function readBeside(path: string, from: string | undefined): Source {
  const paths = globalThis.process?.getBuiltinModule?.('node:path');
  return readSource(!paths || paths.isAbsolute(path) ? path : paths.join(paths.dirname(from ?? '.'), path));
}

class NearleyFiles {
  hasLexer = false;
  private readonly rules: Written[] = [];
  private readonly ruleNames = new Set<string>();
  private readonly macros = new Map<string, Written>();

  constructor(
    private readonly draft: Draft,
    private readonly include: NonNullable<NearleyOptions['include']>,
  ) {}

  read(source: Source, depth: number): void {
    reader ??= new Parser(NEARLEY_SYNTAX, { parser: 'lalr', propagatePositions: true });
    const [nodes, at] = this.draft.read(source, reader, 'nearley');
    for (const { data, children } of nodes as Tree[]) {
      const [head, ...words] = children as Token[];
      const written = { head, params: words.slice(0, -1).map(String), body: children.at(-1) as Tree, at };
      if (data === 'setting') this.hasLexer ||= head.value === 'lexer';
      else if (data === 'include') this.readIncluded(head.value, textOf(words[0]), source, at(words[0]), depth);
      else if (data === 'rule') {
        this.rules.push(written);
        this.ruleNames.add(head.value);
      } else {
        if (this.macros.has(head.value)) this.draft.warn(at(head), `this macro replaces ${head} in earlier calls too`);
        this.macros.set(head.value, written);
      }
    }
  }

  /** Gives the rule to start from: the first of the main file. */
  convert(): Name | undefined {
    const { draft } = this;
    const rules = this.rules.toSorted((a, b) => a.at(a.head).source - b.at(b.head).source);
    const first = rules.find(({ head, at }) => at(head).source === 0);
    draft.names.startsAt(first?.head.value);
    for (const { head } of rules) draft.names.rule(head.value);
    for (const rule of rules) this.define(draft.names.rule(rule.head.value), rule);
    for (const [name, macro] of this.macros) this.define(draft.names.rule(`${name}[]`), macro);
    return first && { kind: 'rule', name: draft.names.rule(first.head.value), location: first.at(first.head) };
  }

  private readIncluded(how: string, path: string, from: Source, location: Location, depth: number): void {
    this.checkDepth(depth, location);
    let source: Source;
    if (how === '@builtin') {
      const text = BUILTINS.get(path);
      if (text === undefined) this.draft.fail(location, `${path} is not built in; use ${listOf([...BUILTINS.keys()])}`);
      source = { text, file: `<builtin ${path}>` };
    } else {
      try {
        source = this.include(path, from.file);
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        this.draft.fail(location, error.message);
      }
    }
    const isRead = this.draft.sources.some(({ file, text }) => file === source.file && text === source.text);
    if (!isRead) this.read(source, depth + 1);
  }

  private define(name: string, written: Written): void {
    const location = written.at(written.head);
    // Defined first, so that it stands above the rules that its arguments get.
    this.draft.addRule(name, [], location, this.paramsOf(written));
    this.draft.addRule(name, this.choicesOf(written.body, written, 0), location);
  }

  private paramsOf({ params }: Written): string[] {
    return params.map((param) => this.draft.names.rule(`$${param}`));
  }

  private choicesOf({ children }: Tree, owner: Written, depth: number): Alternative[] {
    return (children as Tree[]).map((sequence) => this.sequenceOf(sequence, owner, depth));
  }

  private sequenceOf(sequence: Tree, owner: Written, depth: number): Alternative {
    const nodes = sequence.children as Node[];
    const last = nodes.findLast((node) => !(node instanceof Token && node.type === 'ACTION'))!;
    const items = nodes.flatMap((node) => this.itemsOf(node, owner, depth));
    return alternativeOf(items, { ...owner.at(sequence), end: owner.at(last).end });
  }

  /** One expression, or none for what matches only the empty text. */
  private itemsOf(node: Node, owner: Written, depth: number): Expression[] {
    const location = owner.at(node);
    this.checkDepth(depth, location);
    if (node instanceof Token) return this.atomsOf(node, owner);
    if (node.data === 'choices') return [groupOf(this.choicesOf(node, owner, depth + 1), location)];
    if (node.data === 'call') return [this.callOf(node, owner, depth + 1)];
    const [body, operator] = node.children as [Node, Token];
    const items = this.itemsOf(body, owner, depth + 1);
    return items.length === 0 ? [] : [repeatOf(oneOf(items, location), operator.value[1] as '?', location)];
  }

  private callOf(call: Tree, owner: Written, depth: number): Atom {
    const { draft } = this;
    const location = owner.at(call);
    const [called, ...sequences] = call.children as [Token, ...Tree[]];
    const macroName = called.value.slice(0, -1);
    const { params } = this.macros.get(macroName) ?? draft.fail(location, `there is no macro ${macroName}`);
    if (params.length !== sequences.length) draft.fail(location, `expected ${macroName}[${params.join(', ')}]`);
    const name = draft.names.rule(`${macroName}[]`);
    const args = sequences.map((sequence, i): Atom => {
      const argument = this.sequenceOf(sequence, owner, depth);
      const [item, next] = argument.items;
      if (item && !next && !isGroup(item) && !isRepeat(item)) return item;
      // A template takes only names and literals, so anything more gets a rule.
      const helper = { name: draft.names.fresh(`${name}_${i + 1}`), location: argument.location };
      const inherited = this.paramsOf(owner);
      draft.addRule(helper.name, [argument], helper.location, inherited);
      if (inherited.length === 0) return { kind: 'rule', ...helper };
      return { kind: 'template', ...helper, args: inherited.map((name) => ({ kind: 'rule', name, location })) };
    });
    return { kind: 'template', name, args, location };
  }

  private atomsOf(word: Token, owner: Written): Atom[] {
    const { draft } = this;
    const { type, value } = word;
    const location = owner.at(word);
    switch (type) {
      case 'ACTION':
        if (/\breject\b/.test(value)) draft.warn(location, 'this postprocessor is dropped, so it rejects nothing');
        return [];
      case 'TOKEN':
        return [draft.token(value, location)];
      case 'CLASS':
        return [this.classOf(value, location)];
      case 'PARAMETER':
        if (!owner.params.includes(value.slice(1))) draft.fail(location, `${owner.head} has no parameter ${value}`);
        return [{ kind: 'rule', name: draft.names.rule(value), location }];
      case 'NAME':
        if (value === 'null') return [];
        if (this.ruleNames.has(value)) return [{ kind: 'rule', name: draft.names.rule(value), location }];
        draft.warn(location, `${value} is not defined, so it matches nothing`);
        return [draft.terminal(value, location)];
      default:
        return textOf(word) === '' ? [] : [stringOf(textOf(word), value.endsWith('i') ? 'i' : '', location)];
    }
  }

  private classOf(source: string, location: Location): Atom {
    const { draft } = this;
    try {
      if (splitsPairs(source))
        draft.warn(location, 'this class takes halves of surrogate pairs, which never match here');
    } catch (error) {
      draft.fail(location, `cannot use this class: ${(error as SyntaxError).message}`);
    }
    if (this.hasLexer) draft.warn(location, 'this class becomes a terminal of its own, and does not test tokens');
    return regexOf(translateClass(source), '', location);
  }

  private checkDepth(depth: number, location: Location): void {
    const { grammarNesting } = DEFAULT_LIMITS;
    if (depth > grammarNesting) this.draft.fail(location, `this is nested deeper than ${grammarNesting}`);
  }
}

/** The text of a string in double quotes or backquotes. */
function textOf({ type, value }: Token): string {
  const quoted = value.replace(/i$/, '');
  // nearley's strings are JSON's, which cannot hold a bare control character.
  const escaped = (character: string): string => JSON.stringify(character).slice(1, -1);
  return type === 'STRING' ? JSON.parse(quoted.replace(/\p{Cc}/gu, escaped)) : quoted.slice(1, -1);
}
