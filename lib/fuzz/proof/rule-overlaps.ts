/**
 * Brabrand, Giegerich and Møller, "Analyzing ambiguity of context-free grammars", 2007.
 *
 * A grammar is unambiguous if no two productions of a rule match the same tokens (vertical overlap), and no production
 * can divide its tokens among its symbols in two ways (horizontal overlap). Each symbol's language is widened to a
 * regular one, in which a rule may return to any of its uses below that symbol. Precedence is left out.
 */
import { NONE } from '../../base/ints.js';
import type { Subject } from '../subject.js';
import type { Task } from '../tasks.js';

const MAX_PAIRS = 500_000;
const SLICE = 500;

/** A place in the widened language of a production: in the symbol after the dot of `outer`, and there at `inner`. */
interface Place {
  readonly id: number;
  readonly outer: number;
  /** An item, or `NONE` before that symbol. */
  readonly inner: number;
}

/** What can come next from a place: by terminal, the places after it; and whether the production can end. */
interface Outlook {
  readonly shifts: ReadonlyMap<number, readonly Shift[]>;
  readonly canEnd: boolean;
}

interface Shift {
  /** The item whose next symbol gets the terminal. */
  readonly owner: number;
  readonly to: Place;
}

export function* hasNoOverlaps(subject: Subject): Task<boolean> {
  const languages = new Languages(subject);
  for (const { productions } of subject.grammar.rules) {
    for (const [index, one] of productions.entries()) {
      for (const other of productions.slice(index)) if (yield* mayOverlap(languages, one, other)) return false;
    }
  }
  return true;
}

/** Whether both productions can match one row of tokens; or, if they are the same, in two ways. */
function* mayOverlap(languages: Languages, one: number, other: number): Task<boolean> {
  const seen = new Set<string>();
  const todo: [Place, Place, boolean][] = [[languages.startOf(one), languages.startOf(other), one !== other]];
  for (const [left, right, differ] of todo) {
    if (todo.length > MAX_PAIRS) return true;
    const [ours, theirs] = [languages.outlook(left), languages.outlook(right)];
    if (differ && ours.canEnd && theirs.canEnd) return true;
    for (const [terminal, shifts] of ours.shifts) {
      for (const shift of shifts) {
        for (const rival of theirs.shifts.get(terminal) ?? []) {
          if (++languages.work % SLICE === 0) yield;
          const differs = differ || shift.owner !== rival.owner;
          const key = `${shift.to.id} ${rival.to.id} ${differs}`;
          if (!seen.has(key)) todo.push([shift.to, rival.to, differs]);
          seen.add(key);
        }
      }
    }
    if (++languages.work % SLICE === 0) yield;
  }
  return false;
}

class Languages {
  work = 0;
  private readonly places = new Map<number, Place>();
  private readonly outlooks = new Map<Place, Outlook>();
  private readonly returns = new Map<number, Map<number, number[]>>();

  constructor(private readonly subject: Subject) {}

  startOf(production: number): Place {
    return this.place(this.subject.automaton.items.first(production), NONE);
  }

  outlook(from: Place): Outlook {
    if (!this.outlooks.has(from)) this.outlooks.set(from, this.lookOut(from));
    return this.outlooks.get(from)!;
  }

  private lookOut(from: Place): Outlook {
    const { terminals, rules, productions } = this.subject.grammar;
    const { items } = this.subject.automaton;
    const shifts = new Map<number, Shift[]>();
    let canEnd = false;
    const reached = new Set([from]);
    for (const { outer, inner } of reached) {
      const symbol = items.next(inner === NONE ? outer : inner);
      if (symbol >= terminals.length) {
        for (const each of rules[symbol - terminals.length].productions)
          reached.add(this.place(outer, items.first(each)));
      } else if (symbol !== NONE) {
        const to = inner === NONE ? this.place(outer + 1, NONE) : this.place(outer, inner + 1);
        if (!shifts.has(symbol)) shifts.set(symbol, []);
        shifts.get(symbol)!.push({ owner: outer, to });
      } else if (inner === NONE) canEnd = true;
      else {
        const { lhs } = productions[items.production(inner)];
        if (lhs === items.next(outer)) reached.add(this.place(outer + 1, NONE));
        for (const item of this.returnsBelow(items.next(outer)).get(lhs)!) reached.add(this.place(outer, item));
      }
    }
    return { shifts, canEnd };
  }

  /** For each rule that `top` reaches, the items right after its uses there. */
  private returnsBelow(top: number): ReadonlyMap<number, readonly number[]> {
    const { terminals, rules, productions } = this.subject.grammar;
    if (this.returns.has(top)) return this.returns.get(top)!;
    const returns = new Map<number, number[]>([[top, []]]);
    for (const rule of returns.keys()) {
      for (const production of rules[rule - terminals.length].productions) {
        productions[production].rhs.forEach((symbol, dot) => {
          if (symbol < terminals.length) return;
          if (!returns.has(symbol)) returns.set(symbol, []);
          returns.get(symbol)!.push(this.subject.automaton.items.first(production) + dot + 1);
        });
      }
    }
    this.returns.set(top, returns);
    return returns;
  }

  private place(outer: number, inner: number): Place {
    const key = (inner + 1) * this.subject.automaton.items.count + outer;
    if (!this.places.has(key)) this.places.set(key, { id: this.places.size, outer, inner });
    return this.places.get(key)!;
  }
}
