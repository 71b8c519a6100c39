/** Which terminals a parser's lexer tries at one place, and what it then makes of a text. */
import type { Actions } from '../../base/actions.js';
import { NONE } from '../../base/ints.js';
import type { Grammar } from '../../grammar/model.js';
import { BasicSource } from '../../lexer/basic.js';
import { Keywords } from '../../lexer/keywords.js';
import { Lexicon } from '../../lexer/lexicon.js';
import { isDynamicLexer, type Settings } from '../../runtime/options.js';
import { groupBy } from './finding.js';

/** Terminals that are tried together. */
export type Context = ReadonlySet<number>;

export interface Match {
  readonly terminal: number;
  readonly end: number;
}

export class Rivalry {
  /** Whether every terminal that matches goes on, and not only the first. */
  readonly isDynamic: boolean;
  private readonly contexts: readonly Context[];
  private readonly lexicon: Lexicon;
  private readonly keywords: Keywords;

  /** Without a table, any terminals count as tried together. */
  constructor(
    readonly grammar: Grammar,
    { lexer, postlex }: Settings,
    actions: Actions | undefined,
  ) {
    this.isDynamic = isDynamicLexer(lexer);
    this.lexicon = new Lexicon(grammar);
    this.keywords = new Keywords(this.lexicon);
    const always = grammar.terminals.map(({ ignored, name }) => ignored || postlex?.alwaysAccept?.includes(name));
    const rows =
      lexer === 'basic' || actions === undefined
        ? [grammar.lexOrder]
        : Array.from({ length: actions.table.stateCount }, (_, state) =>
            grammar.lexOrder.filter((terminal) => always[terminal] || actions.at(state, terminal) !== 0),
          );
    this.contexts = groupBy(rows, String).map(([row]) => new Set(row));
  }

  contextsOf(terminal: number): Context[] {
    return this.contexts.filter((context) => context.has(terminal));
  }

  /** Each terminal's own match at the start of `text`. */
  matches(text: string): Match[] {
    const all = this.lexicon.candidates(text, 0).map((each) => ({ terminal: each.terminal, end: each.match(text, 0) }));
    return all.filter(({ end }) => end !== NONE);
  }

  /** The token that a basic or contextual lexer takes from the start of `text`. */
  winner(text: string, context: Context): Match | undefined {
    const source = new BasicSource(this.lexicon, this.keywords, text, true);
    const end = source.matchAt(0, context);
    return end === NONE ? undefined : { terminal: source.terminal, end };
  }
}
