import { type AnyParser, checkedParser } from '../../any-parser.js';
import { reachedNames, usesOf } from '../uses.js';
import { Dot, filled, label, markup } from './dot.js';
import { otherNode } from './nodes.js';
import { RULE } from './style.js';

/** Which rule uses which, as DOT. Start rules are bold, and rules that no start reaches are dashed. */
export function rulesToDot(parser: AnyParser): string {
  const { grammar, options } = checkedParser(parser);
  const dot = new Dot('rules', { rankdir: 'LR', ranksep: 0.45, nodesep: 0.2 });
  const reached = reachedNames(grammar);
  const names = new Map<string, string>();
  for (const { name } of grammar.definitions.rules) {
    const used = {
      label: label(markup(name)),
      ...filled(RULE),
      penwidth: options.start.includes(name) ? 2.5 : undefined,
    };
    names.set(name, dot.node(reached.has(name) ? used : otherNode(name)));
  }
  for (const rule of grammar.definitions.rules) {
    for (const used of usesOf(rule)) if (names.has(used)) dot.edge(names.get(rule.name)!, names.get(used)!);
  }
  return dot.text(options);
}
