/** A yacc or Bison file to a grammar. */
import type { Source } from '../../base/grammar-error.js';
import { suggestion } from '../../grammar/context.js';
import { printAtom } from '../../grammar/expressions.js';
import type { Alternative, Associativity, Atom, Literal, Location, Name } from '../../grammar/syntax.js';
import { Parser } from '../../parser.js';
import { Token } from '../../tree/token.js';
import { Tree } from '../../tree/tree.js';
import { alternativeOf } from '../written.js';
import { type Conversion, type ConvertOptions, Draft, type Node, sourceOf } from './draft.js';
import { YACC_SYNTAX } from './yacc-syntax.js';
import { YaccTokens } from './yacc-tokens.js';

/** At its own level, `%precedence` leaves a conflict, and Bison then shifts. */
const ASSOCIATIVITY = new Map<string, Associativity>([
  ['%left', 'left'],
  ['%right', 'right'],
  ['%nonassoc', 'nonassoc'],
  ['%binary', 'nonassoc'],
  ['%precedence', 'right'],
]);

/** Directives that shape the generated code, and say nothing of the language. */
const ABOUT_CODE = new Set(
  (
    'code debug default-prec define defines destructor error-verbose expect expect-rr file-prefix fixed-output-files ' +
    'glr-parser header initial-action language lex-param locations name-prefix no-lines nondeterministic-parser ' +
    'nterm output param parse-param printer pure-parser require skeleton token-table type union verbose yacc'
  ).split(' '),
);

const PREDEFINED_TOKENS = ['YYEOF', 'YYUNDEF'];

let reader: Parser | undefined;

/** Throws `GrammarError` if the file cannot be read as yacc. Its actions are dropped, and never run. */
export function convertYacc(source: string | Source, options: ConvertOptions = {}): Conversion {
  reader ??= new Parser(YACC_SYNTAX, { parser: 'lalr', propagatePositions: true });
  const draft = new Draft();
  const [nodes, at] = draft.read(sourceOf(source, options, ['standIns']), reader, 'yacc');
  return draft.finish(new YaccFile(draft, at).convert(nodes as Tree[]), 'basic', options);
}

class YaccFile {
  private readonly tokens: YaccTokens;
  private readonly ruleNames = new Set<string>();
  /** As `printAtom` spells them: the terminals that have a precedence, and those that rules use. */
  private readonly ranked = new Set<string>();
  private readonly used = new Set<string>();

  constructor(
    private readonly draft: Draft,
    private readonly at: (node: Node) => Location,
  ) {
    this.tokens = new YaccTokens(draft, at);
  }

  /** Gives the rule to start from. */
  convert(nodes: readonly Tree[]): Name | undefined {
    const rules = nodes.filter(({ data }) => data === 'rule');
    const directives = nodes.filter(({ data }) => data === 'directive').map(({ children }) => children as Token[]);
    const heads = rules.map(({ children }) => children[0] as Token);
    for (const { value } of heads) this.ruleNames.add(value);
    const [start = heads.at(0), ...others] = directives.flatMap((words) => this.declare(words));
    for (const other of others) this.draft.warn(this.at(other), `to start from ${other}, pass it as the start option`);
    this.draft.names.startsAt(start?.value);
    for (const head of heads) {
      if (this.tokens.has(head.value)) this.draft.fail(this.at(head), `${head} is a token, so it cannot have rules`);
      this.draft.names.rule(head.value);
    }

    const levels = directives.filter(([{ value }]) => ASSOCIATIVITY.has(value));
    const members = levels.map((words) => this.addLevel(words));
    for (const rule of rules) this.addRule(rule);
    levels.forEach(([directive], level) => {
      if (directive.value !== '%precedence' || !members[level].some((member) => this.used.has(member))) return;
      this.draft.warn(
        this.at(directive),
        '%precedence becomes %right, which also settles a conflict within this level',
      );
    });
    if (start && !this.ruleNames.has(start.value)) this.draft.fail(this.at(start), `${start} has no rules`);
    return start && (this.symbolOf(start) as Name);
  }

