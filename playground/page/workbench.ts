import { placeholder } from '@codemirror/view';
import type { Finding, Parsed, PictureNode, Problem, View } from '../protocol.js';
import type { Work } from '../work.js';
import { completionFrom } from './completion.js';
import { button, byId, html, setContent } from './dom.js';
import { Editor } from './editor.js';
import { grammarMarks, stretchMarks } from './marks.js';
import { OptionsForm } from './options.js';
import { download, ResultPane } from './result.js';
import { type Answer, Runner } from './runner.js';
import { SearchCard } from './search.js';
import { toast } from './toast.js';

/** How long a job may run before its worker is replaced. */
const LIMIT_MS = 5000;
/** A pause in typing that is long enough to start work. */
const PAUSE_MS = 90;
const MOST_COLOURED_NODES = 20_000;
const HEADLINES = { grammar: 'Grammar error', input: 'No reading', options: 'Cannot parse' };

/** The editors, the options and the result, kept in step. */
export class Workbench {
  private readonly grammar: Editor;
  private readonly input: Editor;
  private readonly form = new OptionsForm(() => this.changed(true));
  private readonly result: ResultPane;
  private readonly search: SearchCard;
  /** Each has a worker of its own, so that none waits for another. */
  private readonly runners: Record<'parse' | 'check' | 'complete' | 'errands', Runner>;
  private view: View = 'tree';
  private readings: [bigint, bigint] = [0n, 1n];
  /** Counts edits, so that an answer about an older text is known. */
  private revision = 0;
  private isChecked = false;
  private pause: ReturnType<typeof setTimeout> | undefined;

  constructor(
    spawn: () => Worker,
    private readonly onEdit: () => void,
  ) {
    const runner = (): Runner => new Runner(spawn);
    this.runners = { parse: runner(), check: runner(), complete: runner(), errands: runner() };
    this.grammar = new Editor(byId('grammar'), 'Grammar', () => this.changed(true), placeholder('start: "hello"'));
    this.input = new Editor(byId('input'), 'Input', () => this.changed(false), [
      placeholder('Text to parse'),
      completionFrom(this.runners.complete, () => this.work, LIMIT_MS),
    ]);
    this.search = new SearchCard(
      runner(),
      () => this.work,
      (finding) => this.showFinding(finding),
    );
    this.result = new ResultPane({
      onView: (view) => this.showView(view),
      onChoose: (side, reading) => this.choose(side, reading),
      onPoint: (node) => this.point(node),
      onDownloadDot: () => this.downloadDot(),
    });
    byId('generate').addEventListener('click', () => this.generate());
  }

  get work(): Work {
    return { grammar: this.grammar.text, input: this.input.text, options: this.form.options };
  }

  set work({ grammar, input, options }: Work) {
    this.search.close();
    this.showFindings([]);
    this.form.options = options;
    this.grammar.text = grammar;
    this.input.text = input;
    this.changed(true);
  }

  private changed(isGrammar: boolean): void {
    this.revision++;
    this.readings = [0n, 1n];
    this.result.setBusy(true);
    if (isGrammar) {
      this.isChecked = false;
      this.grammar.mark('tokens', grammarMarks(this.grammar.text));
      this.search.outdate();
    }
    clearTimeout(this.pause);
    this.pause = setTimeout(() => this.parse(), PAUSE_MS);
    this.onEdit();
  }

  private showView(view: View): void {
    this.view = view;
    if (this.readings[0] === this.readings[1]) this.readings[1]++;
    void this.parse();
  }

  private choose(side: number, reading: bigint): void {
    this.readings[side] = reading;
    void this.parse();
  }

  private async parse(limitMs = LIMIT_MS): Promise<void> {
    const { work, view, readings, revision } = this;
    this.result.setBusy(true);
    const answer = await this.runners.parse.run('parse', { work, view, readings }, { limitMs });
    if (answer.kind === 'dropped' || revision !== this.revision) return;

    const problem = answer.kind === 'failed' ? answer.problem : undefined;
    this.point(undefined);
    this.input.underline(problem?.subject === 'input' ? [problem] : []);
    this.colourInput(answer.kind === 'done' ? answer.value : undefined);
    if (answer.kind === 'done') this.result.show(answer.value, view, work.input);
    else if (problem) this.showProblem(problem);
    else this.showOverrun();

    // Older findings stay until the new ones come, so the editor keeps its size. An error that is mended goes at once.
    if (problem?.subject === 'grammar') {
      this.runners.check.stop();
      this.showFindings([], problem);
    } else if (!this.isChecked) {
      if (!byId('findings').hasChildNodes()) this.grammar.underline([]);
      await this.check();
    }
  }

