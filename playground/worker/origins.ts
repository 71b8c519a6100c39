/** A tree's node has only a name. This finds the alternative of the grammar that made it. */
import type { Grammar, Location } from '../../lib/grammar/model.js';
import { type Child, type Forest, Token, Tree } from '../../lib/index.js';
import type { PackedNode, SymbolNode } from '../../lib/sppf/views.js';
import type { Range } from '../protocol.js';
import { type OriginsOf, rangeOf } from './picture.js';

/** A larger forest is not searched, and a node then points to every alternative of its name. */
const MOST_PACKED_NODES = 20_000;

export function originsFor(grammar: Grammar, forest: Forest | undefined): OriginsOf {
  const makers = grammar.productions.filter(({ shape }) => shape !== 'splice');
  const named = new Map<string, Location[]>();
  for (const { name, location } of [...makers, ...grammar.terminals]) append(named, name, location);
  const rangesByName = new Map([...named].map(([name, locations]) => [name, inMainText(locations)]));
  let steps: Map<string, PackedNode[]> | undefined;

  return (node) => {
    const all = (node && rangesByName.get(node instanceof Tree ? node.data : node.type)) ?? [];
    if (!(node instanceof Tree) || all.length < 2 || !forest || forest.size.packedNodes > MOST_PACKED_NODES) return all;
    steps ??= stepsByResult(grammar, forest.root);
    const candidates = steps.get(keyOf(node.data, node.meta)) ?? [];
    const fits = candidates.map((step) => node.children.reduce((sum, child) => sum + fit(grammar, step, child), 0));
    const best = Math.max(...fits);
    return best >= 0 ? inMainText(candidates.filter((_, at) => fits[at] === best).map((step) => step.location)) : all;
  };
}

function keyOf(name: string, span: { startPos?: number; endPos?: number } | undefined): string {
  return `${name} ${span?.startPos} ${span?.endPos}`;
}

/** Every packed node, by the name and the stretch of the tree that it would make. */
function stepsByResult({ productions }: Grammar, root: SymbolNode): Map<string, PackedNode[]> {
  const steps = new Map<string, PackedNode[]>();
  const reached = new Set([root]);
  for (const { packed } of reached) {
    for (const step of packed) {
      append(steps, keyOf(productions[step.production].name, step.span), step);
      for (const child of step.children) if (!(child instanceof Token)) reached.add(child);
    }
  }
  return steps;
}

/** 1 if one of the step's own children gives `child`, 0 if it may come from deeper down, and else minus infinity. */
function fit({ productions }: Grammar, step: PackedNode, child: Child): number {
  const range = rangeOf(child);
  if (child === null || range === undefined) return 0;
  const holder = step.children.find((part) => {
    const span = part instanceof Token ? part : part.span;
    return span !== undefined && span.startPos <= range.from && range.to <= span.endPos;
  });
  if (holder === undefined) return -Infinity;
  if (holder instanceof Token) return child instanceof Token && child.type === holder.type ? 1 : -Infinity;
  return child instanceof Tree && holder.packed.some(({ production }) => productions[production].name === child.data)
    ? 1
    : 0;
}

function inMainText(locations: readonly Location[]): Range[] {
  const own = locations.filter(({ source, start, end }) => source === 0 && start < end);
  return [...new Map(own.map(({ start, end }) => [start, { from: start, to: end }])).values()];
}

function append<Value>(lists: Map<string, Value[]>, key: string, value: Value): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}
