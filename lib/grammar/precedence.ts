/** Gives each member of a `%left`, `%right` or `%nonassoc` line its level. */
import { type Context, suggestion } from './context.js';
import { printAtom } from './expressions.js';
import { isLiteral, literalKey } from './literals.js';
import type { PrecedenceLevel } from './model.js';
import type { Literal, Name, PrecedenceStatement } from './syntax.js';
import type { Vocabulary } from './terminals.js';

export interface Precedence {
  readonly levels: readonly PrecedenceLevel[];
  readonly ofTerminal: readonly (number | null)[];
  /** The level that `%prec marker` names. */
  levelOf(marker: Name | Literal): number;
}

export function rank(lines: readonly PrecedenceStatement[], vocabulary: Vocabulary, context: Context): Precedence {
  // What is no terminal in use is a made-up name.
  const keyOf = (member: Name | Literal): number | string =>
    vocabulary.symbolOf(member) ?? (isLiteral(member) ? literalKey(member) : member.name);
  const ranks = new Map<number | string, number>();
  const levels = lines.map(({ associativity, members, location }, level) => {
    for (const member of members) {
      const earlier = ranks.get(keyOf(member)) ?? level;
      // A grammar may give another level to what it imports.
      if (earlier !== level && location.source === 0 && lines[earlier].location.source === 0) {
        context.fail(member, `${printAtom(member)} already has a precedence, from an earlier line`);
      }
      ranks.set(keyOf(member), level);
    }
    return { associativity, members: members.map(printAtom), location };
  });
  const levelOf = (marker: Name | Literal): number => {
    const level = ranks.get(keyOf(marker));
    if (level !== undefined) return level;
    const written = context.spelling(marker);
    const known = levels.flatMap(({ members }) => members);
    return context.fail(marker, `${written} is in no %left, %right or %nonassoc line${suggestion(written, known)}`);
  };
  return { levels, ofTerminal: vocabulary.terminals.map((_, symbol) => ranks.get(symbol) ?? null), levelOf };
}
