// Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers", 2020. As in Burke and Fisher's
// method, a repair may also start a few tokens before the error.
import { END, ERROR_TERMINAL } from '../base/compiled.js';
import { recognize, type Stop } from '../lalr/diagnose.js';
import type { Recognizer, Stacks, Top } from '../lalr/recognizer.js';
import { EVERY_TERMINAL, Farthest, type TokenSource } from '../lexer/source.js';
import { StreamSource } from '../lexer/stream.js';
import { wordAt } from '../runtime/report.js';
import type { Edit } from './edited.js';
import { finish } from './finish.js';
import { insertionsFor } from './insertions.js';
import { keywordsOf, slipFor, testFor } from './keywords.js';

/** How many tokens after the error a repair must get through. */
export const CONFIRMING = 3;
/** How many tokens before the error a repair may start. */
const TRAIL = 10;
/** A repair that gets through this many tokens is as good as any. */
const HORIZON = 5000;
/** The work that all searches in a text share, beside a step for each character. One takes a quarter at most. */
const STEPS = 600_000;
/** The most edits in a repair that is searched for. */
const DEPTH = 6;
/** What a stop costs in steps of work, beside its reductions. */
const STOP_COST = 4;
/** How many open constructs skipping ahead may finish, counted in tokens. */
const CLOSINGS = 10;

/** How far the recogniser gets from some stop. */
export interface Walk {
  readonly farthest: Farthest<Stop>;
  /** The last stops up to the farthest, the latest first. */
  readonly trail: readonly Stop[];
  readonly steps: number;
  /** Whether it got to the end of a sentence, or to the horizon. */
  readonly done: boolean;
}

/** Edits, and the stop where the first is made. */
export interface Repair {
  readonly seed: Stop;
  readonly edits: readonly Edit[];
}

/** A repair in the making, and where it leads. */
interface Trial extends Repair, Stop {}

/** Reads on from a stop, or from the beginning of a start rule, for at most `horizon` stops. */
export function walk(recognizer: Recognizer, source: TokenSource, from: number | Stop, horizon = Infinity): Walk {
  const farthest = new Farthest<Stop>();
  const trail: Stop[] = [];
  let steps = 0;
  let done = false;
  recognize(recognizer, source, from, (position, stacks) => {
    const stop = { position, stacks };
    recognizer.budget.spend(STOP_COST);
    if (farthest.admits(position, source.reached)) farthest.stops.push(stop);
    // A stream's tokens need not stand in the order of the text.
    if (farthest.position === position && trail.unshift(stop) > TRAIL) trail.pop();
    const { matches } = source;
    const ends = matches.count > 0 && matches.terminal(matches.count - 1) === END;
    return (done = ++steps >= horizon || (ends && recognizer.advance(stacks, END).length > 0));
  });
  return { farthest, trail, steps, done };
}

/** Finds edits that let a parse go on. All positions here are those of the real source. */
export class Repairer {
  /** The terminal `%error`, or -1. */
  readonly error: number;
  private stepsLeft: number;
  /** States after `%error` from which no later token lets the parse go on. */
  private readonly hopeless = new Set<number>();

  constructor(
    private readonly recognizer: Recognizer,
    private readonly source: TokenSource,
  ) {
    this.error = recognizer.actions.grammar.terminals.findIndex(({ name }) => name === ERROR_TERMINAL);
    this.stepsLeft = STEPS + source.text.length;
  }

  /** As yacc does: pops to a top that takes `%error`, and skips until a token fits. Gives the top and the position. */
  popAndSkip({ position, stacks }: Stop): [Top, number] | undefined {
    const tops = new Set(this.error < 0 ? [] : stacks);
    for (const top of tops) {
      const after = this.recognizer.advance([top], this.error);
      if (after.length > 0 && !this.hopeless.has(after[0].state)) {
        for (let to: number | undefined = position; to !== undefined; to = this.skips(to)[0]) {
          if (this.confirms({ position: to, stacks: after }, 1)) return [top, to];
        }
        this.hopeless.add(after[0].state);
      }
      for (const below of top.below) tops.add(below);
    }
    return undefined;
  }

  /**
   * The repair that gets farthest, among the cheapest that work and those with one edit more.
   * `seeds` are the stop of the error and those before it.
   */
  search(seeds: readonly Stop[]): Repair | undefined {
    const { budget, actions } = this.recognizer;
    const before = budget.spent;
    const share = Math.max(this.stepsLeft / 4, 500 + 10 * actions.grammar.terminals.length);
    const repair = this.searchUntil(seeds, before + share);
    this.stepsLeft -= Math.min(budget.spent - before, share);
    return repair;
  }

  private searchUntil(seeds: readonly Stop[], limit: number): Repair | undefined {
    const { recognizer } = this;
    const failedAt = seeds[0].position;
    let best: Repair | undefined;
    let farthest = failedAt;
    let level = seeds.map((seed): Trial => ({ ...seed, seed, edits: [] }));
    // Each round tries one edit more. Once some repair works, one further round is left to beat it.
    for (let rounds = DEPTH; rounds > 0; rounds = best ? Math.min(rounds - 1, 1) : rounds - 1) {
      const next: Trial[] = [];
      for (const trial of this.trialsAfter(level)) {
        const { trail, done } = walk(recognizer, this.source, trial, HORIZON);
        if (done) return trial;
        const [last] = trail;
        const hurdle = Math.max(failedAt, trial.position);
        const works = trail[CONFIRMING]?.position >= hurdle;
        if (works && last.position > farthest) [best, farthest] = [trial, last.position];
        // A further edit may stand just after this one, or where the parse fails again.
        next.push(trial);
        if (!works && last.position > hurdle) next.push({ ...trial, ...last });
        if (recognizer.budget.spent > limit) return best;
      }
      level = next;
    }
    return best;
  }

