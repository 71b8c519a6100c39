import { type Child, Tree } from '../../lib/tree/tree.js';
import type { Picture, PictureNode, Range } from '../protocol.js';
import { isFork, type Reading } from './readings.js';

export type OriginsOf = (node: Child) => readonly Range[];

/** Where a node's text stands in the input. An `_ambig` covers all of its branches. */
export function rangeOf(node: Child): Range | undefined {
  if (node === null) return undefined;
  const { startPos: from, endPos: to } = node instanceof Tree ? node.meta : node;
  if (from !== undefined && to !== undefined) return { from, to };
  const ranges = isFork(node) ? node.children.flatMap((branch) => rangeOf(branch) ?? []) : [];
  if (ranges.length === 0) return undefined;
  return ranges.reduce((a, b) => ({ from: Math.min(a.from, b.from), to: Math.max(a.to, b.to) }));
}

/** Flattens a tree, breadth first. A node with several parents stays one node only if `keepsSharing`. */
export function pictureOf({ tree, ways }: Reading, originsOf: OriginsOf, keepsSharing = false): Picture {
  const queue = [tree];
  const indices = new Map<Child, number>();
  const indexOf = (child: Child): number => {
    const index = indices.get(child) ?? queue.push(child) - 1;
    if (keepsSharing && child !== null) indices.set(child, index);
    return index;
  };
  const picture: PictureNode[] = [];
  for (const node of queue) {
    const children = node instanceof Tree ? node.children.map(indexOf) : [];
    picture.push({ ...describe(node), range: rangeOf(node), origins: originsOf(node), children, way: ways.get(node) });
  }
  return picture;
}

function describe(node: Child): Pick<PictureNode, 'kind' | 'label' | 'type'> {
  if (node === null) return { kind: 'null', label: 'null' };
  if (!(node instanceof Tree)) {
    return { kind: 'token', label: node.value, type: node.type.startsWith('__') ? undefined : node.type };
  }
  const { data, children } = node;
  return isFork(node) ? { kind: 'fork', label: `${children.length} ways` } : { kind: 'rule', label: data };
}

/** Marks each node for which the other reading has none of the same name, over the same text, from the same line. */
export function markDifferences(left: Picture, right: Picture): void {
  const name = ({ kind, label, type, range }: PictureNode): string =>
    JSON.stringify([kind, label, type, range?.from, range?.to]);
  const outline = (node: PictureNode, picture: Picture): string =>
    name(node) + node.children.map((child) => name(picture[child])).join('');
  const mark = (key: (node: PictureNode, picture: Picture) => string): boolean => {
    for (const [own, other] of [
      [left, right],
      [right, left],
    ]) {
      const known = new Set(other.map((node) => key(node, other)));
      for (const node of own) node.differs = !known.has(key(node, own));
    }
    return [left, right].some((picture) => picture.some((node) => node.differs));
  };
  // Readings can have the same nodes, and still nest them differently.
  if (!mark((node) => name(node) + JSON.stringify(node.origins))) mark(outline);
}