  private async check(): Promise<void> {
    this.isChecked = true;
    const { work } = this;
    const answer = await this.runners.check.run('check', work, { limitMs: 3 * LIMIT_MS });
    if (answer.kind === 'dropped' || work.grammar !== this.grammar.text) return;
    this.showFindings(answer.kind === 'done' ? answer.value : []);
  }

  private showFindings(findings: readonly Problem[], error?: Problem): void {
    this.grammar.underline(error ? [error] : findings);
    setContent(byId('findings'), ...findings.map((finding) => html('li', {}, this.problemRow(finding))));
  }

  private showProblem(problem: Problem): void {
    const details = problem.details !== undefined && html('pre', {}, problem.details);
    this.result.showTrouble(HEADLINES[problem.subject], this.problemRow(problem), details);
  }

  private problemRow({ subject, severity, range, message }: Problem): HTMLElement {
    const attributes = { class: `problem ${severity}` };
    if (range === undefined) return html('p', attributes, message);
    const editor = subject === 'input' ? this.input : this.grammar;
    const place = html('span', { class: 'place' }, editor.placeOf(range.from));
    return button(attributes, () => editor.goTo(range.from), place, html('span', {}, message));
  }

  private showOverrun(): void {
    const cause = 'A regex that backtracks, such as /(a+)+b/, is the usual cause; so is a long, very ambiguous input.';
    const retry = button({}, () => this.parse(Infinity), 'Run without a limit');
    this.result.showTrouble(`Stopped after ${LIMIT_MS / 1000} seconds`, html('p', {}, cause), retry);
  }

  private colourInput(parsed: Parsed | undefined): void {
    const picture = parsed?.drawings[0]?.picture ?? [];
    const tokens = picture.length > MOST_COLOURED_NODES ? [] : picture.filter(({ kind }) => kind === 'token');
    this.input.mark(
      'tokens',
      tokens.map(({ range }) => ({ ...range!, style: 'token' })),
    );
    this.input.mark('stretches', stretchMarks(parsed?.stretches ?? []));
  }

  private point(node: PictureNode | undefined): void {
    const { range, origins = [] } = node ?? {};
    const lines = origins.map((origin) => ({ ...origin, style: 'pointed-line', isLine: true }));
    this.grammar.mark('pointed', [...lines, ...origins.map((origin) => ({ ...origin, style: 'pointed' }))]);
    this.input.mark('pointed', range ? [{ ...range, style: 'pointed' }] : []);
    if (origins.length > 0) this.grammar.reveal(origins[0].from);
    if (range) this.input.reveal(range.from);
  }

  private showFinding(finding: Finding | undefined): void {
    const lines = finding?.verdict === 'ambiguous' ? finding.lines.map((line) => this.grammar.line(line)) : [];
    this.grammar.mark(
      'competing',
      lines.map(({ from, to }) => ({ from, to, style: 'competing', isLine: true })),
    );
    if (finding?.verdict !== 'ambiguous') return;
    this.input.text = finding.input;
    this.result.select('compare');
    if (lines.length > 0) this.grammar.reveal(lines[0].from);
  }

  private async generate(): Promise<void> {
    const seed = Math.floor(Math.random() * 2 ** 31);
    const answer = await this.runners.errands.run('generate', { work: this.work, seed }, { limitMs: LIMIT_MS });
    if (succeeded(answer, 'generate a sentence')) this.input.text = answer.value;
  }

  private async downloadDot(): Promise<void> {
    const answer = await this.runners.errands.run('dot', this.work, { limitMs: LIMIT_MS });
    if (succeeded(answer, 'write the forest')) download('forest.dot', answer.value);
  }
}

function succeeded<Value>(answer: Answer<Value>, aim: string): answer is Answer<Value> & { kind: 'done' } {
  if (answer.kind === 'failed') toast(`Cannot ${aim}: ${answer.problem.message}`, { isBad: true });
  if (answer.kind === 'overran') toast(`Cannot ${aim} within ${LIMIT_MS / 1000} seconds.`, { isBad: true });
  return answer.kind === 'done';
}
