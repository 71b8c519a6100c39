/** Which trees a grammar can give: the rules of shaping, applied to productions instead of to a parse. */
import { ERROR_TERMINAL, type Production, type RuntimeGrammar } from '../../base/compiled.js';
import { components } from '../../base/graph.js';
import { AMBIG, type Cell, cellsOf, concatenate, fixed, isFixed, leastLength, NULL } from './rows.js';
import { oneForEachLength, repeated, type Row, simplify, splitOffSingle, union } from './rows.js';

/** What one child can be: trees by their `data`, and terminals or `NULL`. */
export interface Kinds {
  readonly trees: readonly string[];
  readonly leaves: Cell;
}

export interface TreeShapes {
  readonly root: Cell;
  /** For each `data`, the children that such a tree can have. */
  readonly trees: ReadonlyMap<string, readonly Row[]>;
  /** By symbol, for the rules that stand in these cells. */
  readonly rules: ReadonlyMap<number, Kinds>;
}

type RowsOf = (production: Production) => Row[];

export function treeShapes(grammar: RuntimeGrammar, explicit: boolean): TreeShapes {
  const { productions, starts } = grammar;
  const rowsOf = rowFinder(grammar, explicit);
  const trees = new Map<string, Row[]>();
  const direct = new Map<number, { trees: Set<string>; passed: Cell[] }>();

  for (const production of productions) {
    const { lhs, name, shape } = production;
    if (shape === 'splice') continue;
    if (!direct.has(lhs)) direct.set(lhs, { trees: new Set(), passed: [] });
    for (const row of rowsOf(production)) {
      const { single, others } = shape === 'inline' ? splitOffSingle(row) : { single: [], others: [row] };
      direct.get(lhs)!.passed.push(single);
      if (others.length === 0) continue;
      direct.get(lhs)!.trees.add(name);
      trees.set(name, simplify([...(trees.get(name) ?? []), ...others]));
    }
  }

  function kindsOf(rule: number): Kinds {
    const reached = new Set([rule]);
    for (const symbol of reached)
      direct
        .get(symbol)
        ?.passed.flat()
        .forEach((member) => reached.add(member));
    const symbols = union([[...reached]]);
    return {
      trees: [...new Set(symbols.flatMap((symbol) => [...(direct.get(symbol)?.trees ?? [])]))],
      leaves: symbols.filter((symbol) => symbol < grammar.terminals.length && symbol !== AMBIG),
    };
  }

  const root = union([starts.map(({ production }) => productions[production].lhs), explicit ? [AMBIG] : []]);
  const used = union([root, ...[...trees.values()].flat().flatMap(cellsOf)]).filter((symbol) => direct.has(symbol));
  return { root, trees, rules: new Map(used.map((rule) => [rule, kindsOf(rule)])) };
}

/** Works out what each spliced rule hands to its parent, and gives the children of any production. */
function rowFinder({ terminals, rules, productions }: RuntimeGrammar, explicit: boolean): RowsOf {
  const spliced = new Map<number, Row[]>();
  const splices = (rule: number): Production[] =>
    rules[rule].productions.map((production) => productions[production]).filter(({ shape }) => shape === 'splice');

  function rowsOf({ rhs, kept, placeholders }: Production): Row[] {
    // Only recovery gets past `%error`.
    if (rhs.some((symbol) => terminals[symbol]?.name === ERROR_TERMINAL)) return [];
    let rows = [fixed([])];
    for (let index = 0; index <= rhs.length; index++) {
      if (placeholders[index] > 0) rows = concatenate(rows, [fixed(new Array<Cell>(placeholders[index]).fill([NULL]))]);
      if (index === rhs.length || !kept[index]) continue;
      const symbol = rhs[index];
      const cell = explicit && symbol >= terminals.length ? [AMBIG, symbol] : [symbol];
      rows = concatenate(rows, spliced.get(symbol) ?? [fixed([cell])]);
    }
    return rows;
  }

  /** Readings of a spliced rule that are equally long may be laid over one another, with `_ambig` where they differ. */
  function overlaid(rows: readonly Row[]): Row[] {
    const mark = (cell: Cell): Cell => (cell.length > 0 ? union([cell, [AMBIG]]) : cell);
    return oneForEachLength(rows).map(({ head, rest, tail }) => ({
      head: head.map(mark),
      rest: mark(rest),
      tail: tail.map(mark),
    }));
  }

  const uses = rules.map((_, rule) =>
    splices(rule).flatMap(({ rhs }) => rhs.map((symbol) => symbol - terminals.length).filter((used) => used >= 0)),
  );
  for (const component of components(uses)) {
    if (splices(component[0]).length === 0) continue;
    const recursive = component.length > 1 || uses[component[0]].includes(component[0]);
    // A recursive rule grows from no rows to one list, whose members and least length settle in a few rounds.
    for (const rule of component) spliced.set(terminals.length + rule, []);
    for (let changed = true; changed;) {
      changed = false;
      for (const rule of component) {
        const before = spliced.get(terminals.length + rule)!;
        let rows = simplify(splices(rule).flatMap(rowsOf));
        if (recursive) rows = asList([...before, ...rows]);
        if (explicit) rows = overlaid(rows);
        spliced.set(terminals.length + rule, rows);
        changed ||= recursive && JSON.stringify(rows) !== JSON.stringify(before);
      }
    }
  }
  return rowsOf;
}

function asList(rows: readonly Row[]): Row[] {
  if (rows.every((row) => isFixed(row) && row.head.length === 0)) return rows.slice(0, 1);
  return [repeated(union(rows.flatMap(cellsOf)), Math.min(...rows.map(leastLength)))];
}
