import type { Viz } from '@viz-js/viz';
import { shown } from '../../runtime/options.js';

/** Layout time grows much faster than a graph, and cannot be interrupted. */
const MOST_EDGES = { tree: 5000, graph: 1000 };

/** With this many more edges than nodes, the search for the best layout is cut short. */
const DENSE = 250;
const IN_HASTE = { nslimit: 0.2, nslimit1: 1, mclimit: 0.2, searchsize: 5, splines: 'polyline' };

let graphviz: Promise<Viz> | undefined;

/** A picture that Graphviz cannot lay out, or not in reasonable time. */
export class DrawingError extends Error {
  override readonly name: string = 'DrawingError';
}

/** Lays out DOT with Graphviz in WebAssembly, which is loaded by the first call. */
export async function dotToSvg(dot: string, options: { readonly maxEdges?: number } = {}): Promise<string> {
  if (typeof dot !== 'string') throw new TypeError(`dotToSvg takes DOT, such as treeToDot gives, not ${shown(dot)}`);
  const edges = dot.match(/^\s*\w+ -> /gm)?.length ?? 0;
  const surplus = edges - (dot.match(/^\s*n\d+ \[/gm)?.length ?? 0);
  const { maxEdges = surplus < 0 ? MOST_EDGES.tree : MOST_EDGES.graph } = options;
  if (edges > maxEdges) {
    const advice = 'draw a smaller part, or give the DOT to Graphviz yourself';
    throw new DrawingError(`the picture has ${edges} edges, and SVG is made for at most ${maxEdges}; ${advice}`);
  }
  const viz = await (graphviz ??= import('@viz-js/viz').then(({ instance }) => instance()));
  let svg: string;
  try {
    svg = viz.renderString(dot, { format: 'svg', graphAttributes: surplus > DENSE ? IN_HASTE : {} });
  } catch (cause) {
    // After a crash the instance's memory cannot be trusted.
    graphviz = undefined;
    throw new DrawingError(`Graphviz cannot lay out this picture: ${(cause as Error).message}`, { cause });
  }
  // Titles hold only the nodes' made-up names, which a browser would show as tooltips.
  return svg.slice(svg.indexOf('<svg')).replace(/^(<!--[^]*?-->|<title>.*<\/title>)\n/gm, '');
}
