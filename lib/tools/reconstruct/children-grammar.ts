/**
 * Finding how a node came by its children is itself parsing: the input is the list of children, and the grammar is
 * the user's without the tokens that trees drop. This file makes that grammar.
 */
import { END, type Start, type RuntimeGrammar } from '../../base/compiled.js';
import { symbolCount } from '../../base/symbols.js';
import { analyse } from '../../grammar/analyse.js';
import type { Grammar, GrammarProduction } from '../../grammar/model.js';

export interface ChildrenGrammar extends RuntimeGrammar {
  /** For each of the user's productions that makes a tree or is a root, the index of its start. */
  readonly startOf: ReadonlyMap<number, number>;
}

/** The terminal that stands for a placeholder. Those below it are the user's symbols. */
export function nullSymbol(grammar: Grammar): number {
  return symbolCount(grammar);
}

export function isSpliced({ terminals, rules, productions }: Grammar, symbol: number): boolean {
  return symbol >= terminals.length && productions[rules[symbol - terminals.length].productions[0]]?.shape === 'splice';
}

/**
 * A rule that is not spliced always gives one child, so it is a terminal here. Each tree of this grammar is named
 * by the number of the user's production, and has a child for each spliced rule in it.
 */
export function childrenGrammar(grammar: Grammar, costOf: (production: number) => number): ChildrenGrammar {
  const placeholder = nullSymbol(grammar);
  const firstRule = placeholder + 1;
  const terminals = Array.from({ length: firstRule }, () => grammar.terminals[END]);
  const rules = grammar.rules.map((rule) => ({ ...rule, productions: [] as number[] }));
  const productions: GrammarProduction[] = [];
  const starts: Start[] = [];
  const startOf = new Map<number, number>();
  const ruleFor = (symbol: number): number => firstRule + symbol - grammar.terminals.length;
  const addRule = (): number => firstRule + rules.push({ ...rules[0], productions: [] }) - 1;
  const add = (lhs: number, rhs: readonly number[], production?: number): number => {
    const made: GrammarProduction = {
      ...grammar.productions[0],
      lhs,
      rhs,
      name: String(production),
      shape: production === undefined ? 'splice' : 'tree',
      kept: rhs.map((symbol) => symbol >= firstRule),
      placeholders: [],
      priority: production === undefined ? 0 : -costOf(production),
    };
    rules[lhs - firstRule].productions.push(productions.length);
    return productions.push(made) - 1;
  };

  // The resolver likes an empty alternative least, whatever it costs. So none is empty but this.
  const nothing = addRule();
  add(nothing, []);
  const roots = new Set(grammar.starts.map(({ production }) => production));
  grammar.productions.forEach(({ lhs, rhs, shape, kept, placeholders }, production) => {
    const nulls = (index: number): number[] => new Array(placeholders[index] ?? 0).fill(placeholder);
    const shown = rhs.flatMap((symbol, index) => {
      return kept[index] ? [...nulls(index), isSpliced(grammar, symbol) ? ruleFor(symbol) : symbol] : nulls(index);
    });
    shown.push(...nulls(rhs.length));
    const isPart = shape === 'splice' && !roots.has(production);
    const rule = isPart ? ruleFor(lhs) : addRule();
    add(rule, shown.length > 0 ? shown : [nothing], production);
    if (!isPart) startOf.set(production, starts.push({ name: '', production: add(addRule(), [rule, END]) }) - 1);
  });
  return {
    terminals,
    rules: analyse({ rules, productions, starts }, firstRule),
    productions,
    starts,
    lexOrder: [],
    startOf,
  };
}
