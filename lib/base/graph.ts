/** A directed graph: for each vertex, the vertices that it points to. */
export type Graph = readonly (readonly number[])[];

/** The strongly connected components, each after all that it points to (Tarjan, 1972, without recursion). */
export function components(graph: Graph): number[][] {
  const DONE = 0x7fffffff;
  const low = new Int32Array(graph.length);
  const depth = new Int32Array(graph.length);
  const nextEdge = new Int32Array(graph.length);
  const open: number[] = [];
  const path: number[] = [];
  const found: number[][] = [];
  for (let root = 0; root < graph.length; root++) {
    if (low[root] !== 0) continue;
    path.push(root);
    while (path.length > 0) {
      const vertex = path[path.length - 1];
      if (low[vertex] === 0) low[vertex] = depth[vertex] = open.push(vertex);
      if (nextEdge[vertex] < graph[vertex].length) {
        const target = graph[vertex][nextEdge[vertex]];
        if (low[target] === 0) path.push(target);
        else {
          low[vertex] = Math.min(low[vertex], low[target]);
          nextEdge[vertex]++;
        }
        continue;
      }
      path.pop();
      if (low[vertex] !== depth[vertex]) continue;
      const component = open.splice(depth[vertex] - 1);
      for (let i = 0; i < component.length; i++) low[component[i]] = DONE;
      found.push(component);
    }
  }
  return found;
}

/** The components whose members can reach themselves. */
export function cycles(graph: Graph): number[][] {
  return components(graph).filter(([first, second]) => second !== undefined || graph[first].includes(first));
}
