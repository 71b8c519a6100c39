/** A grammar's written form back to Lark's syntax, with all that it imports spelt out. */
import { mapAtoms, printAlternatives, printAtom, soleItem } from './expressions.js';
import { isLiteral } from './literals.js';
import { renamed } from './modules.js';
import { inWrittenOrder } from './naming.js';
import type { Alternative, Atom, Definition, Definitions, Expression } from './syntax.js';

export function printGrammar({ rules, terminals, ignores, precedence, wholeWords }: Definitions): string {
  // An imported template labels its trees with its old name. An alias says so, but would undo a `?`.
  const taken = new Set(rules.flatMap(({ name, params }) => [name, ...params]));
  const labels = new Map<string, string>();
  for (const { name, label, inline } of rules) {
    if (inline && !taken.has(label)) taken.add(labels.set(name, label).get(name)!);
  }
  const rename = (name: string): string => labels.get(name) ?? name;
  const ruleLines = rules.map((rule) => {
    const name = rename(rule.name);
    const label = name === rule.label || name.startsWith('_') ? null : rule.label;
    const params = rule.params.length > 0 ? `{${rule.params.join(', ')}}` : '';
    const head = (rule.keepsTokens ? '!' : '') + (rule.inline ? '?' : '') + name + params;
    const alternatives = renamed(rule.alternatives, rename).map(
      (one) =>
        printAll([one]) +
        suffix(' %prec ', one.precedence && printAtom(one.precedence)) +
        suffix(' -> ', one.alias ?? label),
    );
    return line(head, rule, alternatives.join('\n    | '));
  });

  // A fragment that is one literal would give that literal its name, so it is written where it is used.
  const inlined = new Map<string, Expression>();
  for (const { name, fragment, alternatives } of terminals) {
    const item = fragment && soleItem(alternatives);
    if (item && (isLiteral(item) || item.kind === 'terminal')) inlined.set(name, item);
  }
  const inline = (atom: Expression): Atom => {
    while (atom.kind === 'terminal' && inlined.has(atom.name)) atom = inlined.get(atom.name)!;
    return atom as Atom;
  };
  const terminalLines = inWrittenOrder(terminals)
    .filter(({ name }) => !inlined.has(name))
    .map((terminal) =>
      terminal.alternatives.length > 0
        ? line(terminal.name, terminal, printAll(mapAtoms(terminal.alternatives, inline)))
        : `%declare ${terminal.name}`,
    );

  // Where a grammar gives another level to what it imports, the later line counts.
  const levels = new Map(precedence.flatMap((level) => level.members.map((member) => [printAtom(member), level])));
  const directives = precedence.map((level) =>
    suffix(
      `%${level.associativity} `,
      level.members
        .map(printAtom)
        .filter((member) => levels.get(member) === level)
        .join(' '),
    ),
  );
  for (const { alternatives } of ignores) directives.push(`%ignore ${printAll(alternatives)}`);
  if (wholeWords) directives.push('%whole_words');

  const parts = [ruleLines, terminalLines, directives].map((lines) => lines.filter(Boolean).join('\n'));
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

function printAll(alternatives: readonly Alternative[]): string {
  return printAlternatives(alternatives, printAtom);
}

function line(head: string, { priority }: Definition, body: string): string {
  return `${head}${suffix('.', BigInt(priority))}: ${body}`;
}

function suffix(mark: string, value: string | bigint | null): string {
  return value ? mark + value : '';
}
