/** Writes the shapes of a grammar's trees as TypeScript. */
import type { RuntimeGrammar } from '../../base/compiled.js';
import { AMBIG, type Cell, cellsOf, isFixed, leastLength, NULL, type Row, union } from './rows.js';
import { treeShapes } from './shapes.js';

const LINE_LENGTH = 120;

/** Of the other names in the files with these declarations, those that end as a generated one can. */
const TAKEN = ['Tree', 'TypedTree'];

/** A type for each tree and for each rule with a choice of them, and `Types`. They need `TypedTree` and `Token`. */
export function declareTrees(grammar: RuntimeGrammar, explicit: boolean): string {
  const { terminals } = grammar;
  const { root, trees, rules } = treeShapes(grammar, explicit);
  const fresh = namer(TAKEN);
  const treeNames = new Map([...trees.keys()].map((data) => [data, fresh(data, 'Tree')]));
  const leafType = (leaf: number): string => (leaf === NULL ? 'null' : `Token<${quoted(terminals[leaf].name)}>`);

  const choices: string[] = [];
  const ruleTypes = new Map<number, string>();
  for (const [symbol, kinds] of rules) {
    const members = [...kinds.trees.map((data) => treeNames.get(data)!), ...kinds.leaves.map(leafType)];
    const start = grammar.starts.find(({ production }) => grammar.productions[production].lhs === symbol);
    const name =
      members.length > 1 ? fresh((start ?? grammar.rules[symbol - terminals.length]).name, 'Node') : undefined;
    if (name !== undefined) choices.push(`export type ${name} =${wrapped(members, '')};`);
    ruleTypes.set(symbol, name ?? members[0] ?? 'never');
  }

  function cellType(cell: Cell): string {
    const members = [...cell.filter((member) => member >= 0), ...cell.filter((member) => member === NULL)];
    const types = new Set(
      members.map((member) => (member < terminals.length ? leafType(member) : ruleTypes.get(member))),
    );
    const type = [...types].join(' | ') || 'never';
    return cell.includes(AMBIG) ? `Readings<${type}>` : type;
  }

  function rowType(row: Row): string {
    const element = cellType(row.rest);
    const list = element.includes('|') && !row.rest.includes(AMBIG) ? `(${element})[]` : `${element}[]`;
    if (!isFixed(row) && leastLength(row) === 0) return list;
    return `[${[...row.head.map(cellType), ...(isFixed(row) ? [] : [`...${list}`]), ...row.tail.map(cellType)].join(', ')}]`;
  }

  function treeType([data, rows]: [string, readonly Row[]]): string {
    const start = `export interface ${treeNames.get(data)} extends TypedTree<Types, ${quoted(data)},`;
    return `${start}${wrapped(rows.map(rowType), '', start.length)}> {}`;
  }

  const cells = [
    root,
    ...[...trees.values()].flat().flatMap(cellsOf),
    ...[...rules.values()].map(({ leaves }) => leaves),
  ];
  const members = union(cells).filter((member) => member !== AMBIG);
  const tokens = members.filter((member) => member >= 0 && member < terminals.length);
  const byData = [...treeNames].map(
    ([data, name]) => `    readonly ${/^\w+$/.test(data) ? data : quoted(data)}: ${name};`,
  );
  if (explicit) byData.push(`    readonly _ambig: Ambig<${cellType(members)}>;`);

  return [
    [...trees].map(treeType).join('\n'),
    choices.join('\n'),
    explicit ? AMBIGUITY : '',
    [
      'export interface Types {',
      `  readonly root: ${cellType(root)};`,
      '  readonly trees: {',
      ...byData,
      '  };',
      `  readonly tokens:${wrapped(
        tokens.map((terminal) => quoted(terminals[terminal].name)),
        '  ',
      )};`,
      '}',
    ].join('\n'),
  ]
    .filter((part) => part !== '')
    .join('\n\n');
}

const AMBIGUITY = `export interface Ambig<Reading> extends TypedTree<Types, '_ambig', [Reading, Reading, ...Reading[]]> {}
export type Readings<Reading> = Reading | Ambig<Reading>;`;

function quoted(name: string): string {
  return /^[\w$]*$/.test(name) ? `'${name}'` : JSON.stringify(name);
}

/** A union, on the line that it continues if there is room, and else with a line for each member. */
function wrapped(members: readonly string[], indent: string, used: number = 30): string {
  const line = ` ${members.join(' | ') || 'never'}`;
  if (members.length < 2 || used + line.length < LINE_LENGTH) return line;
  return members.map((member) => `\n${indent}  | ${member}`).join('');
}

/** Makes `IfStmtTree` of `if_stmt`, and never the same name twice. */
function namer(taken: readonly string[]): (name: string, suffix: string) => string {
  const used = new Set(taken);
  return (name, suffix) => {
    const words = name.match(/[a-z\d]+/gi) ?? [];
    const base =
      words
        .map((word) => word[0].toUpperCase() + word.slice(1))
        .join('')
        .replace(/^\d/, '_$&') + suffix;
    let unique = base;
    for (let n = 2; used.has(unique); n++) unique = `${base}${n}`;
    used.add(unique);
    return unique;
  };
}
