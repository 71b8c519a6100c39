import type { RuntimeGrammar } from '../base/compiled.js';
import type { UnexpectedInput } from '../base/input-errors.js';
import { LineCursor } from '../base/lines.js';
import type { Failure, TokenSource, Wanted } from '../lexer/source.js';
import { errorFor, wordAt } from '../runtime/report.js';
import type { Explain } from '../runtime/run.js';
import { EditedSource } from './edited.js';
import { keywordsOf, slipFor, testFor } from './keywords.js';

const OPENERS = ['(', '[', '{'];
const CLOSERS = [')', ']', '}'];

/** How far ahead a closing bracket is looked for. */
const REACH = 5000;

/** A bracket that was scanned, and the innermost one that is open after it. */
interface Bracket {
  readonly start: number;
  readonly open: Opener | undefined;
}

interface Opener {
  readonly start: number;
  readonly kind: string;
  readonly outer: Opener | undefined;
}

/** A source that notes the brackets that an engine reads from it, and adds hints to the error when that fails. */
export class HintingSource extends EditedSource {
  readonly lines = new LineCursor(this.text);
  private readonly brackets: Bracket[] = [];

  constructor(
    private readonly grammar: RuntimeGrammar,
    source: TokenSource,
  ) {
    super(source);
  }

  override scan(position: number, wanted: Wanted): number {
    const count = super.scan(position, wanted);
    const outer = this.openBefore(position);
    for (let match = 0; match < count; match++) {
      const kind = this.grammar.terminals[this.matches.terminal(match)].literal!;
      const start = this.matches.start(match);
      if (OPENERS.includes(kind)) this.brackets.push({ start, open: { start, kind, outer } });
      else if (CLOSERS.includes(kind)) this.brackets.push({ start, open: outer?.outer });
    }
    return count;
  }

  errorFor(failure: Failure): UnexpectedInput {
    const opener = this.openBefore(failure.position);
    let hint = this.typo(failure);
    if (!hint && opener && staysOpen(this.text, opener.kind, failure.offset)) {
      const { line, column } = this.span(opener.start, opener.start + 1);
      hint = `; the "${opener.kind}" at ${line}:${column} is still open`;
    }
    return errorFor(this.grammar, this, failure, hint, this.lines);
  }

  /** Forgets the brackets from `position` on, since that part is read anew. */
  private openBefore(position: number): Opener | undefined {
    const { brackets } = this;
    while (brackets.length > 0 && brackets.at(-1)!.start >= position) brackets.pop();
    return brackets.at(-1)?.open;
  }

  /** A misspelt keyword fails where it stands, or passes as a name and fails just after. */
  private typo({ offset, expected }: Failure): string {
    const { text } = this;
    const { terminals } = this.grammar;
    const all = keywordsOf(terminals, terminals.keys());
    const found = wordAt(text, offset);
    const here = !all.has(found) && slipFor(found, keywordsOf(terminals, expected));
    if (here) return `; did you mean "${here[0]}"?`;

    const [, before, gap] = /([\p{L}\d_]*)([ \t]*)$/u.exec(text.slice(Math.max(0, offset - 40), offset))!;
    const previous = gap === '' && /^[\p{L}\d_]/u.test(found) ? before + found : before;
    const isKeyword = slipFor(previous, all, 0);
    const earlier = previous.length > 3 && !isKeyword && slipFor(previous, all, 1);
    // "hats" is no slip for "hat" if one terminal takes both.
    if (!earlier || testFor(terminals[earlier[1]])(previous)) return '';
    return `; did you mean "${earlier[0]}" for "${previous}"?`;
  }
}

/** Whether a bracket that is open at `offset` is not closed soon after, going by characters alone. */
export function staysOpen(text: string, opener: string, offset: number): boolean {
  const closer = CLOSERS[OPENERS.indexOf(opener)];
  let depth = 1;
  for (let at = offset; depth > 0 && at < Math.min(text.length, offset + REACH); at++) {
    depth += text[at] === opener ? 1 : text[at] === closer ? -1 : 0;
  }
  return depth > 0 && closer !== undefined;
}

/** The error for a source that `engine` rejected, with hints. */
export const explain: Explain = (grammar, engine, source, start) => {
  const hinting = new HintingSource(grammar, source);
  return hinting.errorFor(engine.diagnose(hinting, start));
};
