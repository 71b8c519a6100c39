/** Shows each step of a forest to a judge, who may also ask how its children are derived. */
import { NONE } from '../base/ints.js';
import type { Token } from '../tree/token.js';
import { FAMILY_COST } from './families.js';
import { bestOf, type Ranked } from './ranking.js';
import type { Derived, Views } from './views.js';

/** One use of a production. */
export interface Step extends Derived {
  /** One for each symbol of the production, with the tokens that trees drop. */
  readonly children: readonly StepChild[];
}

/** The fields that tell a rule from a token may be read on either. */
type StepChild =
  | (Derived & { readonly type?: undefined; readonly value?: undefined })
  | (Token & { readonly [Key in keyof Derived]?: undefined });

/** A node, with the steps that were kept. A token has one edge, whose production is `NONE`. */
export interface Vertex {
  readonly node: number;
  readonly edges: readonly Edge[];
  readonly best: Ranked;
  /** If the edges are of several productions, a vertex for each of those. */
  readonly cases?: readonly Vertex[];
}

export interface Edge {
  readonly production: number;
  readonly tails: readonly Vertex[];
  readonly weight: number;
}

/** Gives a step's weight, or `undefined` to drop it. */
export type Judge = (step: Step) => number | undefined;

/**
 * The root of the forest's acyclic derivations, with a weight for each step, or `undefined` if none is kept.
 * Without a judge the weights are the priorities.
 */
export function judgeSteps(views: Views, judge: Judge | undefined): Vertex | undefined {
  const { derivations } = views;
  const { store, root, budget } = derivations;
  const { productions } = store.grammar;
  const vertices: (Vertex | undefined)[] = Array(store.nodeCount);
  const tokenVertex = (node: number): Vertex => {
    const weight = judge ? 0 : derivations.resolver.sumOf(node);
    return vertexOf(node, [{ production: NONE, tails: [], weight }]);
  };

  for (const node of derivations.nodes) {
    const edges: Edge[] = [];
    for (const { production, children } of derivations.familiesOf(node)) {
      const whole = children.map((child) =>
        store.isRule(child) ? vertices[child] : (vertices[child] ??= tokenVertex(child)),
      );
      const todo = whole.includes(undefined) ? [] : [whole as Vertex[]];
      for (const tails of todo) {
        budget.spend(FAMILY_COST + tails.length);
        const weight =
          judge && node !== root
            ? judge({
                ...views.derived(node, production),
                children: tails.map((_, at) => childOf(views, tails, at, todo)),
              })
            : productions[production].priority;
        // A judge that keeps the step, and asks about a child later, must not change the edge.
        if (weight !== undefined) edges.push({ production, tails: judge ? tails.slice() : tails, weight });
      }
    }
    const used = [...new Set(edges.map(({ production }) => production))];
    const caseOf = (only: number): Vertex =>
      vertexOf(
        node,
        edges.filter(({ production }) => production === only),
      );
    if (edges.length > 0) vertices[node] = vertexOf(node, edges, used.length > 1 ? used.map(caseOf) : undefined);
  }
  return vertices[root];
}

function vertexOf(node: number, edges: readonly Edge[], cases?: readonly Vertex[]): Vertex {
  return { node, edges, best: bestOf(node, edges), cases };
}

/**
 * A child with several productions is split only when the judge asks which it is: it is then told the first, and
 * the step goes on `todo` again for each of the others. So a judge pays for no combination that it does not look at.
 */
function childOf(views: Views, tails: Vertex[], at: number, todo: Vertex[][]): Derived | Token {
  const { node, edges, cases } = tails[at];
  const { production } = edges[0];
  if (production === NONE) return views.of(node) as Token;
  const derived = views.derived(node, production);
  if (cases === undefined) return derived;
  return new Proxy(derived, {
    get(target, key: keyof Derived) {
      if (tails[at].cases && !(key in views.of(node))) {
        for (const other of cases.slice(1)) todo.push(tails.with(at, other));
        tails[at] = cases[0];
      }
      return target[key];
    },
  });
}
