// Earley, "An efficient context-free parsing algorithm", 1970; the forest and the empty rules as in Scott,
// "SPPF-style parsing from Earley recognisers", 2008.
import type { Actions } from '../base/actions.js';
import { Agenda } from '../base/agenda.js';
import { Budget } from '../base/budget.js';
import { END, type RuntimeGrammar } from '../base/compiled.js';
import { IntList, NONE } from '../base/ints.js';
import type { Items } from '../base/items.js';
import { TripleMap } from '../base/triple-map.js';
import { Lanes } from '../lexer/lanes.js';
import { type Failure, Farthest, Matches, type TokenSource, type Wanted } from '../lexer/source.js';
import { INTERMEDIATE, type Store } from '../sppf/store.js';
import { Chart } from './chart.js';
import { Leo } from './leo.js';
import type { Lookahead } from './lookahead.js';

/** How many terminals are tried at once for an error. A set is quadratic in them, and a vocabulary has thousands. */
const BATCH = 64;

/**
 * Builds one Earley set after another. The tokens after a position are matched first, so that the set holds
 * only items that one of them can continue.
 *
 * With precedence an entry also carries its LR state, and scans or completes only where the table does.
 */
export class Earley implements Wanted {
  private readonly grammar: RuntimeGrammar;
  private readonly budget: Budget;
  private readonly leo: Leo;
  private readonly lanes: Lanes;
  /** At each later position, pairs of an entry and the token that it scanned. */
  private readonly agenda = new Agenda();
  private scanned = new IntList();
  private position = 0;
  private root = NONE;

  // What follows lasts for one lane of one position.
  private matches = new Matches();
  private readonly terminals: IntList;
  /** The forest node of each of the lane's tokens, once it is scanned. */
  private readonly tokens = new IntList();
  /** Entries with a symbol after the dot, still to scan or predict. */
  private readonly todo = new IntList();
  /** Pairs of a prediction and its new forest node, still to complete. */
  private readonly completed = new IntList();
  private readonly predictions = new TripleMap();
  private readonly nodes = new TripleMap();

  /** `actions` is the LR table, if precedence has removed something from it. */
  constructor(
    private readonly items: Items,
    private readonly lookahead: Lookahead,
    private readonly actions: Actions | undefined,
    private readonly forest: Store,
    private readonly chart: Chart = new Chart(),
  ) {
    this.grammar = forest.grammar;
    this.budget = new Budget(forest.limits);
    this.lanes = new Lanes(this.grammar, actions?.table ?? null);
    this.terminals = this.lanes.terminals;
    const overruled = new Set(actions?.table.overruled.map(({ action }) => ~action));
    this.leo = new Leo(this.chart, items, forest, (entry) => {
      const production = items.production(this.chart.item(entry));
      return lookahead.isRightRecursive(production) && !overruled.has(production);
    });
  }

  has(terminal: number): boolean {
    const { scanned, chart } = this;
    if (scanned.length === 0) return true;
    for (let index = 0; index < scanned.length; index += 2) {
      if (this.lookahead.allows(chart.item(scanned.at(index)) + 1, terminal)) return true;
    }
    return false;
  }

  /** The root of the forest, or `NONE` if the input is rejected. */
  parse(source: TokenSource, start: number): number {
    this.run(source, start);
    if (this.root !== NONE) this.leo.expandBelow(this.root);
    return this.root;
  }

  /** Reads a rejected input again to find where it fails, and tries every terminal there. */
  diagnose(source: TokenSource, start: number): Failure {
    const farthest = new Farthest<{ position: number; scanned: IntList }>();
    this.run(source, start, () => {
      const { position, scanned } = this;
      if (farthest.admits(position, source.reached)) farthest.stops.push({ position, scanned: scanned.copy() });
    });
    const expected = new Set<number>();
    const beyond = source.text.length + 1;
    const batches: Matches[] = [];
    for (const terminal of this.grammar.terminals.keys()) {
      (batches[Math.floor(terminal / BATCH)] ??= new Matches()).add(terminal, beyond, beyond);
    }
    const firstNew = this.forest.nodeCount;
    for (const stop of farthest.stops) {
      ({ position: this.position, scanned: this.scanned } = stop);
      for (const batch of batches) this.fillSets(batch, start);
    }
    for (let node = firstNew; node < this.forest.nodeCount; node++) {
      if (this.forest.isToken(node)) expected.add(this.forest.label(node));
    }
    return { position: farthest.position, offset: farthest.offset, expected: [...expected].sort((a, b) => a - b) };
  }

  private run(source: TokenSource, start: number, afterScan?: () => void): void {
    const { agenda } = this;
    for (const part of [this.forest, this.chart, this.leo, agenda, this.todo, this.completed]) part.clear();
    this.budget.reset();
    this.root = NONE;
    for (agenda.at(source.origin); agenda.size > 0;) {
      this.position = agenda.nearest;
      this.scanned = agenda.take(this.scanned);
      source.scan(this.position, this);
      afterScan?.();
      this.fillSets(source.matches, start);
    }
  }

  /** Fills the set of the current position, once for each lane. Only the first position has scanned nothing. */
  private fillSets(matches: Matches, start: number): void {
    const { lanes, scanned, terminals, todo, completed } = this;
    this.matches = matches;
    for (let opener = 0; opener < matches.count; opener++) {
      if (!lanes.openAt(matches, opener)) continue;
      this.tokens.clear();
      for (let index = 0; index < terminals.length; index++) this.tokens.push(NONE);
      this.predictions.clear();
      this.nodes.clear();

      if (scanned.length === 0) {
        const item = this.items.first(this.grammar.starts[start].production);
        todo.push(this.chart.addEntry(item, this.chart.addPrediction(this.position), NONE, this.actions ? start : 0));
      }
      for (let index = 0; index < scanned.length; index += 2) this.advance(scanned.at(index), scanned.at(index + 1));
      while (todo.length > 0 || completed.length > 0) {
        if (completed.length > 0) this.complete(completed.pop(), completed.pop());
        else this.scanOrPredict(todo.pop());
      }
    }
  }

