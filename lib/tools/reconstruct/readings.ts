/** Works out, from the bottom up, which rules can give each node of a tree, and how. */
import { END } from '../../base/compiled.js';
import { listOf } from '../../base/words.js';
import type { Grammar } from '../../grammar/model.js';
import { Token } from '../../tree/token.js';
import { type Child, Tree } from '../../tree/tree.js';
import { postorder } from '../../tree/walk.js';
import { nullSymbol } from './children-grammar.js';
import { described, ReconstructError } from './error.js';
import type { Script, ScriptFinder } from './scripts.js';

/** What a child can be, whatever it holds. */
export interface Kind {
  readonly id: number;
  /** The symbols that make it, and the `?rule`s that can hand it on. */
  readonly symbols: readonly number[];
  /** The ways of those `?rule`s. */
  readonly wrappers: readonly Script[];
}

/** Nodes with the same name and the same kinds of children share one reading. */
export interface Reading {
  readonly kind: Kind;
  /** The ways to make the node itself. None for a token or a placeholder. */
  readonly scripts: readonly Script[];
}

export type ReadingOf = (child: Child) => Reading;

export class Readings {
  private readonly byName = new Map<string, number[]>();
  private readonly inlining: number[] = [];
  private readonly terminals: ReadonlyMap<string, number>;
  private readonly kinds = new Map<string, Kind>();
  private readonly wrappers = new Map<number, readonly Script[]>();

  constructor(
    private readonly grammar: Grammar,
    private readonly finder: ScriptFinder,
  ) {
    this.terminals = new Map(grammar.terminals.map(({ name }, terminal) => [name, terminal] as const).slice(1));
    grammar.productions.forEach(({ name, shape }, production) => {
      if (shape === 'splice') return;
      if (!this.byName.has(name)) this.byName.set(name, []);
      this.byName.get(name)!.push(production);
      if (shape === 'inline') this.inlining.push(production);
    });
  }

  /** `top` is a stand-in for the production `root`, whose one child is the user's tree. */
  read(top: Tree, root: number): ReadingOf {
    const known = new Map<unknown, Reading>([[null, { kind: this.kindOf([nullSymbol(this.grammar)]), scripts: [] }]]);
    const shared = new Map<string, Reading>();
    for (const node of postorder(top)) {
      if (node instanceof Token) known.set(node, this.readToken(node));
      if (!(node instanceof Tree)) continue;
      const kinds = (node as Tree).children.map((child, index) => {
        if (known.has(child)) return known.get(child)!.kind;
        const fault = child instanceof Tree ? 'holds it in turn' : 'is not a Tree, a Token or null';
        if (node === top) throw new ReconstructError(`${described(child)} ${fault}`, child);
        throw new ReconstructError(`child ${index} of ${described(node)}, ${described(child)}, ${fault}`, node);
      });
      const key = `${node.data} ${kinds.map(({ id }) => id).join()}`;
      if (node === top) known.set(node, this.readRoot(top, root, kinds[0]));
      else known.set(node, shared.get(key) ?? shared.set(key, this.readTree(node as Tree, kinds)).get(key)!);
    }
    return (child) => known.get(child)!;
  }

  private readToken(token: Token): Reading {
    const terminal = this.terminals.get(token.type);
    if (terminal === undefined) throw new ReconstructError(`the grammar has no terminal ${token.type}`, token);
    if (typeof token.value !== 'string')
      throw new ReconstructError(`the value of ${described(token)} is no string`, token);
    return { kind: this.kindOf([terminal]), scripts: [] };
  }

  private readTree(node: Tree, kinds: readonly Kind[]): Reading {
    const named = this.byName.get(node.data);
    if (named === undefined) throw new ReconstructError(`no rule or alias gives a tree named ${described(node)}`, node);
    const fitting = named.filter(
      (production) => kinds.length !== 1 || this.grammar.productions[production].shape === 'tree',
    );
    if (fitting.length === 0) {
      throw new ReconstructError(`${described(node)} has one child, and a ?rule gives that child in its place`, node);
    }
    const row = kinds.map(({ symbols }) => symbols);
    const scripts = this.finder.find(fitting, row);
    if (scripts.length > 0) return { kind: this.kindOf([...new Set(scripts.map(({ rule }) => rule))].sort()), scripts };

    const { index, expected } = this.finder.diagnose(fitting, row);
    const found =
      index < row.length ? `has ${described(node.children[index])} as child ${index}` : `lacks child ${index}`;
    const advice = expected.length > 0 ? `; expected ${listOf(expected.map((symbol) => this.display(symbol)))}` : '';
    throw new ReconstructError(`${described(node)} ${found}${advice}`, node);
  }

  private readRoot({ children: [tree] }: Tree, root: number, kind: Kind): Reading {
    const scripts = this.finder.find([root], [kind.symbols]);
    if (scripts.length > 0) return { kind, scripts };
    const start = this.display(this.grammar.productions[root].rhs[0]);
    throw new ReconstructError(`the start rule ${start} cannot give ${described(tree)}`, tree);
  }

  private kindOf(makers: readonly number[]): Kind {
    const key = makers.join();
    if (!this.kinds.has(key)) {
      const symbols = new Set(makers);
      const wrappers: Script[] = [];
      for (const inner of symbols) {
        if (!this.wrappers.has(inner)) this.wrappers.set(inner, this.finder.find(this.inlining, [[inner]]));
        for (const script of this.wrappers.get(inner)!) {
          symbols.add(script.rule);
          wrappers.push(script);
        }
      }
      this.kinds.set(key, { id: this.kinds.size, symbols: [...symbols], wrappers });
    }
    return this.kinds.get(key)!;
  }

  private display(symbol: number): string {
    const { terminals, rules } = this.grammar;
    if (symbol === END) return 'no further child';
    return (terminals[symbol] ?? rules[symbol - terminals.length])?.display ?? 'null';
  }
}
