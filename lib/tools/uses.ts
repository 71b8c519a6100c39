/** Which definitions of a written grammar use which. */
import { atomsOf } from '../grammar/expressions.js';
import type { Grammar } from '../grammar/model.js';
import type { Definition, IgnoreStatement } from '../grammar/syntax.js';

/** The rules, templates and terminals that it names. */
export function usesOf(user: Definition | IgnoreStatement): Set<string> {
  const names = atomsOf(user.alternatives).flatMap((atom) => ('name' in atom ? atom.name : []));
  return new Set(user.kind === 'rule' ? names.filter((name) => !user.params.includes(name)) : names);
}

/** The names that a parser needs: its starts and terminals, and all that they use. */
export function reachedNames({ definitions, starts, terminals }: Grammar): Set<string> {
  const byName = new Map([...definitions.rules, ...definitions.terminals].map((each) => [each.name, each]));
  const ignored = definitions.ignores.flatMap((statement) => [...usesOf(statement)]);
  const reached = new Set([...[...starts, ...terminals].map(({ name }) => name), ...ignored]);
  for (const name of reached) if (byName.has(name)) for (const used of usesOf(byName.get(name)!)) reached.add(used);
  return reached;
}