  /** Gives the symbols of a `%start`. */
  private declare([directive, ...words]: readonly Token[]): Token[] {
    const name = directive.value.slice(1).replaceAll('_', '-');
    if (name === 'start') return words;
    if (name === 'token' || name === 'term') this.tokens.declare(words, true);
    else if (ASSOCIATIVITY.has(directive.value)) this.tokens.declare(words, false);
    else if (name === 'define' && words[0]?.value === 'lr.type' && !words[1]?.value.includes('lalr')) {
      this.draft.warn(this.at(directive), 'lr.type is dropped; the kind of table is an option of the parser');
    } else if (!ABOUT_CODE.has(name)) this.draft.warn(this.at(directive), `${directive} is dropped`);
    return [];
  }

  private addLevel([directive, ...words]: readonly Token[]): string[] {
    const members: (Name | Literal)[] = [];
    for (const word of words) {
      if (word.value === 'error') this.draft.warn(this.at(word), 'the precedence of error is dropped');
      else if (word.type !== 'TAG' && word.type !== 'NUMBER') members.push(this.tokens.terminalOf(word));
    }
    const associativity = ASSOCIATIVITY.get(directive.value)!;
    const location = { ...this.at(directive), end: this.at(words.at(-1) ?? directive).end };
    if (members.length > 0) this.draft.precedence.push({ kind: 'precedence', associativity, members, location });
    for (const member of members) this.ranked.add(printAtom(member));
    return members.map(printAtom);
  }

  private addRule({ children }: Tree): void {
    const [head] = children as Token[];
    const alternatives = (children as Node[]).flatMap((child, i) => {
      if (!(child instanceof Tree)) return [];
      // An empty alternative stands where the name or the bar before it does.
      return this.alternativeOf(child, this.at(child.meta.startPos !== undefined ? child : (children[i - 1] as Token)));
    });
    this.draft.addRule(this.draft.names.rule(head.value), alternatives, this.at(head));
  }

  private alternativeOf({ children }: Tree, whole: Location): Alternative {
    const { draft, at } = this;
    const items: Atom[] = [];
    let precedence: Name | Literal | null = null;
    const lastSymbol = children.findLastIndex((child) => child instanceof Token);
    (children as Node[]).forEach((child, i) => {
      if (child instanceof Token) return void items.push(this.symbolOf(child));
      const [word] = child.children as Token[];
      if (child.data === 'prec') precedence = this.markerOf(word);
      else if (child.data === 'modifier') {
        if (!word.value.startsWith('%expect')) draft.warn(at(word), `${word} is dropped, so every reading stays`);
      } else if (i < lastSymbol)
        draft.warn(at(child), 'this mid-rule action is dropped, with any conflict that it causes');
    });
    const location = { ...whole, end: items.at(-1)?.location.end ?? whole.end };
    return { ...alternativeOf(items, location), precedence };
  }

  private markerOf(word: Token): Name | Literal | null {
    const isKnown = word.type !== 'NAME' || this.tokens.has(word.value);
    const marker = isKnown ? this.tokens.terminalOf(word) : null;
    if (marker && this.ranked.has(printAtom(marker))) return marker;
    this.draft.warn(this.at(word), `${word} has no precedence, so this %prec is dropped`);
    return null;
  }

  private symbolOf(word: Token): Atom {
    const { draft, tokens, ruleNames } = this;
    const { type, value } = word;
    const location = this.at(word);
    if (ruleNames.has(value)) return { kind: 'rule', name: draft.names.rule(value), location };
    if (value === 'error' || value === 'YYerror') return { kind: 'error', location };
    if (type === 'NAME' && !tokens.has(value) && !PREDEFINED_TOKENS.includes(value)) {
      draft.fail(location, `${value} is neither a token nor a rule${suggestion(value, ruleNames)}`);
    }
    if (tokens.isEndOfInput(word))
      draft.warn(location, `${value}, the end of the input, becomes a token like any other`);
    const terminal = tokens.terminalOf(word);
    this.used.add(printAtom(terminal));
    return terminal;
  }
}
