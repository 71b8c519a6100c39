import type { Actions } from '../../base/actions.js';
import { type Action, END } from '../../base/compiled.js';
import { Items } from '../../base/items.js';
import { LineCursor } from '../../base/lines.js';
import { listOf } from '../../base/words.js';
import type { Grammar } from '../../grammar/model.js';
import type { TokenSource } from '../../lexer/source.js';
import { describeProduction, describeSymbol } from '../../table/describe.js';
import { type Conflict, conflictsOf } from '../../table/table.js';
import { quoted } from '../../tree/pretty.js';
import type { TraceAction, TraceStep } from './step.js';

const STACK_SHOWN = 6;
const TEXT_SHOWN = 30;

/** Puts what happens to an engine's parts into the words of parsing. `from` and `to` are positions of the source. */
export class Observer {
  private engine: TraceStep['engine'] | undefined = undefined;
  /** Of the last scan. */
  private position = 0;
  /** The symbols on the loop's stack. */
  private readonly stack: number[] = [];
  private readonly forksMet = new Set<Action>();
  private conflicts: Map<Action, Conflict> | undefined = undefined;
  /** A rule's node that Earley has made. If no derivation follows at once, Leo's link stands in for it. */
  private underived: { readonly rule: number; readonly from: number } | undefined = undefined;
  private readonly items: Items;
  private readonly lines: LineCursor;

  constructor(
    private readonly grammar: Grammar,
    private readonly source: TokenSource,
    private readonly onStep: (step: TraceStep) => void,
  ) {
    this.items = new Items(grammar);
    this.lines = new LineCursor(source.text);
  }

  scanned(engine: TraceStep['engine'], position: number): void {
    this.flush();
    this.position = position;
    this.forksMet.clear();
    if (this.engine === 'glr' && engine === 'lalr')
      this.emit('hand-over', 'one stack is left', position, position, true);
    this.engine = engine;
    const { matches } = this.source;
    if (engine === 'earley' || matches.count < 2) return;
    const tokens = Array.from({ length: matches.count }, (_, i) =>
      this.token(matches.terminal(i), matches.start(i), matches.end(i)),
    );
    this.emit('fork', `the next token can be ${listOf(tokens)}`, position, position);
  }

  /** If the loop was running, GLR has taken over. */
  forestBegun(): void {
    if (this.engine === 'lalr') this.engine = 'glr';
  }

  metFork(actions: Actions, fork: Action): void {
    if (this.forksMet.has(fork)) return;
    this.forksMet.add(fork);
    const { grammar, position } = this;
    this.conflicts ??= new Map(
      conflictsOf(grammar, actions.table).map((each) => [actions.at(each.state, each.terminal), each]),
    );
    const conflict = this.conflicts.get(fork);
    if (conflict === undefined) return;
    const ways = conflict.actions.map((action) =>
      action > 0 ? 'shift' : `reduce ${describeProduction(grammar, ~action)}`,
    );
    const where = `in state ${conflict.state}, before ${describeSymbol(grammar, conflict.terminal)}`;
    this.emit('fork', `${where}: ${ways.join(', or ')}`, position, position);
  }

  /** While GLR runs, the loop's stack is only told the outcome. */
  stackShifted(terminal: number, from: number, to: number): void {
    this.stack.push(terminal);
    if (this.engine === 'lalr' && terminal !== END) this.emit('shift', this.token(terminal, from, to), from, to, true);
  }

  stackReduced(production: number, from: number): void {
    const { lhs, rhs } = this.grammar.productions[production];
    this.stack.splice(this.stack.length - rhs.length, rhs.length, lhs);
    if (this.engine !== 'lalr' || this.isRoot(lhs)) return;
    this.emit('reduce', describeProduction(this.grammar, production), from, this.position, true);
  }

  tokenAdded(terminal: number, from: number, to: number): void {
    this.flush();
    if (terminal !== END)
      this.emit(this.engine === 'earley' ? 'scan' : 'shift', this.token(terminal, from, to), from, to);
  }

  ruleAdded(rule: number, from: number): void {
    this.flush();
    if (this.engine === 'earley') this.underived = { rule, from };
  }

  derived(production: number, from: number, to: number, isAnother: boolean): void {
    const { lhs } = this.grammar.productions[production];
    if (this.underived?.rule === lhs && this.underived.from === from) this.underived = undefined;
    this.flush();
    if (this.isRoot(lhs)) return;
    const action = isAnother ? 'merge' : this.engine === 'earley' ? 'complete' : 'reduce';
    this.emit(action, describeProduction(this.grammar, production) + this.over(from, to), from, to);
  }

  itemAdded(item: number, from: number): void {
    const { items, position } = this;
    this.flush();
    if (this.isRoot(this.grammar.productions[items.production(item)].lhs)) return;
    const text = describeProduction(this.grammar, items.production(item), items.dot(item));
    if (items.dot(item) === 0) this.emit('predict', text, from, position);
    else this.emit('advance', text + this.over(from, position), from, position);
  }

  ended(accepted: boolean): void {
    this.flush();
    this.emit(accepted ? 'accept' : 'reject', '', this.position, this.position);
  }

  private flush(): void {
    if (this.underived === undefined) return;
    const { rule, from } = this.underived;
    this.underived = undefined;
    this.emit('leo', describeSymbol(this.grammar, rule) + this.over(from, this.position), from, this.position);
  }

  private isRoot(rule: number): boolean {
    return this.grammar.rules[rule - this.grammar.terminals.length].origin === 'root';
  }

  private token(terminal: number, from: number, to: number): string {
    const { display, literal } = this.grammar.terminals[terminal];
    return literal === null && terminal !== END ? `${display} ${this.text(from, to)}` : display;
  }

  private over(from: number, to: number): string {
    return from < to ? `  over ${this.text(from, to, true)}` : '';
  }

  /** A rule's stretch begins before the blanks that lead it. */
  private text(from: number, to: number, trims = false): string {
    const [start, end] = this.offsets(from, to);
    const whole = this.source.text.slice(start, end);
    const text = trims ? whole.trimStart() : whole;
    return quoted(text.length > TEXT_SHOWN ? `${text.slice(0, TEXT_SHOWN / 2)}…${text.slice(-TEXT_SHOWN / 2)}` : text);
  }

  private offsets(from: number, to: number): [start: number, end: number] {
    const { reached } = this.source;
    if (from >= to) return [reached, reached];
    const { startPos, endPos } = this.source.span(from, to);
    return [startPos, endPos];
  }

  private emit(action: TraceAction, detail: string, from: number, to: number, showsStack = false): void {
    const [start, end] = this.offsets(from, to);
    const column = this.lines.moveTo(this.source.reached);
    const step = { engine: this.engine!, action, detail, start, end, line: this.lines.line, column };
    if (!showsStack) return this.onStep(step);
    const top = this.stack.slice(-STACK_SHOWN).map((symbol) => describeSymbol(this.grammar, symbol));
    this.onStep({ ...step, stack: (this.stack.length > STACK_SHOWN ? ['…', ...top] : top).join(' ') });
  }
}
