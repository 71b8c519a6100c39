// Pager, "A practical general method for constructing LR(k) parsers", 1977. As in Denny and Malloy's IELR(1), 2010,
// only lookaheads that can reach a conflict of the LALR automaton keep states apart.
import { BitRows } from '../base/bit-rows.js';
import type { Limits } from '../base/limits.js';
import { isNullable, symbolCount } from '../base/symbols.js';
import type { Grammar } from '../grammar/model.js';
import { type Automaton, checkStateCount, type Modelled } from './automaton.js';
import { buildLalr, restsOf, withLookaheads } from './lalr.js';
import { applyPrecedence } from './precedence.js';

/** A set of terminals, one bit for each. */
type Terminals = bigint;

/** For each symbol, the lookaheads of its items that matter. */
interface Stakes {
  /** Those that can reach a conflict that merging may have made or changed. */
  readonly contested: readonly Terminals[];
  /** Those among them whose mere presence changes what precedence or priority chooses. */
  readonly decisive: readonly Terminals[];
}

/** A copy of the LALR state `core`, with the contested lookaheads of each kernel item. */
interface Copy extends Modelled {
  readonly core: number;
  lookaheads: readonly Terminals[];
}

/**
 * The LALR automaton, with states split where merging them makes a conflict or changes how one is settled.
 * It parses as the canonical LR(1) automaton does.
 */
export function buildLr1(grammar: Grammar, limits: Limits): Automaton {
  const lalr = buildLalr(grammar, limits);
  const { items } = lalr;
  const { contested, decisive } = stakesOf(grammar, lalr);
  const { begins, vanishes } = restsOf(lalr);
  const first = setsOf(begins, items.count);
  const lhs = (item: number): number => grammar.productions[items.production(item)].lhs;

  const states: Copy[] = [];
  const copiesOf = lalr.states.map((): number[] => []);
  const agenda = new Set<number>();

  /** The lookaheads of the kernel and of every item that it predicts. */
  function close({ kernel, lookaheads }: Copy): Map<number, Terminals> {
    const all = new Map(kernel.map((item, i) => [item, lookaheads[i]]));
    const grown = new Set(kernel);
    for (const item of grown) {
      grown.delete(item);
      const symbol = items.next(item);
      if (symbol < grammar.terminals.length) continue;
      const passed = first[item + 1] | (vanishes[item + 1] ? all.get(item)! : 0n);
      for (const production of grammar.rules[symbol - grammar.terminals.length].productions) {
        const predicted = items.first(production);
        const joined = (all.get(predicted) ?? 0n) | (passed & contested[symbol]);
        if (joined !== all.get(predicted)) grown.add(predicted);
        all.set(predicted, joined);
      }
    }
    return all;
  }

  /** A merge brings no new conflict if, for each terminal, one side has it on every item that the other has it on. */
  function canMerge({ kernel, lookaheads }: Copy, arriving: readonly Terminals[]): boolean {
    let gained = 0n;
    let lacking = 0n;
    return kernel.every((item, i) => {
      gained |= arriving[i] & ~lookaheads[i];
      lacking |= lookaheads[i] & ~arriving[i];
      return !(gained & lacking) && !((arriving[i] ^ lookaheads[i]) & decisive[lhs(item)]);
    });
  }

  function enter(core: number, arriving: readonly Terminals[]): number {
    let state = copiesOf[core].find((copy) => canMerge(states[copy], arriving));
    if (state === undefined) {
      const original = lalr.states[core];
      // A copy goes its own ways, so it is its own model.
      state = states.length;
      states.push({ ...original, model: state, next: original.next.slice(), core, lookaheads: arriving });
      checkStateCount(grammar, states.length, limits);
      copiesOf[core].push(state);
      agenda.add(state);
    }
    const { lookaheads } = states[state];
    if (arriving.some((set, i) => set & ~lookaheads[i])) agenda.add(state);
    states[state].lookaheads = arriving.map((set, i) => set | lookaheads[i]);
    return state;
  }

  grammar.starts.forEach((_, start) => enter(start, [0n]));
  for (const state of agenda) {
    agenda.delete(state);
    const { core, symbols, next } = states[state];
    const all = close(states[state]);
    for (const symbol of symbols) {
      const target = lalr.states[core].next[symbol];
      const arriving = lalr.states[target].kernel.map((item) => all.get(item - 1)!);
      next[symbol] = enter(target, arriving);
    }
  }
  return withLookaheads({ ...lalr, states });
}

function stakesOf(grammar: Grammar, { states }: Automaton): Stakes {
  const { productions, terminals } = grammar;
  const count = symbolCount(grammar);
  const contested = new BitRows(count, terminals.length);
  const decisive = new BitRows(count, terminals.length);
  for (const { next, reductions } of states) {
    for (const { production, lookaheads } of reductions) {
      const { lhs, priority } = productions[production];
      for (const terminal of lookaheads) {
        const shift = next[terminal];
        const rivals = reductions.filter((rival) => rival.lookaheads.includes(terminal));
        const decides =
          (shift > 0 && applyPrecedence(grammar, terminal, [shift, ~production])[0] !== shift) ||
          rivals.some((rival) => productions[rival.production].priority !== priority);
        if (decides) decisive.add(lhs, terminal);
        if (decides || rivals.length > 1) contested.add(lhs, terminal);
      }
    }
  }

  // A rule hands its lookaheads on to the symbols that can end it.
  const endsWith = Array.from({ length: count }, (): number[] => []);
  for (const { lhs, rhs } of productions) {
    for (const symbol of rhs.toReversed()) {
      endsWith[lhs].push(symbol);
      if (!isNullable(grammar, symbol)) break;
    }
  }
  contested.closeOver(endsWith);
  decisive.closeOver(endsWith);
  return { contested: setsOf(contested, count), decisive: setsOf(decisive, count) };
}

function setsOf(rows: BitRows, count: number): Terminals[] {
  return Array.from({ length: count }, (_, row) =>
    rows.members(row).reduce((set, terminal) => set | (1n << BigInt(terminal)), 0n),
  );
}
