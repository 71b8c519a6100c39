// Tomita's generalised LR parser, with the shortcut and the hand-over of McPeak and Necula, "Elkhound: a fast,
// practical GLR parser generator", 2004.
import type { Actions } from '../base/actions.js';
import { Agenda } from '../base/agenda.js';
import { Budget } from '../base/budget.js';
import { END } from '../base/compiled.js';
import { IntList, NONE } from '../base/ints.js';
import type { Items } from '../base/items.js';
import type { Loop } from '../lalr/loop.js';
import { Lanes } from '../lexer/lanes.js';
import type { TokenSource, Wanted } from '../lexer/source.js';
import { INTERMEDIATE, type Store } from '../sppf/store.js';
import { Reducer } from './reducer.js';
import { StackGraph } from './stack-graph.js';

/** The stacks have become one again: the forest nodes on it that the loop has not seen, and the state after each. */
export interface Handover {
  /** How many of the loop's entries lie under the first node. */
  readonly depth: number;
  readonly nodes: readonly number[];
  readonly states: readonly number[];
}

/** Runs all stacks of an LR table with forks side by side. They may stand at different positions. */
export class Glr implements Wanted {
  readonly budget: Budget;
  private readonly graph: StackGraph;
  private readonly reducer: Reducer;
  private readonly lanes: Lanes;
  private readonly agenda = new Agenda();
  private readonly hasPrecedence: boolean;

  /** The stack nodes that shifts have put at the current position, and those of them that are being scanned for. */
  private heads = new IntList();
  private firstHead = 0;
  private endOfHeads = 0;
  private position = 0;
  private rootProduction = 0;
  private root = NONE;

  constructor(
    private readonly actions: Actions,
    items: Items,
    private readonly forest: Store,
  ) {
    this.budget = new Budget(forest.limits);
    this.graph = new StackGraph(forest);
    this.reducer = new Reducer(actions, items, this.graph, forest, this.budget);
    this.lanes = new Lanes(actions.grammar, actions.table);
    this.hasPrecedence = actions.table.overruled.length > 0;
  }

  has(terminal: number): boolean {
    for (let index = this.firstHead; index < this.endOfHeads; index++) {
      if (this.actions.at(this.graph.state(this.heads.at(index)), terminal) !== 0) return true;
    }
    return false;
  }

  /** The root of the forest, or `NONE` if the input is rejected. */
  parse(source: TokenSource, start: number): number {
    this.reset(start);
    this.budget.reset();
    this.agenda.at(source.origin).push(this.graph.addNode(start, source.origin));
    while (this.agenda.size > 0) this.step(source);
    return this.root;
  }

  /**
   * Goes on from a loop that has forked, until the end or, if it `mayHandOver`, until one stack is left.
   * At the end it gives the root or `NONE`.
   */
  takeOver(loop: Loop, source: TokenSource, start: number, mayHandOver: boolean): Handover | number {
    const { agenda, graph } = this;
    this.reset(start);
    this.position = loop.values.position;
    this.heads.clear();
    this.heads.push(graph.standOn(loop));
    this.selectHeads(0, 1);
    this.branchOut(source);
    while (agenda.size > 0) {
      if (mayHandOver && agenda.size === 1 && this.root === NONE) {
        const heads = agenda.at(agenda.nearest);
        if (heads.length === 1 && graph.hasOnePath(heads.at(0))) return this.handOver(heads.at(0));
      }
      this.step(source);
    }
    return this.root;
  }

  /** Lets go of the loop, and so of its result. */
  release(): void {
    this.graph.clear();
  }

  private reset(start: number): void {
    this.forest.clear();
    this.graph.clear();
    this.agenda.clear();
    this.rootProduction = this.actions.grammar.starts[start].production;
    this.root = NONE;
  }

  private handOver(top: number): Handover {
    const { graph } = this;
    const nodes: number[] = [];
    const states: number[] = [];
    let node = top;
    for (; graph.depth(node) < 0; node = graph.below(graph.firstEdge(node))) {
      nodes.push(graph.label(graph.firstEdge(node)));
      states.push(graph.state(node));
    }
    return { depth: graph.depth(node), nodes: nodes.reverse(), states: states.reverse() };
  }

  /** Moves the stacks at the nearest position over the tokens that follow it. */
  private step(source: TokenSource): void {
    this.position = this.agenda.nearest;
    const heads = (this.heads = this.agenda.take(this.heads));
    const together = source.contextual ? 1 : heads.length;
    for (let first = 0; first < heads.length; first += together) {
      this.selectHeads(first, first + together);
      const count = source.scan(this.position, this);
      if (count === 1 && heads.length === 1 && this.advanceAlone(source)) continue;
      if (count > 0) this.branchOut(source);
    }
  }

