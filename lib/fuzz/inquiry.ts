import { listOf } from '../base/words.js';
import { describeProduction, describeSymbol } from '../table/describe.js';
import { quoted } from '../tree/pretty.js';
import { cutsWithOwnCode, proveLexer } from './proof/lexer.js';
import { proofByTable, strongerProofs } from './proof/rules.js';
import type { TwoCuts } from './proof/two-cuts.js';
import { type Search, searchConflicts } from './search/from-conflicts.js';
import { searchCuts } from './search/from-cuts.js';
import { randomSentences } from './search/random.js';
import { shortSentences } from './search/short.js';
import type { Candidate } from './search/speller.js';
import type { Room } from './search/twin-search.js';
import type { Subject } from './subject.js';
import { firstResult, inTurn, type Task } from './tasks.js';
import { Trials } from './trials.js';
import type { Ambiguous } from './verdict.js';

/** How many pairs of stacks the searches may keep in all, which is a few hundred megabytes. */
const ROOM = 1_500_000;
const MAX_CUTS = 300;
/** The turns that the searches get after the first witness, to find a shorter one. */
const EXTRA_TURNS = 120;
/** A turn of the short and random sentences is one input, and much less work than a turn of the others. */
const BLIND_TURNS = 3;

type Worker = Generator<Candidate | undefined, void>;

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
    const workers = [
      this.examineLexer(),
      this.examineRules(),
      ...new Array<Worker>(BLIND_TURNS).fill(this.searchBlindly()),
    ];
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
      const where = `'${describeProduction(grammar, ~actions.at(-1)!)}' ends before ${describeSymbol(grammar, terminal)}`;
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
    const unwritten = this.trials.distances.unwritten;
    if (unwritten.length > 0)
      obstacles.push(`No text stands for ${listOf(unwritten)}, so no input with one was tried.`);
    const { harmless } = this.trials;
    if (harmless !== undefined)
      obstacles.push(`The input ${quoted(harmless)} has several derivations, though one tree.`);
    return obstacles;
  }

  private *examineRules(): Worker {
    if (this.rulesProof !== undefined) return;
    this.rulesProof = yield* firstResult([this.followConflicts(), firstResult(strongerProofs(this.subject))]);
  }

  private *followConflicts(): Generator<Candidate | undefined, string | undefined> {
    const { subject, trials, room } = this;
    const isDead = yield* searchConflicts(subject, trials.distances, subject.conflicts, room);
    return isDead ? 'in each conflict all branches but one come to a dead end' : undefined;
  }

  /** Each new text that the proof stumbles on gets a search for a sentence around it. */
  private *examineLexer(): Worker {
    const { subject, trials, room, cuts } = this;
    const searches: Search[] = [];
    let searching = inTurn(searches);
    const proof = proveLexer(subject);
    let step = proof.next();
    for (; !step.done; step = proof.next()) {
      const key = step.value?.terminals.map(String).sort().join(' ');
      if (key !== undefined && !cuts.has(key) && cuts.size < MAX_CUTS) {
        cuts.set(key, step.value!);
        if (searches.length === 0) searching = inTurn(searches);
        searches.push(searchCuts(subject, trials.distances, step.value!, room));
      }
      yield searching.next().value ?? undefined;
    }
    this.lexerProof = step.value;
    yield* searching;
  }

  private *searchBlindly(): Worker {
    const { subject, trials, seed } = this;
    // The first turns are left to the proofs, which for most grammars need no more.
    for (let turn = 0; turn < 3 * BLIND_TURNS; turn++) yield;
    yield* inTurn([
      shortSentences(subject, trials.distances, (tokens) => (this.allUpToTokens = tokens)),
      randomSentences(subject.grammar, trials.speller, seed),
    ]);
  }
}
