/** Starts the page, and decides where the work comes from and goes to: files, storage, examples and links. */
import { decodeLink, encodeLink } from '../link.js';
import { SavedWork } from '../storage.js';
import { sameWork, type Work, workFrom } from '../work.js';
import { byId, html } from './dom.js';
import { type Example, EXAMPLES } from './examples.js';
import { workerSpawner } from './spawn.js';
import { toast } from './toast.js';
import { Workbench } from './workbench.js';

/** What `thicket playground` was given. Its server writes that into the page. */
function givenFiles(): Example | undefined {
  const given = JSON.parse(byId('given').textContent);
  // The editors hold every line break as "\n".
  const work = given && workFrom({ ...given, grammar: withLf(given.grammar), input: withLf(given.input) });
  return given ? [given.title, work] : undefined;
}

function withLf(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

async function main(): Promise<void> {
  const given = givenFiles();
  const examples = given ? [given, ...EXAMPLES] : EXAMPLES;
  const saved = new SavedWork(() => localStorage, given?.[1]);
  const menu = byId<HTMLSelectElement>('examples');
  menu.append(...examples.map(([title]) => html('option', {}, title)));

  // Labels are measured, so their fonts must be there.
  const fonts = ['13px Inter', '13px "JetBrains Mono"'].map((font) => document.fonts.load(font));
  const [spawn] = await Promise.all([workerSpawner(), Promise.allSettled(fonts)]);

  let isOpening = false;
  let canSave = true;
  const bench = new Workbench(spawn, () => isOpening || keep());

  function nameInMenu(): void {
    const { work } = bench;
    // The first entry stands for work that is no example.
    menu.selectedIndex = 1 + examples.findIndex(([, example]) => sameWork(example, work));
  }

  function keep(): void {
    nameInMenu();
    // A link in the address would win over the edits on a reload.
    if (location.hash !== '') history.replaceState(null, '', location.href.replace(/#.*/s, ''));
    const couldSave = canSave;
    canSave = saved.save(bench.work);
    if (couldSave && !canSave) toast('This browser will not store your work, so a reload loses it.', { isBad: true });
  }

  function open(work: Work): void {
    isOpening = true;
    bench.work = work;
    isOpening = false;
    nameInMenu();
  }

  function replaceWith(work: Work, title: string): void {
    const earlier = bench.work;
    const isOwn = !examples.some(([, example]) => sameWork(example, earlier)) && !sameWork(work, earlier);
    open(work);
    if (isOwn) toast(`${title} replaced your work.`, { undo: () => (bench.work = earlier) });
  }

  async function followLink(): Promise<void> {
    try {
      const work = await decodeLink(location.hash);
      if (work) replaceWith(work, 'The link');
    } catch (error) {
      toast(`Cannot open this link: ${(error as Error).message}.`, { isBad: true });
    }
  }

  async function share(): Promise<void> {
    history.replaceState(null, '', await encodeLink(bench.work));
    try {
      await navigator.clipboard.writeText(location.href);
      toast('Link copied. It holds the grammar, the input and the options.');
    } catch {
      toast('The link is in the address bar. It holds the grammar, the input and the options.');
    }
  }

  menu.addEventListener('change', () => {
    const [title, work] = examples[menu.selectedIndex - 1];
    replaceWith(work, title);
    keep();
  });
  byId('share').addEventListener('click', share);
  addEventListener('hashchange', followLink);
  open(saved.load() ?? examples[0][1]);
  await followLink();
}

void main();