  private scanOrPredict(entry: number): void {
    const symbol = this.items.next(this.chart.item(entry));
    if (symbol < this.grammar.terminals.length) this.scan(entry, symbol);
    else this.predict(entry, symbol);
  }

  private scan(entry: number, terminal: number): void {
    const { forest, matches, tokens, terminals } = this;
    if (this.actions?.shift(this.chart.state(entry), terminal) === 0) return;
    for (let index = 0; index < terminals.length; index++) {
      if (terminals.at(index) !== terminal) continue;
      const match = this.lanes.current.at(index);
      if (tokens.at(index) === NONE) {
        tokens.set(index, forest.addLeaf(terminal, this.position, matches.start(match), matches.end(match)));
      }
      if (terminal === END) return this.accept(entry, tokens.at(index));
      const waiting = this.agenda.at(matches.end(match));
      waiting.push(entry);
      waiting.push(tokens.at(index));
    }
  }

  private accept(entry: number, end: number): void {
    const { chart, forest } = this;
    const production = this.items.production(chart.item(entry));
    const from = chart.position(chart.prediction(entry));
    if (this.root === NONE) this.root = forest.addNode(this.grammar.productions[production].lhs, from, forest.to(end));
    forest.addPacked(this.root, production, chart.node(entry), end);
  }

  private predict(entry: number, rule: number): void {
    const { chart, terminals, lookahead } = this;
    const state = chart.state(entry);
    const place = this.predictions.place(rule, state, 0);
    let prediction = this.predictions.get(place);
    if (prediction === NONE) {
      prediction = this.predictions.set(place, chart.addPrediction(this.position));
      for (let index = 0; index < terminals.length; index++) {
        const predicted = lookahead.predicted(rule, terminals.at(index));
        this.budget.spend(predicted.length);
        for (let i = 0; i < predicted.length; i++) {
          if (!this.allows(predicted[i], index)) this.add(predicted[i], prediction, NONE, NONE, state);
        }
      }
    }
    chart.addWaiting(prediction, entry);
    // The rule may have been completed empty before this entry came to wait for it.
    if (chart.emptyNode(prediction) !== NONE) this.advance(entry, chart.emptyNode(prediction));
  }

  private complete(prediction: number, node: number): void {
    const { chart } = this;
    if (chart.position(prediction) === this.position) chart.setEmptyNode(prediction, node);
    else {
      const top = this.leo.topOf(prediction);
      if (top !== NONE) return this.leo.link(this.ruleNode(chart.item(top), chart.prediction(top)), prediction, node);
    }
    for (let entry = chart.firstWaiting(prediction); entry !== NONE; entry = chart.nextWaiting(entry)) {
      this.advance(entry, node);
    }
  }

  /** Moves an entry's dot over `child`. */
  private advance(entry: number, child: number): void {
    const { chart, actions } = this;
    this.budget.spend(1);
    const item = chart.item(entry);
    if (!this.allows(item + 1, this.terminals.length)) return;
    const state = actions === undefined ? 0 : actions.shift(chart.state(entry), this.items.next(item));
    this.add(item + 1, chart.prediction(entry), chart.node(entry), child, state);
  }

  /** Adds an item to the set, with the derivation that `prefix` and `child` give what is before its dot. */
  private add(item: number, prediction: number, prefix: number, child: number, state: number): void {
    const { chart, forest, items } = this;
    if (items.next(item) === NONE) {
      if (this.actions !== undefined && !this.reduces(this.actions, state, items.production(item))) return;
      forest.addPacked(this.ruleNode(item, prediction), items.production(item), prefix, child);
    } else if (prefix === NONE) this.todo.push(chart.addEntry(item, prediction, child, state));
    else {
      const place = this.nodes.place(prediction, item, 0);
      let node = this.nodes.get(place);
      if (node === NONE) {
        node = this.nodes.set(place, forest.addNode(INTERMEDIATE, chart.position(prediction), this.position));
        this.todo.push(chart.addEntry(item, prediction, node, state));
      }
      forest.addPacked(node, items.production(item), prefix, child);
    }
  }

  /** The forest node of a prediction that ends here. `item` is any item of its rule. */
  private ruleNode(item: number, prediction: number): number {
    const place = this.nodes.place(prediction, NONE, 0);
    let node = this.nodes.get(place);
    if (node === NONE) {
      const { lhs } = this.grammar.productions[this.items.production(item)];
      node = this.nodes.set(place, this.forest.addNode(lhs, this.chart.position(prediction), this.position));
      this.completed.push(node);
      this.completed.push(prediction);
    }
    return node;
  }

  /** Whether one of the lane's first `count` terminals can continue `item`. */
  private allows(item: number, count: number): boolean {
    for (let index = 0; index < count; index++) if (this.lookahead.allows(item, this.terminals.at(index))) return true;
    return false;
  }

  private reduces(actions: Actions, state: number, production: number): boolean {
    const { terminals } = this;
    for (let index = 0; index < terminals.length; index++) {
      if (actions.reduces(state, terminals.at(index), production)) return true;
    }
    return false;
  }
}
