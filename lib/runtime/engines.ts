import { Actions } from '../base/actions.js';
import type { CompiledGrammar, RuntimeGrammar } from '../base/compiled.js';
import { bindHandlers } from '../tree/handlers.js';
import { shapesOf } from '../tree/shapes.js';
import { transform } from '../tree/transform.js';
import type { Child } from '../tree/tree.js';
import { earleyEngine } from './earley-engine.js';
import type { Engine } from './engine.js';
import { autoEngine, glrEngine } from './glr-engine.js';
import { lalrEngine } from './lalr-engine.js';
import { isDynamicLexer, type Settings } from './options.js';
import type { Parts, Plan } from './workshop.js';

export type EngineName = 'lalr' | 'glr' | 'earley';

/** `auto` is called `lalr` if its table has no fork, and else `glr`. */
export function engineName({ table }: CompiledGrammar, { parser }: Settings): EngineName {
  if (parser !== 'auto') return parser;
  return table!.forks.length === 0 ? 'lalr' : 'glr';
}

/** The engine that the settings ask for. */
export function engineFor({ grammar, table }: CompiledGrammar, settings: Settings, parts?: Parts): Engine {
  const plan = { ...planFor(grammar, settings), parts };
  if (settings.parser === 'earley') return earleyEngine(table, plan);
  const actions = new (parts?.Actions ?? Actions)(grammar, table!);
  if (settings.parser === 'lalr') return lalrEngine(actions, plan, settings.limits);
  // The loop makes trees. A forest, and callbacks that wait for the resolved reading, need every step kept.
  const waitsForReading = plan.weighsTokens && Object.keys(settings.lexerCallbacks).length > 0;
  const needsForest = settings.ambiguity === 'forest' || waitsForReading;
  return settings.parser === 'glr' || needsForest ? glrEngine(actions, plan) : autoEngine(actions, plan);
}

export function planFor(grammar: RuntimeGrammar, settings: Settings): Plan {
  const { ambiguity, limits, lexer, propagatePositions, transformer } = settings;
  // Handlers are given positions, and an error in one is reported with them.
  const positions = propagatePositions || transformer !== undefined;
  const untransformed = { shapes: shapesOf(grammar), positions, transformer: undefined };
  return {
    ...untransformed,
    transformer: transformer && bindHandlers(transformer),
    untransformed,
    finish: (tree) => (transformer === undefined ? tree : transform(tree as Child, transformer)),
    weighsTokens: isDynamicLexer(lexer),
    grammar,
    ambiguity,
    limits,
  };
}