  /** Skips tokens until the parse can go on, maybe after finishing what is open (Röhrich's method). */
  skipAhead(seed: Stop): Repair | undefined {
    const { position: from } = seed;
    const ending = finish(this.recognizer, seed.stacks, CLOSINGS);
    // The stacks after none, one, two and more tokens of the ending.
    const closed = [seed.stacks];
    for (const terminal of ending ?? []) closed.push(this.recognizer.advance(closed.at(-1)!, terminal));

    const repair = (to: number, inserted: readonly number[] = []): Repair => {
      const insertions = inserted.map((terminal) => ({ from: to, to, terminal }));
      return { seed, edits: to > from ? [{ from, to }, ...insertions] : insertions };
    };
    for (let to = from; ;) {
      const count = closed.findIndex((stacks) => this.confirms({ position: to, stacks }, CONFIRMING));
      if (count >= 0) return repair(to, ending?.slice(0, count));
      const [next] = this.skips(to);
      if (next === undefined) {
        const whole = finish(this.recognizer, seed.stacks);
        return whole && repair(to, whole);
      }
      to = next;
    }
  }

  /** The position that skipping the text up to an offset leads to. A stream can only skip whole tokens. */
  skipTo(position: number, offset: number): number {
    if (!(this.source instanceof StreamSource)) return offset;
    while (offsetAfter(this.source, position) < Math.min(offset, this.source.text.length)) position++;
    return position;
  }

  /** The positions that leaving out the next token can lead to, the likeliest first. None at the end. */
  skips(position: number): number[] {
    const { source } = this;
    const { text, matches } = source;
    const start = offsetAfter(source, position);
    if (source instanceof StreamSource) return source.obstacle(position) ? [position + 1] : [];
    if (start >= text.length) return [];
    const ends = Array.from({ length: source.scan(start, EVERY_TERMINAL) }, (_, match) => matches.end(match));
    return [...new Set([...ends.sort((a, b) => b - a), start + wordAt(text, start).length])];
  }

  private confirms(stop: Stop, tokens: number): boolean {
    const { trail, steps, done } = walk(this.recognizer, this.source, stop, tokens + 1);
    return trail.length > tokens || (done && steps <= tokens);
  }

  /** The next round of a search. Correcting a typo counts as one edit, and is the likeliest. */
  private *trialsAfter(level: readonly Trial[]): Generator<Trial, void> {
    if (level[0]?.edits.length === 0) {
      yield* this.respell(level[0]);
      if (level[1]) yield* this.respell(level[1], 1);
    }
    for (const parent of level) yield* this.extend(parent);
  }

  /** The trial that puts a keyword in the place of the next word, if that is a slip for one that fits. */
  private *respell({ seed, position, stacks }: Trial, maxEdits?: number): Generator<Trial, void> {
    const { recognizer, source } = this;
    const { terminals } = recognizer.actions.grammar;
    const start = offsetAfter(source, position);
    const word = wordAt(source.text, start);
    const wanted = [...terminals.keys()].filter(recognizer.wanted(stacks).has);
    const [keyword, terminal] = slipFor(word, keywordsOf(terminals, wanted), maxEdits) ?? [];
    const after = keyword && !testFor(terminals[terminal!])(word) ? recognizer.advance(stacks, terminal!) : [];
    if (after.length === 0) return;
    // What follows the keyword's first word is replaced too, if it is there.
    const rest = keyword!.replace(/\S*/, '');
    const end = start + word.length;
    const to = this.skipTo(position, source.text.startsWith(rest, end) ? end + rest.length : end);
    const edits = [
      { from: position, to },
      { from: to, to, terminal, keyword },
    ];
    yield { seed, edits, position: to, stacks: after };
  }

  /** Each trial with one edit more. Adding a mark changes a text least, and making up a word most. */
  private *extend(parent: Trial): Generator<Trial, void> {
    const { edits, position, stacks } = parent;
    const { marks, words } = insertionsFor(this.recognizer.actions);
    yield* this.insert(parent, marks);
    // Inserting and then deleting is the same as deleting and then inserting.
    const last = edits.at(-1);
    if (last?.terminal === undefined || last.to < position)
      for (const to of this.skips(position)) yield withEdit(parent, stacks, to);
    yield* this.insert(parent, words);
  }

  private *insert(parent: Trial, terminals: readonly number[]): Generator<Trial, void> {
    const { recognizer } = this;
    for (const terminal of terminals.filter(recognizer.wanted(parent.stacks).has)) {
      const after = recognizer.advance(parent.stacks, terminal);
      if (after.length > 0) yield withEdit(parent, after, parent.position, terminal);
    }
  }
}

function withEdit({ seed, edits, position }: Trial, stacks: Stacks, to: number, terminal?: number): Trial {
  return { seed, edits: [...edits, { from: position, to, terminal }], position: to, stacks };
}

/** Where the token after `position` starts in the text. */
export function offsetAfter(source: TokenSource, position: number): number {
  source.scan(position, source instanceof StreamSource ? EVERY_TERMINAL : { has: () => false });
  return source.reached;
}
