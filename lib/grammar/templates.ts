/** The fourth pass: the rules that a start can reach, with a rule of its own for each use of a template. */
import { LimitError } from '../base/limits.js';
import { checkArity } from './check.js';
import { type Context, NOWHERE, suggestion } from './context.js';
import { abridged, mapAtoms, printAtom } from './expressions.js';
import { isLiteral, literalKey } from './literals.js';
import type { Alternative, Atom, Located, RuleDefinition, TemplateUse } from './syntax.js';

/** One symbol of a rule. `kept` is whether shaping keeps it. */
export interface Leaf {
  readonly kind: 'leaf';
  readonly atom: Exclude<Atom, TemplateUse>;
  readonly kept: boolean;
}

/** A rule with no parameter and no template in it. */
export interface PlainRule {
  readonly name: string;
  readonly definition: RuleDefinition;
  readonly alternatives: readonly Alternative<Leaf>[];
  /** From left to right. */
  readonly leaves: readonly Leaf[];
}

interface Instance {
  readonly definition: RuleDefinition;
  readonly args: readonly Leaf[];
  readonly depth: number;
}

/** Written rules come first, in order of definition, and then the instances of templates. */
export function instantiate(
  rules: readonly RuleDefinition[],
  starts: readonly string[],
  keepAllTokens: boolean,
  context: Context,
): PlainRule[] {
  const definitions = new Map(rules.map((rule) => [rule.name, rule]));
  const reached = new Map<string, Instance>();
  /** An instance that is only an argument, and never used, is not reached. */
  const instances = new Map<string, Instance>();
  const instanceNames = new Map<string, string>();

  function reach(name: string, use: Located): void {
    if (reached.has(name)) return;
    const instance = instances.get(name) ?? { definition: definitions.get(name)!, args: [], depth: 0 };
    checkArity(instance.definition, instance.args.length, use, context);
    reached.set(name, instance);
  }

  function instanceName(definition: RuleDefinition, args: readonly Leaf[], depth: number): string {
    const keys = args.map(({ atom, kept }) => [isLiteral(atom) ? literalKey(atom) : printAtom(atom), kept]);
    const key = JSON.stringify([definition.name, keys]);
    let name = instanceNames.get(key);
    context.work(key.length / 4);
    if (name !== undefined) return name;
    const { templateDepth } = context.limits;
    if (depth > templateDepth) {
      const what = `the depth of templates, at ${definition.name},`;
      throw new LimitError(
        'templateDepth',
        templateDepth,
        what,
        'keep a template from using itself with ever larger arguments',
      );
    }
    name = abridged(`${definition.name}{${args.map(({ atom }) => printAtom(atom)).join(', ')}}`);
    if (instances.has(name)) name += `#${instances.size}`;
    context.work(32 * definition.alternatives.length);
    instanceNames.set(key, name);
    instances.set(name, { definition, args, depth });
    return name;
  }

  function plainRule(name: string, { definition, args, depth }: Instance): PlainRule {
    const keepsAll = keepAllTokens || definition.keepsTokens;
    const bound = new Map(definition.params.map((param, i) => [param, args[i]]));
    const leafOf = (atom: Atom): Leaf => {
      const argument = 'name' in atom ? bound.get(atom.name) : undefined;
      if (atom.kind !== 'template') {
        if (argument) return keepsAll ? { ...argument, kept: true } : argument;
        const dropped = atom.kind === 'string' || (atom.kind === 'terminal' && atom.name.startsWith('_'));
        return { kind: 'leaf', atom, kept: keepsAll || !dropped };
      }
      const templateName = argument ? printAtom(argument.atom) : atom.name;
      const template = definitions.get(templateName) ?? context.fail(atom, `${templateName} is not a template`);
      checkArity(template, atom.args.length, atom, context);
      const name = instanceName(template, atom.args.map(leafOf), depth + 1);
      return { kind: 'leaf', atom: { kind: 'rule', name, location: atom.location }, kept: true };
    };
    const leaves: Leaf[] = [];
    const alternatives = mapAtoms(definition.alternatives, (atom: Atom) => {
      const leaf = leafOf(atom);
      if (leaf.atom.kind === 'rule') reach(leaf.atom.name, leaf.atom);
      leaves.push(leaf);
      return leaf;
    });
    if (depth > 0) context.work(8 * leaves.length);
    return { name, definition, alternatives, leaves };
  }

  for (const start of starts) {
    if (!definitions.has(start)) {
      const advice = suggestion(start, definitions.keys()) || '; define it, or name another with the start option';
      context.fail({ location: NOWHERE }, `there is no start rule named ${start}${advice}`);
    }
    reach(start, definitions.get(start)!);
  }
  const plain = new Map<string, PlainRule>();
  for (const [name, instance] of reached) plain.set(name, plainRule(name, instance));
  return [...rules.map(({ name }) => name), ...instances.keys()].flatMap((name) => plain.get(name) ?? []);
}