  private selectHeads(first: number, end: number): void {
    this.firstHead = first;
    this.endOfHeads = end;
  }

  /**
   * The shortcut for one head and one token: while there is one action and one path, nothing can be shared, so
   * nothing is looked up. Says whether it got through. If not, the head is as far as it got, but before any
   * empty reduction: the general step would not know that node, and could make it again.
   */
  private advanceAlone(source: TokenSource): boolean {
    const { actions, graph, heads } = this;
    const terminal = source.matches.terminal(0);
    let top = heads.at(0);
    let action = actions.at(graph.state(top), terminal);
    for (let sawEmpty = false; action < 0; action = actions.at(graph.state(top), terminal)) {
      top = this.reduceAlone(top, ~action);
      if (top === NONE) return false;
      sawEmpty ||= actions.length(~action) === 0;
      if (!sawEmpty) heads.set(0, top);
    }
    if (actions.isFork(action)) return false;
    if (action !== 0) this.shift(top, action, this.addToken(source, 0));
    return true;
  }

  /** The top after the reduction, or `NONE` if it has several paths. */
  private reduceAlone(top: number, production: number): number {
    const { actions, graph, forest, position } = this;
    const length = actions.length(production);
    for (let node = top, left = length; left > 0; left--) {
      const edge = graph.firstEdge(node);
      if (graph.nextEdge(edge) !== NONE) return NONE;
      node = graph.below(edge);
    }
    let below = top;
    let first = NONE;
    let rest = NONE;
    for (let left = length; left > 0; left--) {
      if (rest === NONE) rest = first;
      else {
        const suffix = forest.addNode(INTERMEDIATE, graph.position(below), position);
        forest.addPacked(suffix, production, first, rest);
        rest = suffix;
      }
      const edge = graph.firstEdge(below);
      first = graph.label(edge);
      below = graph.below(edge);
    }
    const node = forest.addNode(actions.lhs(production), graph.position(below), position);
    if (rest === NONE) forest.addPacked(node, production, NONE, first);
    else forest.addPacked(node, production, first, rest);
    const reduced = graph.addNode(actions.after(graph.state(below), production), position);
    graph.addEdge(reduced, below, node);
    return reduced;
  }

  /** The general step: for each lane of the scanned tokens, every reduction and then every shift. */
  private branchOut(source: TokenSource): void {
    const { graph, reducer, lanes } = this;
    const { matches } = source;
    const keepsApart = this.hasPrecedence || source.contextual;
    for (let opener = 0; opener < matches.count; opener++) {
      if (!lanes.openAt(matches, opener)) continue;
      reducer.open(this.position, keepsApart);
      for (let index = this.firstHead; index < this.endOfHeads; index++) {
        // What is derived from a head belongs to one lane, so each later lane needs a head of its own.
        reducer.tops.push(opener === 0 ? this.heads.at(index) : graph.addTwin(this.heads.at(index)));
      }
      reducer.run(lanes.terminals);
      for (let index = 0; index < lanes.current.length; index++) this.shiftTops(source, lanes.current.at(index));
    }
  }

  private shiftTops(source: TokenSource, match: number): void {
    const { actions, graph } = this;
    const { tops } = this.reducer;
    const terminal = source.matches.terminal(match);
    let token = NONE;
    for (let index = 0; index < tops.length; index++) {
      const state = actions.shift(graph.state(tops.at(index)), terminal);
      if (state === 0) continue;
      if (token === NONE) token = this.addToken(source, match);
      this.shift(tops.at(index), state, token);
    }
  }

  private addToken({ matches }: TokenSource, match: number): number {
    return this.forest.addLeaf(matches.terminal(match), this.position, matches.start(match), matches.end(match));
  }

  private shift(top: number, state: number, token: number): void {
    const { graph, forest } = this;
    if (forest.label(token) === END) return this.accept(top, token);
    const heads = this.agenda.at(forest.to(token));
    let index = 0;
    while (index < heads.length && graph.state(heads.at(index)) !== state) index++;
    if (index === heads.length) heads.push(graph.addNode(state, forest.to(token)));
    graph.addEdge(heads.at(index), top, token);
  }

  private accept(top: number, end: number): void {
    const { graph, forest } = this;
    for (let edge = graph.firstEdge(top); edge !== NONE; edge = graph.nextEdge(edge)) {
      const sentence = graph.label(edge);
      if (this.root === NONE)
        this.root = forest.addNode(this.actions.lhs(this.rootProduction), forest.from(sentence), forest.to(end));
      forest.addPacked(this.root, this.rootProduction, sentence, end);
    }
  }
}
