import { listOf } from '../base/words.js';
import { describeProduction, describeSymbol } from '../table/describe.js';
import { quoted } from '../tree/pretty.js';
import { cutsWithOwnCode, proveLexer } from './proof/lexer.js';
import { proofByTable, strongerProofs } from './proof/rules.js';
import type { TwoCuts } from './proof/two-cuts.js';
import { partingsOf, type Search, searchConflict } from './search/from-conflicts.js';
import { searchCuts } from './search/from-cuts.js';
import { randomSentences } from './search/random.js';
import { shortSentences } from './search/short.js';
import type { Candidate } from './search/speller.js';
import type { Room } from './search/twin-search.js';
import type { Subject } from './subject.js';
import { inTurn, type Task } from './tasks.js';
import { Trials } from './trials.js';
import type { Ambiguous } from './verdict.js';

/** How many pairs of stacks the searches may keep in all, which is a few hundred megabytes. */
const ROOM = 1_500_000;
const MAX_CUTS = 300;
/** The turns that the searches get after the first witness, to find a shorter one. */
const EXTRA_TURNS = 100;

type Worker = Iterator<Candidate | undefined, unknown>;

/** The proofs and searches for one parser. They take turns by counted work, so the clock only says when to stop. */
export class Inquiry {
  readonly trials: Trials;
  allUpToTokens = 0;
  private rulesProof: string | undefined;
  private lexerProof: string | undefined = undefined;
  private readonly cuts = new Map<string, TwoCuts>();
  private readonly room: Room = { left: ROOM };

  /** With `all` it goes on after a witness, to find one for each cause. */
  constructor(
    readonly subject: Subject,
    private readonly seed: number,
    private readonly all: boolean,
  ) {
    this.trials = new Trials(subject, all);
    this.rulesProof = proofByTable(subject);
  }

  get proof(): string | undefined {
    return this.rulesProof && this.lexerProof && `${this.rulesProof}, and ${this.lexerProof}`;
  }

  /** The shortest first. */
  get witnesses(): Ambiguous[] {
    return this.trials.witnesses;
  }

  *run(): Task<void> {
    const { trials } = this;
    const workers: Worker[] = [this.examineLexer(), this.examineConflicts(), this.proveRules(), this.searchBlindly()];
    let extraTurns = EXTRA_TURNS;
    for (const candidate of inTurn(workers)) {
      if (this.proof !== undefined) return;
      if (candidate !== undefined) yield* trials.attempt(candidate);
      if (!this.all && trials.hasWitness && extraTurns-- === 0) return;
      yield;
    }
  }

  /** Why there is no proof. */
  obstacles(): string[] {
    const { grammar, conflicts } = this.subject;
    const obstacles: string[] = [];
    if (this.rulesProof === undefined) {
      const [{ terminal, actions }] = conflicts;
      const where = `${describeProduction(grammar, ~actions.at(-1)!)} ends before ${describeSymbol(grammar, terminal)}`;
      obstacles.push(
        `The table has ${conflicts.length > 1 ? `${conflicts.length} conflicts, the first` : 'a conflict'} where ${where}.`,
      );
    }
    if (cutsWithOwnCode(this.subject.settings)) {
      const ofRules = this.rulesProof ? `No row of tokens is ambiguous (${this.rulesProof}), but a` : 'A';
      obstacles.push(`${ofRules} function of yours cuts the text into tokens, so nothing is proved about texts.`);
    } else if (this.lexerProof === undefined) {
      const [cuts] = this.cuts.values();
      const ways = cuts?.terminals.map(
        (row) => row.map((each) => describeSymbol(grammar, each)).join(' ') || 'ignored',
      );
      obstacles.push(
        cuts === undefined
          ? 'It was not shown that the lexer cuts each text into tokens in one way.'
          : `The text ${quoted(cuts.text)} can be ${ways.join(', or ')}, and both may go on.`,
      );
    }
    const unwritten = this.trials.speller.unwritten();
    if (unwritten.length > 0)
      obstacles.push(`No text stands for ${listOf(unwritten)}, so no input with one was tried.`);
    if (this.trials.sawOneTreeTwice) obstacles.push('Some inputs have several derivations that all give one tree.');
    return obstacles;
  }

  private *proveRules(): Task<void> {
    if (this.rulesProof !== undefined) return;
    const proofs = strongerProofs(this.subject).map((proof) => this.accept(proof));
    for (const pause of inTurn(proofs)) {
      if (this.rulesProof !== undefined) return;
      yield pause;
    }
  }

  private *accept<Value>(proof: Generator<Value, string | undefined>): Generator<Value, void> {
    const reason = yield* proof;
    this.rulesProof ??= reason;
  }

  /** If the two branches of every conflict can never both go on to the end, that is a proof too. */
  private *examineConflicts(): Generator<Candidate | undefined, void> {
    const { subject, room } = this;
    if (subject.conflicts.length === 0) return;
    const groups = partingsOf(subject, subject.conflicts);
    let open = groups.length;
    const searches = groups.map((partings) => searchConflict(subject, this.trials.distances, partings, room));
    const counted = searches.map(function* (search: Search) {
      if (yield* search) open--;
    });
    for (const candidate of inTurn(counted)) {
      if (this.rulesProof !== undefined) return;
      yield candidate;
    }
    if (open === 0 && this.trials.speller.unwritten().length === 0)
      this.rulesProof ??= 'one branch of every conflict comes to a dead end';
  }

  private *examineLexer(): Generator<Candidate | undefined, void> {
    const workers: Worker[] = [];
    const searches: Search[] = [];
    const finds = proveLexer(this.subject);
    for (let step = finds.next(); ; step = finds.next()) {
      if (step.done) {
        this.lexerProof = step.value;
        break;
      }
      const key = step.value?.terminals
        .map((row) => row.join())
        .sort()
        .join(' ');
      if (key !== undefined && !this.cuts.has(key) && this.cuts.size < MAX_CUTS) {
        this.cuts.set(key, step.value!);
        if (searches.push(searchCuts(this.subject, this.trials.distances, step.value!, this.room)) === 1) {
          workers[0] = inTurn(searches);
        }
      }
      yield searches.length > 0 ? (workers[0].next().value as Candidate | undefined) : undefined;
    }
    yield* inTurn(searches);
  }

  private *searchBlindly(): Generator<Candidate | undefined, void> {
    // The first turns are left to the proofs, which for most grammars need no more.
    for (let turn = 0; turn < 3; turn++) yield;
    const { subject, trials, seed } = this;
    yield* inTurn([
      shortSentences(subject, trials.distances, (tokens) => (this.allUpToTokens = tokens)),
      randomSentences(subject.grammar, trials.speller, seed),
    ]);
  }
}
