/** The layout that trees and forests share. */
import { components, cycles } from '../../base/graph.js';
import type { PrintOptions } from '../../tree/outline.js';
import type { Token } from '../../tree/token.js';
import { type Attributes, Dot, label, markup } from './dot.js';
import { tokenNode } from './nodes.js';
import { READINGS } from './style.js';

export interface Vertex {
  readonly look: Attributes;
  /** Indexes of vertices. */
  readonly children: readonly number[];
  /** Whether its children are readings, and not parts. */
  readonly forks: boolean;
  readonly token?: Token;
}

export function tokenVertex(token: Token): Vertex {
  return { look: tokenNode(token.value, token.type), children: [], forks: false, token };
}

/** Numbers what `root` reaches, from 0. `describe` is called once for each node, and numbers its children. */
export function collect<Node>(
  root: Node,
  describe: (node: Node, indexOf: (child: Node) => number) => Vertex,
): Vertex[] {
  const indexes = new Map([[root, 0]]);
  const indexOf = (node: Node): number => indexes.get(node) ?? indexes.set(node, indexes.size).size - 1;
  const vertices: Vertex[] = [];
  for (const node of indexes.keys()) vertices.push(describe(node, indexOf));
  return vertices;
}

/** Numbers the readings of each fork, and gives its colour to all that only one reading has. */
export function readingsToDot(name: string, vertices: readonly Vertex[], options?: PrintOptions): string {
  // Shared nodes cannot keep every parent's order. There the tokens stand in a row instead, as in the text.
  const isTree = !vertices.some(({ forks }) => forks);
  const dot = new Dot(name, isTree ? { ordering: 'out' } : { ranksep: 0.42, nodesep: 0.3 }, { arrowhead: 'none' });
  const names = vertices.map(({ look }) => dot.node(look));
  const colours = edgeColours(vertices);
  const cycleOf = new Map(
    cycles(vertices.map(({ children }) => children)).flatMap((cycle) => cycle.map((each) => [each, cycle])),
  );
  vertices.forEach(({ children, forks }, parent) => {
    children.forEach((child, index) => {
      const colour = colours[parent][index];
      dot.edge(names[parent], names[child], {
        color: colour,
        penwidth: colour && 1.5,
        label: forks ? label(markup(` ${index + 1} `, { colour })) : undefined,
        // An only child hangs straight down, and only in a cycle is the direction in doubt.
        weight: children.length === 1 ? 4 : undefined,
        arrowhead: cycleOf.has(parent) && cycleOf.get(parent) === cycleOf.get(child) ? 'normal' : undefined,
      });
    });
  });
  const tokens = vertices.flatMap(({ token }, index) => (token && !isTree ? { token, name: names[index] } : []));
  tokens.sort(({ token: a }, { token: b }) => a.startPos - b.startPos || a.endPos - b.endPos);
  dot.row(tokens.map((each) => each.name));
  return dot.text(options);
}

/** Each reading takes the next colour. Any other vertex passes on the colour that all edges to it have. */
function edgeColours(vertices: readonly Vertex[]): (string | undefined)[][] {
  const offered = vertices.map(() => new Set<string | undefined>());
  const colours = vertices.map((): (string | undefined)[] => []);
  let used = 0;
  const parentsFirst = components(vertices.map(({ children }) => children))
    .reverse()
    .flat();
  for (const parent of parentsFirst) {
    const { children, forks } = vertices[parent];
    const own = offered[parent].size === 1 ? [...offered[parent]][0] : undefined;
    colours[parent] = children.map(() => (forks ? READINGS[used++ % READINGS.length] : own));
    children.forEach((child, index) => offered[child].add(colours[parent][index]));
  }
  return colours;
}
