/** Precedence that settles nothing, and precedence that takes sentences out of the language. */
import type { AnyParser } from '../../any-parser.js';
import { Actions } from '../../base/actions.js';
import type { Overruled } from '../../base/compiled.js';
import { exampleOfConflict } from '../../fuzz/conflicts.js';
import { Judge } from '../../fuzz/report/judge.js';
import type { Subject } from '../../fuzz/subject.js';
import { printAtom } from '../../grammar/expressions.js';
import type { Grammar } from '../../grammar/model.js';
import type { Literal, Name } from '../../grammar/syntax.js';
import { buildLalr } from '../../table/lalr.js';
import { fillTable } from '../../table/table.js';
import { groupBy, type Remark, shown, someOf } from './finding.js';

export function* unusedPrecedence({ grammar, automaton, actions }: Subject): Generator<Remark, void> {
  const used = new Set<number | null>();
  for (const { state, terminal } of actions.table.overruled) {
    used.add(grammar.terminals[terminal].level);
    for (const { production, lookaheads } of automaton.states[state].reductions) {
      if (lookaheads.includes(terminal)) used.add(grammar.productions[production].level);
    }
  }
  const { precedence, rules } = grammar.definitions;
  const markers = new Set(
    rules.flatMap(({ alternatives }) => alternatives.map((each) => each.precedence && printAtom(each.precedence))),
  );
  const isInUse = (member: Name | Literal): boolean =>
    markers.has(printAtom(member)) ||
    grammar.terminals.some(({ name, literal }) =>
      'name' in member ? member.name === name : member.kind !== 'string' || member.text === literal,
    );

  for (const [level, { associativity, members, location }] of precedence.entries()) {
    if (location.source !== 0) continue;
    const warning = { code: 'unused-precedence', severity: 'warning' } as const;
    if (!used.has(level)) {
      yield {
        ...warning,
        location,
        message: `the %${associativity} of ${someOf(members.map(printAtom))} settles no conflict`,
      };
      continue;
    }
    for (const member of members.filter((each) => !isInUse(each))) {
      yield {
        ...warning,
        location: member.location,
        message: `${printAtom(member)} has a precedence, but no rule uses it`,
      };
    }
  }
}

/** Takes a shortest sentence that needs an action which precedence removed, and sees if another reading is left. */
export function* rejectingPrecedence(subject: Subject, hasTime: () => boolean): Generator<Remark, void> {
  const { grammar, settings } = subject;
  if (subject.actions.table.overruled.length === 0) return;
  const without = withoutPrecedence(subject);
  const judge = new Judge(subject);
  const table = fillTable(grammar, buildLalr(grammar, settings.limits));
  const cells = new Actions(grammar, table);

  function lostSentence({ state, terminal, action }: Overruled): string | undefined {
    const example = hasTime() ? exampleOfConflict(without, { state, terminal, actions: [action] }) : undefined;
    if (example === undefined) return undefined;
    const start = grammar.starts.findIndex(({ name }) => name === example.start);
    return judge.judge(example.input, start) === 'rejected' ? example.input : undefined;
  }

  // One remark for each line, and one more if it rejects what `%nonassoc` is meant to reject.
  const isMeant = ({ state, terminal }: Overruled): boolean => cells.at(state, terminal) === 0;
  for (const group of groupBy(
    table.overruled,
    (each) => `${grammar.terminals[each.terminal].level} ${isMeant(each)}`,
  )) {
    for (const removed of group) {
      const example = lostSentence(removed);
      if (example === undefined) continue;
      const { display, level } = grammar.terminals[removed.terminal];
      const { location } = grammar.levels[level!];
      const message = `the precedence of ${display} rejects ${shown(example)}, which the rules alone accept`;
      yield {
        code: 'rejecting-precedence',
        severity: isMeant(removed) ? 'note' : 'warning',
        location,
        message,
        example,
      };
      break;
    }
  }
}

/** Its states are numbered as those of the grammar's LALR automaton. */
function withoutPrecedence({ grammar, settings }: Subject): AnyParser {
  const plain: Grammar = {
    ...grammar,
    terminals: grammar.terminals.map((each) => ({ ...each, level: null })),
    levels: [],
  };
  return { grammar: plain, options: { ...settings, tables: 'lalr' }, compiled: { grammar: plain, table: null } };
}
