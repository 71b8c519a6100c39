// This folder is what a built parser runs. It only wires up the library's runtime, and never imports the compiler.
import type { CompiledGrammar, RuntimeGrammar } from '../../../base/compiled.js';
import type { Limits } from '../../../base/limits.js';
import type { IndenterOptions } from '../../../lexer/indenter.js';
import { Lexicon } from '../../../lexer/lexicon.js';
import type { Engine } from '../../../runtime/engine.js';
import { planFor } from '../../../runtime/engines.js';
import { checkedNames, type Settings } from '../../../runtime/options.js';
import { checkText, run, startIndex } from '../../../runtime/run.js';
import type { OpenSource } from '../../../runtime/sources.js';
import type { Plan } from '../../../runtime/workshop.js';
import { limitsFrom, type StoredLimits } from '../../../saved/limits.js';
import { fullTable, type SparseTable } from '../../../saved/table.js';
import { Token } from '../../../tree/token.js';
import { Tree } from '../../../tree/tree.js';

/** The data at the head of a built parser. */
export interface Embedded {
  readonly grammar: RuntimeGrammar;
  readonly table: SparseTable | null;
  readonly settings: Pick<Settings, 'parser' | 'lexer' | 'ambiguity' | 'propagatePositions' | 'lexerCallbacks'>;
  readonly limits: StoredLimits;
  readonly indenter?: IndenterOptions;
}

export type MakeEngine = (compiled: CompiledGrammar, plan: Plan) => Engine;
export type MakeLexer = (lexicon: Lexicon, settings: Settings, embedded: Embedded) => OpenSource;

interface Options extends Partial<Pick<Settings, 'transformer' | 'propagatePositions'>> {
  readonly limits?: Partial<Limits>;
}

type CreateParser = (options?: Options) => { parse(text: string, options?: { start?: string }): unknown };

export function standalone(embedded: Embedded, makeEngine: MakeEngine, makeLexer: MakeLexer): CreateParser {
  const { grammar } = embedded;
  const table = embedded.table && fullTable(grammar, embedded.table);
  const lexicon = new Lexicon(grammar);
  // Minifying renames the classes, and `console.log` shows their names.
  for (const [value, type] of Object.entries({ Tree, Token })) Object.defineProperty(type, 'name', { value });

  return (options = {}) => {
    const given = checkedNames(options, ['transformer', 'propagatePositions', 'limits'], 'option');
    const changed = checkedNames(given.limits ?? {}, Object.keys(embedded.limits), 'limit');
    const settings = {
      ...embedded.settings,
      ...given,
      limits: { ...limitsFrom(embedded.limits), ...changed },
    } as Settings;
    const open = makeLexer(lexicon, settings, embedded);
    const engine = makeEngine({ grammar, table }, planFor(grammar, settings));
    return {
      parse(text, options) {
        checkText(text, settings.limits);
        const start = startIndex(grammar, options && checkedNames(options, ['start'], 'option').start);
        return run(grammar, engine, open(text), start);
      },
    };
  };
}
