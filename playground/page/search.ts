import type { Searched } from '../../lib/fuzz/verdict.js';
import type { Finding } from '../protocol.js';
import type { Work } from '../work.js';
import { button, byId, html, icon, setContent } from './dom.js';
import type { Runner } from './runner.js';
import { counted, sentence } from './words.js';

const SEARCH_MS = 20_000;
/** The search minds its own time, except inside a regex. */
const LIMIT_MS = 2 * SEARCH_MS;

/** The "Find ambiguity" button, and the card that reports on it. */
export class SearchCard {
  private readonly card = byId('verdict');
  private readonly trigger = byId('find');
  private isRunning = false;

  /** `onFinding` gets undefined when the card is closed. */
  constructor(
    private readonly runner: Runner,
    work: () => Work,
    private readonly onFinding: (finding: Finding | undefined) => void,
  ) {
    this.trigger.addEventListener('click', () => (this.isRunning ? this.stop() : this.search(work())));
  }

  /** A verdict is about one grammar. Advice stays while the user follows it; all else goes. */
  outdate(): void {
    if (this.card.dataset.verdict !== 'ambiguous') return this.close();
    this.card.classList.add('outdated');
    setContent(this.card.querySelector('h3')!, 'Ambiguous before your edit');
    this.onFinding(undefined);
  }

  close(): void {
    this.runner.stop();
    this.setRunning(false);
    this.card.hidden = true;
    delete this.card.dataset.verdict;
    this.onFinding(undefined);
  }

  private stop(): void {
    const progress = this.card.querySelector('p')!.textContent;
    this.close();
    this.show('unknown', 'Stopped', progress);
  }

  private async search(work: Work): Promise<void> {
    this.close();
    this.setRunning(true);
    this.show('searching', 'Searching…', 'No input tried yet.');
    const bar = this.card.appendChild(html('progress', { max: SEARCH_MS, value: 0, 'aria-label': 'Time used' }));
    const onProgress = (searched: Searched): void => {
      bar.value = searched.elapsedMs;
      setContent(this.card.querySelector('p')!, tried(searched));
    };
    const answer = await this.runner.run('search', { work, timeoutMs: SEARCH_MS }, { limitMs: LIMIT_MS, onProgress });
    if (answer.kind === 'dropped') return;
    this.setRunning(false);
    if (answer.kind === 'failed') this.show('unknown', 'Cannot search', answer.problem.message);
    else if (answer.kind === 'overran') this.show('unknown', 'Stopped', 'One step of the search did not end.');
    else this.report(answer.value);
  }

  private report(found: Finding): void {
    if (found.verdict === 'ambiguous') this.show(found.verdict, 'Ambiguous', found.summary, found.cure);
    else if (found.verdict === 'unambiguous') this.show(found.verdict, 'Proved unambiguous', found.proof);
    else this.show(found.verdict, 'No ambiguity found, and no proof', tried(found.searched), ...found.obstacles);
    this.onFinding(found);
  }

  private show(verdict: string, title: string, ...paragraphs: string[]): void {
    const close = button({ class: 'quiet', 'aria-label': 'Close the verdict' }, () => this.close(), icon('close'));
    setContent(this.card, html('h3', {}, title), close, ...paragraphs.map((text) => html('p', {}, sentence(text))));
    this.card.dataset.verdict = verdict;
    this.card.classList.remove('outdated');
    this.card.hidden = false;
  }

  private setRunning(isRunning: boolean): void {
    this.isRunning = isRunning;
    setContent(this.trigger, icon(isRunning ? 'stop' : 'search'), isRunning ? 'Stop' : 'Find ambiguity');
  }
}

function tried({ inputs, allUpToTokens }: Searched): string {
  const all = allUpToTokens > 0 ? `, among them every sentence of up to ${counted(allUpToTokens, 'token')}` : '';
  return `Tried ${counted(inputs, 'input')}${all}.`;
}
