import type { CompiledGrammar, Table } from './base/compiled.js';
import type { Source } from './base/grammar-error.js';
import { LimitError } from './base/limits.js';
import { fileResolver, type ReadOptions } from './files.js';
import { loadGrammar } from './grammar/load.js';
import type { Grammar, WrittenGrammar } from './grammar/model.js';
import { printGrammar } from './grammar/print.js';
import { type Settings, unknownName } from './runtime/options.js';
import type { Automaton } from './table/automaton.js';
import { generalTable } from './table/general.js';
import { buildLalr } from './table/lalr.js';
import { buildLr1 } from './table/lr1.js';
import { settledTable } from './table/settled.js';

export interface GrammarText extends Source {
  /** How the files that it imports are decoded. */
  readonly reading?: ReadOptions;
}

/** Grammar text to all that the runtime needs. */
export function compile(given: GrammarText | WrittenGrammar, settings: Settings): CompiledGrammar<Grammar> {
  const { reading, ...source } = given as GrammarText;
  const grammar = loadGrammar(source, {
    ...settings,
    keepTerminals: [...(settings.postlex?.alwaysAccept ?? []), ...Object.keys(settings.matchers)],
    resolver: fileResolver(settings.importPaths, reading),
  });
  const needsTable = settings.parser !== 'earley' || grammar.levels.length > 0;
  return { grammar, table: needsTable ? tableFor(grammar, settings) : null };
}

/** A callback may name a terminal that no rule uses. That terminal is dropped all the same. */
export function checkCallbacks(grammar: Grammar, { lexerCallbacks }: Settings): void {
  const given = Object.keys(lexerCallbacks);
  // A loaded grammar unpacks its definitions when they are first read.
  if (given.length === 0) return;
  const { terminals, definitions } = grammar;
  const names = [...new Set([...terminals.slice(1), ...definitions.terminals].map(({ name }) => name))];
  for (const name of given) {
    if (!names.includes(name)) throw unknownName('terminal in lexerCallbacks:', name, names);
  }
}

/** Gives a grammar its `toString`. That is not enumerable, so the grammar can still be cloned and posted. */
export function printable(grammar: Grammar): Grammar {
  return Object.defineProperty(grammar, 'toString', { value: () => printGrammar(grammar.definitions), writable: true });
}

export function automatonFor(grammar: Grammar, settings: Settings): Automaton {
  try {
    return (settings.tables === 'lr1' ? buildLr1 : buildLalr)(grammar, settings.limits);
  } catch (error) {
    if (!(error instanceof LimitError) || settings.parser !== 'earley') throw error;
    // The usual advice is to use Earley.
    throw new LimitError(error.limit, error.value, 'the LR table for precedence, recovery, completion and scan');
  }
}

export function tableFor(grammar: Grammar, settings: Settings): Table {
  const automaton = automatonFor(grammar, settings);
  return settings.parser === 'lalr'
    ? settledTable(grammar, automaton, settings.strict, () => settings.tables === 'lalr' && lr1Takes(grammar, settings))
    : generalTable(grammar, automaton);
}

function lr1Takes(grammar: Grammar, settings: Settings): boolean {
  try {
    tableFor(grammar, { ...settings, tables: 'lr1' });
    return true;
  } catch {
    return false;
  }
}
