/** The second pass: carries out `%import`, `%override` and `%extend`, and so makes one grammar of many files. */
import type { Source } from '../base/grammar-error.js';
import { bundledGrammar } from './bundled.js';
import { type Context, suggestion } from './context.js';
import { atomsOf } from './expressions.js';
import { extract, type Module, renamed } from './modules.js';
import { readStatements } from './read.js';
import type { ImportResolver } from '../base/import-resolver.js';
import type { Alternative, Definition, Definitions, ImportStatement, Statement } from './syntax.js';

interface File extends Module {
  readonly statements: readonly Statement[];
}

export function link(main: Source, resolver: ImportResolver, context: Context): Definitions {
  const finished = new Map<string, File>();
  /** The files being read, outermost first, each with how a message names it. */
  const open = new Map<string, string>();
  const keyOf = ({ file, text }: Source): string => `${file}\0${text}`;

  function load(source: Source, title: string): File {
    open.set(keyOf(source), title);
    const statements = readStatements(context.sources.push(source) - 1, context);
    const file = linkFile(statements, (statement) => find(statement, source), context);
    open.delete(keyOf(source));
    finished.set(keyOf(source), file);
    return file;
  }

  function find(statement: ImportStatement, importer: Source): Module {
    const path = `${statement.path.join('/')}.lark`;
    const source = resolver({ path, relative: statement.relative, from: importer.file }) ?? bundledGrammar(path);
    if (source === undefined) {
      const where = statement.relative ? 'beside this grammar or in importPaths' : 'in importPaths';
      return context.fail(
        statement,
        `cannot find ${path} ${where}${suggestion(statement.path[0], ['common', 'unicode'])}`,
      );
    }
    const key = keyOf(source);
    if (open.has(key)) {
      const cycle = [...open.values()].slice([...open.keys()].indexOf(key));
      context.fail(statement, `import cycle: ${[...cycle, cycle[0]].join(' imports ')}`);
    }
    context.checkNesting(open.size, statement, 'the nesting of imports');
    return finished.get(key) ?? load(source, source.file ?? path);
  }

  const { definitions, precedence, statements } = load(main, main.file ?? 'the grammar');
  const all = [...definitions.values()];
  return {
    rules: all.filter((definition) => definition.kind === 'rule'),
    terminals: all.filter((definition) => definition.kind === 'terminal'),
    ignores: statements.filter((statement) => statement.kind === 'ignore'),
    precedence,
    wholeWords: statements.some(({ kind }) => kind === 'wholeWords'),
  };
}

function linkFile(statements: readonly Statement[], find: (at: ImportStatement) => Module, context: Context): File {
  const file: File = { definitions: new Map(), precedence: [], statements };
  const byPath = new Map<string, ImportStatement[]>();
  for (const statement of statements) {
    if (statement.kind !== 'import') continue;
    const path = (statement.relative ? '.' : '') + statement.path.join('.');
    if (!byPath.get(path)?.push(statement)) byPath.set(path, [statement]);
  }
  for (const imports of byPath.values()) addImports(file, imports, find(imports[0]), context);
  for (const statement of statements) {
    if (statement.kind === 'precedence') file.precedence.push(statement);
    else if (statement.kind === 'define') define(file, statement.definition, context);
    else if ('definition' in statement) redefine(file, statement.kind, statement.definition, context);
  }
  return file;
}

/** All imports from one module are made at once, so that they share what they use. */
function addImports(file: File, imports: readonly ImportStatement[], module: Module, context: Context): void {
  const aliases = new Map(imports.map(({ name, as }) => [name.name, as.name]));
  const { definitions, precedence } = extract(module, aliases, imports[0].path.join('__'), context);
  for (const { name, as, path } of imports) {
    const definition = definitions.get(aliases.get(name.name)!);
    if (definition === undefined) {
      if (!isWanted(as.name, file.statements, context)) continue;
      context.fail(name, `${path.join('.')} has no ${name.name}${suggestion(name.name, module.definitions.keys())}`);
    }
    if (file.definitions.has(as.name)) context.fail(as, `${as.name} is already imported from another grammar`);
    // One thing imported under two names.
    if (!definitions.has(as.name)) definitions.set(as.name, { ...definition, name: as.name });
  }
  for (const definition of definitions.values()) define(file, definition, context);
  for (const line of precedence) file.precedence.push(line);
}

/** Whether a name is used and not defined. Lark lets a grammar import what does not exist, if nothing wants it. */
function isWanted(name: string, statements: readonly Statement[], context: Context): boolean {
  let used = false;
  for (const statement of statements) {
    if (statement.kind === 'define' && statement.definition.name === name) return false;
    const body = 'definition' in statement ? statement.definition : statement;
    const atoms = 'alternatives' in body ? atomsOf(body.alternatives) : [];
    context.work(atoms.length + 1);
    used ||= atoms.some((atom) => 'name' in atom && atom.name === name);
  }
  return used;
}

function define({ definitions }: Module, definition: Definition, context: Context): void {
  const { kind, name } = definition;
  if (definitions.has(name)) {
    context.fail(
      definition,
      `the ${kind} ${name} is defined twice; use %override to replace it, or %extend to add to it`,
    );
  }
  definitions.set(name, definition);
}

function redefine(file: Module, how: string, definition: Definition, context: Context): void {
  const { definitions } = file;
  const { name, location } = definition;
  const old =
    definitions.get(name) ??
    context.fail(
      definition,
      `cannot ${how} ${name}, which is not defined before${suggestion(name, definitions.keys())}`,
    );
  if (how === 'override') {
    if (old.kind === 'terminal' && old.location.source !== location.source) retire(file, old, location.source, context);
    definitions.set(name, definition);
    return;
  }
  if (old.alternatives.length === 0) context.fail(definition, `cannot extend ${name}, which is only declared`);
  let added: readonly Alternative[] = definition.alternatives;
  if (old.kind === 'rule' && definition.kind === 'rule') {
    const { params } = definition;
    if (params.length !== old.params.length) context.fail(definition, `cannot extend ${name} with other parameters`);
    const oldParams = new Map(params.map((param, i) => [param, old.params[i]]));
    added = renamed(added, (word) => oldParams.get(word) ?? word);
  } else if (added.length > 1) {
    // The new alternatives of a terminal are sorted among themselves, and then as one among the old.
    added = [{ items: [{ kind: 'group', alternatives: added, location }], alias: null, precedence: null, location }];
  }
  context.work(old.alternatives.length);
  definitions.set(name, { ...old, alternatives: [...added, ...old.alternatives] });
}

/** Imported terminals that are built from an overridden one keep the old pattern, as in Lark. */
function retire(
  { definitions }: Module,
  old: Definition & { kind: 'terminal' },
  source: number,
  context: Context,
): void {
  let name = old.name;
  while (definitions.has(name)) name += '__OLD';
  for (const user of [...definitions.values()]) {
    if (user.kind !== 'terminal' || user.location.source === source) continue;
    const atoms = atomsOf(user.alternatives);
    context.work(atoms.length);
    if (!atoms.some((atom) => 'name' in atom && atom.name === old.name)) continue;
    const alternatives = renamed(user.alternatives, (word) => (word === old.name ? name : word));
    definitions.set(user.name, { ...user, alternatives }).set(name, { ...old, name, fragment: true });
  }
}
