/** What one grammar takes from another, and the names that it gets there. */
import type { Context } from './context.js';
import { atomsOf, mapAtoms } from './expressions.js';
import type { Alternative, Atom, Definition, PrecedenceStatement } from './syntax.js';

/** What can be imported from a file. Its `%ignore` and `%whole_words` cannot. */
export interface Module {
  readonly definitions: Map<string, Definition>;
  readonly precedence: PrecedenceStatement[];
}

type Rename = (name: string) => string;

/**
 * The definitions named by the keys of `aliases`, and all that they use. Those that were not asked for
 * get `prefix`, so they cannot clash with the importer's.
 */
export function extract(
  module: Module,
  aliases: ReadonlyMap<string, string>,
  prefix: string,
  context: Context,
): Module {
  const rename: Rename = (name) =>
    aliases.get(name) ?? (name.startsWith('_') ? `_${prefix}__${name.slice(1)}` : `${prefix}__${name}`);
  const visible = reach(module, aliases.keys(), 'rule', context);
  const needed = reach(module, visible, 'terminal', context);
  const definitions = new Map<string, Definition>();
  let hasRules = false;
  for (const [oldName, old] of module.definitions) {
    if (!needed.has(oldName)) continue;
    const name = rename(oldName);
    const alternatives = renamed(old.alternatives, rename);
    if (definitions.has(name)) context.fail(old, `${name} is imported twice, with different meanings`);
    if (old.kind === 'terminal') {
      definitions.set(name, { ...old, name, alternatives, fragment: !visible.has(oldName) });
    } else {
      hasRules = true;
      const params = old.params.map(rename);
      definitions.set(name, { ...old, name, label: params.length > 0 ? old.label : name, params, alternatives });
    }
  }
  const precedence = (hasRules ? module.precedence : []).map((line) => {
    context.work(line.members.length * 8);
    return { ...line, members: line.members.map((member) => renamedAtom(member, rename)) };
  });
  return { definitions, precedence };
}

/** `names`, and the names that they lead to through definitions of one kind. */
function reach(module: Module, names: Iterable<string>, kind: Definition['kind'], context: Context): Set<string> {
  const reached = new Set(names);
  for (const name of reached) {
    const definition = module.definitions.get(name);
    if (definition?.kind !== kind) continue;
    const atoms = atomsOf(definition.alternatives);
    // Files that each import the next by two routes double at every step.
    context.work(8 * (atoms.length + definition.alternatives.length) + name.length);
    for (const atom of atoms) if ('name' in atom) reached.add(atom.name);
  }
  return reached;
}

export function renamed(alternatives: readonly Alternative[], rename: Rename): Alternative[] {
  return mapAtoms(alternatives, (atom: Atom) => renamedAtom(atom, rename)).map((alternative) => ({
    ...alternative,
    alias: alternative.alias && rename(alternative.alias),
    precedence: alternative.precedence && renamedAtom(alternative.precedence, rename),
  }));
}

function renamedAtom<A extends Atom>(atom: A, rename: Rename): A {
  if (atom.kind === 'template') {
    return { ...atom, name: rename(atom.name), args: atom.args.map((arg) => renamedAtom(arg, rename)) };
  }
  return 'name' in atom ? { ...atom, name: rename(atom.name) } : atom;
}
