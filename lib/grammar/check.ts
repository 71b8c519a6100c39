/** The third pass: every name is defined and stands where it may, in unused definitions too. */
import { cycles } from '../base/graph.js';
import { type Context, suggestion } from './context.js';
import { atomsOf } from './expressions.js';
import type { Alternative, Atom, Definition, Definitions, Name, RuleDefinition, TemplateUse } from './syntax.js';

export function check({ rules, terminals, ignores, precedence }: Definitions, context: Context): void {
  const defined = new Map<string, Definition>([...rules, ...terminals].map((each) => [each.name, each]));

  const lookUp = (atom: Name | TemplateUse, params: Iterable<string> = []): Definition => {
    const definition = defined.get(atom.name);
    if (definition) return definition;
    const written = /\w*/.exec(context.spelling(atom))![0];
    // An import leaves behind what nothing uses, and after a slip that may be just what was meant.
    const inSameFile = context.sources[atom.location.source].text.match(/(?<=^[ \t?!]{0,40})\w+/gm) ?? [];
    const near = suggestion(written, [...params, ...(atom.location.source === 0 ? defined.keys() : inSameFile)]);
    return context.fail(atom, `the ${atom.kind} ${written} is not defined${near}`);
  };

  /** The terminals that a pattern is built from. */
  const partsOf = (alternatives: readonly Alternative[], owner: string): Name[] =>
    atomsOf(alternatives).filter((atom: Atom): atom is Name => {
      if (atom.kind === 'rule' || atom.kind === 'template' || atom.kind === 'error') {
        const what = atom.kind === 'error' ? '%error' : `the ${atom.kind} ${context.spelling(atom)}`;
        context.fail(atom, `${what} cannot be used inside ${owner}, which takes only terminals and literals`);
      }
      return atom.kind === 'terminal' && lookUp(atom) !== undefined;
    });

  for (const rule of rules) {
    const params = new Set(rule.params);
    for (const param of params) {
      if (defined.has(param)) context.fail(rule, `the parameter ${param} of ${rule.name} has the name of a rule`);
    }
    for (const atom of atomsOf(rule.alternatives)) {
      if (!('name' in atom) || params.has(atom.name)) continue;
      const definition = lookUp(atom, params);
      if (atom.kind === 'template' && definition.kind === 'rule')
        checkArity(definition, atom.args.length, atom, context);
    }
  }
  for (const { alternatives } of ignores) partsOf(alternatives, '%ignore');
  for (const member of precedence.flatMap(({ members }) => members)) {
    if (member.kind === 'rule' && defined.has(member.name)) {
      context.fail(member, `${member.name} is a rule; a precedence line lists strings, terminals and made-up names`);
    }
  }

  const indexes = new Map(terminals.map(({ name }, i) => [name, i]));
  const uses = terminals.map(({ name, alternatives }) =>
    partsOf(alternatives, `the terminal ${name}`).map((part) => indexes.get(part.name)!),
  );
  for (const [first] of cycles(uses)) {
    context.fail(
      terminals[first],
      `the terminal ${terminals[first].name} contains itself; only rules can be recursive`,
    );
  }
}

export function checkArity(rule: RuleDefinition, given: number, use: Pick<Atom, 'location'>, context: Context): void {
  const { name, params } = rule;
  if (params.length === given) return;
  const wanted = `${params.length} argument${params.length === 1 ? '' : 's'}`;
  context.fail(use, params.length === 0 ? `${name} is not a template` : `${name} takes ${wanted}, not ${given}`);
}
