import type { Drawing, Parsed, PictureNode, View } from '../protocol.js';
import { bracketed } from './brackets.js';
import { Diagram } from './diagram.js';
import { button, byId, html, icon, setContent } from './dom.js';
import { counted, duration, numeral } from './words.js';

/** A page lays out text of this length at once. */
const LONGEST_JSON = 300_000;
const ENGINES: Partial<Record<string, string>> = { lalr: 'LALR', glr: 'GLR', earley: 'Earley' };

export interface ResultEvents {
  readonly onView: (view: View) => void;
  /** `side` is 1 for the second of two compared readings. */
  readonly onChoose: (side: number, reading: bigint) => void;
  readonly onPoint: (node: PictureNode | undefined) => void;
  readonly onDownloadDot: () => void;
}

/** The right half of the page. */
export class ResultPane {
  private readonly tabs = [...byId('views').querySelectorAll('button')];
  private readonly body = byId('view');

  constructor(private readonly events: ResultEvents) {
    this.tabs.forEach((tab, at) => {
      tab.addEventListener('click', () => this.select(tab.dataset.view as View));
      tab.addEventListener('keydown', ({ key }) => {
        const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
        const next = step && this.tabs.at((at + step) % this.tabs.length);
        if (!next) return;
        next.focus();
        next.click();
      });
    });
  }

  select(view: View): void {
    for (const tab of this.tabs) {
      tab.setAttribute('aria-selected', String(tab.dataset.view === view));
      tab.tabIndex = tab.dataset.view === view ? 0 : -1;
    }
    this.events.onView(view);
  }

  setBusy(isBusy: boolean): void {
    byId('result').setAttribute('aria-busy', String(isBusy));
  }

  show(parsed: Parsed, view: View, input: string): void {
    const { count, isExact, engine, milliseconds, drawings, json } = parsed;
    const headline = `${isExact ? '' : 'Up to '}${counted(count, 'reading')}`;
    this.head(count > 1n ? 'ambiguous' : 'single', headline, `${ENGINES[engine]} · ${duration(milliseconds)}`);
    const note = parsed.note ?? (view === 'compare' && count === 1n ? 'There is no other reading to compare.' : '');
    setContent(byId('notice'), note !== '' && html('p', {}, note));

    const focused = this.body.contains(document.activeElement) ? document.activeElement!.id : '';
    const diagrams = drawings.map(({ picture }, side) => {
      // Where two readings are compared, only their differences are marked.
      const shown = drawings.length > 1 ? picture.map((node) => ({ ...node, way: undefined })) : picture;
      const onChoose = (reading: bigint): void => this.events.onChoose(side, reading);
      return new Diagram(shown, { isForest: view === 'forest', onPoint: this.events.onPoint, onChoose });
    });
    const figures = drawings.map((drawing, side) =>
      html('figure', {}, this.caption(parsed, drawing, side, input), diagrams[side].element),
    );
    if (json !== undefined) figures.push(this.jsonFigure(parsed, json));
    this.body.inert = false;
    setContent(this.body, ...figures);
    for (const diagram of diagrams) diagram.centre();
    if (focused) document.getElementById(focused)?.focus();
  }

  /** The last drawing stays, faded, so that the page does not jump while a word is half typed. */
  showTrouble(headline: string, ...explanation: (Node | false | undefined)[]): void {
    this.head('trouble', headline, '');
    setContent(byId('notice'), ...explanation);
    this.body.inert = true;
  }

  private head(state: string, headline: string, engine: string): void {
    byId('result').dataset.state = state;
    setContent(byId('headline'), headline);
    setContent(byId('engine'), engine);
    this.setBusy(false);
  }

  private caption(parsed: Parsed, { reading, picture }: Drawing, side: number, input: string): HTMLElement | undefined {
    if (reading === undefined) {
      const download = button({ class: 'quiet' }, this.events.onDownloadDot, icon('download'), 'DOT');
      return html('figcaption', {}, html('p', {}, 'All readings at once. What they share is drawn once.'), download);
    }
    if (parsed.reachable === 1n) return undefined;
    const pieces = bracketed(picture, input).map(({ text, kind }) => html('span', { class: kind }, text));
    return html('figcaption', {}, this.stepper(parsed, reading, side), html('code', { class: 'phrases' }, ...pieces));
  }

  private stepper({ reachable }: Parsed, reading: bigint, side: number): HTMLElement {
    const step = (name: string, by: bigint): HTMLElement => {
      const attributes = { id: `${name}-${side}`, class: 'quiet', 'aria-label': `${name} reading` };
      return button(attributes, () => this.events.onChoose(side, (reading + by + reachable) % reachable), icon(name));
    };
    const place = html('span', {}, html('b', {}, numeral(reading + 1n)), ` of ${numeral(reachable)}`);
    return html('div', { class: 'stepper' }, step('previous', -1n), place, step('next', 1n));
  }

  private jsonFigure(parsed: Parsed, json: string): HTMLElement {
    const save = button({ class: 'quiet' }, () => download('tree.json', json), icon('download'), 'JSON');
    const isCut = json.length > LONGEST_JSON;
    const note = html(
      'p',
      {},
      isCut ? 'Only the start is shown. The download has all of it.' : 'The tree, with positions.',
    );
    const caption = html(
      'figcaption',
      {},
      parsed.reachable > 1n && this.stepper(parsed, parsed.reading, 0),
      note,
      save,
    );
    return html('figure', {}, caption, html('pre', { class: 'json', tabindex: 0 }, json.slice(0, LONGEST_JSON)));
  }
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text]));
  html('a', { href, download: name }).click();
  URL.revokeObjectURL(href);
}
