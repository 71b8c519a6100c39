import { Actions } from '../../base/actions.js';
import type { RuntimeGrammar, Table } from '../../base/compiled.js';
import { Lexicon } from '../../lexer/lexicon.js';
import { ASCII, type Matcher } from '../../lexer/matcher.js';
import { isDynamicLexer, type Settings } from '../../runtime/options.js';

/**
 * Whether the deterministic loop can parse every input alone. It errs towards no.
 *
 * The dynamic lexer gives one token at most if, among the terminals that a state wants and the ignored ones, no two
 * match at one offset: skipping then has one way to go, and a token can stand only where that ends.
 */
export function neverForks(grammar: RuntimeGrammar, table: Table, lexer: Settings['lexer']): boolean {
  if (table.forks.length > 0 || lexer === 'dynamic_complete') return false;
  if (!isDynamicLexer(lexer)) return true;

  const actions = new Actions(grammar, table);
  const states = Array.from({ length: table.stateCount }, (_, state) => state);
  const isWanted = (state: number, { terminal }: Matcher): boolean => actions.at(state, terminal) !== 0;
  const isTried = (state: number, matcher: Matcher): boolean => matcher.ignored || isWanted(state, matcher);
  const { matchers } = new Lexicon(grammar);
  return matchers.every((a, index) => {
    if (a.ignored && states.some((state) => isWanted(state, a))) return false;
    const rivals = matchers.slice(0, index).filter((b) => mayBothMatch(a, b));
    return !rivals.some((b) => states.some((state) => isTried(state, a) && isTried(state, b)));
  });
}

function mayBothMatch(a: Matcher, b: Matcher): boolean {
  if (a.definition.regex === null && b.definition.regex === null) {
    return a.literal!.startsWith(b.literal!) || b.literal!.startsWith(a.literal!);
  }
  for (let code = 0; code <= ASCII; code++) if (a.canBegin(code) && b.canBegin(code)) return true;
  return false;
}
