// Drives the built playground in Chromium: npm run build && npm run test:browser
// Every step waits for a condition, never for a time.
import { expect } from 'chai';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DIST, launch, startPlayground } from './chromium.mjs';

const PATIENCE_MS = 90_000;
const SUM = 'start: e\ne: e "+" e | N\nN: /[0-9]/\n';
/** It has conflicts, and neither a proof nor an input with two trees, so a search goes on until it is stopped. */
const UNDECIDED = `start: p | q
p: "a" p "a" | "b" p "b" | "c"
q: "a" q "a" | "b" q "b" | "a" r "b"
r: "a" r | "b" r | r "c" "c" | "c" "d"`;
const LINK = JSON.parse(readFileSync(new URL('fixtures/v1.json', import.meta.url), 'utf8')).link;

describe('the playground in a browser', function () {
  this.timeout(3 * PATIENCE_MS);
  let browser, server, context, page, complaints, folder;

  before(async () => {
    folder = mkdtempSync(join(tmpdir(), 'thicket-playground-'));
    server = await startPlayground();
    browser = await launch();
  });
  after(async () => {
    server?.stop();
    await browser?.close();
    rmSync(folder, { recursive: true });
  });
  beforeEach(async () => {
    context = await browser.newContext({ viewport: { width: 1280, height: 800 } });
    context.setDefaultTimeout(PATIENCE_MS);
    page = await context.newPage();
    // A breach of the content security policy is logged as an error.
    complaints = [];
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    page.on('pageerror', (error) => complaints.push(error.stack));
  });
  afterEach(async () => {
    await context.close();
    expect(complaints).to.eql([]);
  });

  const editor = (name) => page.getByRole('textbox', { name, exact: true });
  const button = (name) => page.getByRole('button', { name, exact: true });
  const node = (name) => page.getByRole('treeitem', { name });
  const texts = (selector) => page.locator(selector).allTextContents();
  const textOf = async (id) => (await texts(`#${id} .cm-line`)).join('\n');
  const see = (selector, hasText?) => page.locator(selector, { hasText }).first().waitFor();
  const settled = () => see('#result[aria-busy=false]');

  async function headline(text) {
    await page.locator('#result[aria-busy=false]').getByRole('heading', { name: text, exact: true }).waitFor();
  }

  async function open(address = server.address) {
    await page.goto(address);
    await settled();
  }

  async function write(name, text) {
    await editor(name).press('ControlOrMeta+A');
    await page.keyboard.insertText(text);
  }

  async function openWith(grammar, input) {
    await open();
    await write('Input', input);
    await write('Grammar', grammar);
  }

  async function view(name) {
    await page.getByRole('tab', { name }).click();
    await settled();
  }

  it('opens with the ambiguous example, its stretches marked and its findings underlined', async () => {
    await open();
    await headline('5 readings');
    expect(await page.textContent('#engine')).to.match(/^GLR · .*s$/);
    expect((await texts('#input [class^=stretch]')).join('')).to.equal('red shirts or hats under 20');
    await see('#grammar .cm-lintRange-warning');
  });

  it('shows two readings after an edit, one by one and side by side', async () => {
    await openWith(SUM, '1+2+3');
    await headline('2 readings');
    expect(await texts('.phrases')).to.eql(['[1+2]+3']);
    await button('next reading').click();
    await see('.phrases', '1+[2+3]');
    await page.click('.way');
    await see('.phrases', '[1+2]+3');

    await view('Compare');
    expect(await texts('.phrases')).to.eql(['[1+2]+3', '1+[2+3]']);
    expect(await node('differs').count()).to.equal(2);
    await view('Forest');
    expect([await node('2 ways').count(), await node('N, 2').count()]).to.eql([1, 1]);
    const [file] = await Promise.all([page.waitForEvent('download'), button('DOT').click()]);
    expect(readFileSync(await file.path(), 'utf8')).to.match(/^digraph/);
    await view('JSON');
    expect(JSON.parse(await page.textContent('.json')).data).to.equal('start');
  });

  it('finds an ambiguity, and proves it gone after a %left line', async () => {
    await openWith(SUM, '1');
    await headline('1 reading');
    await button('Find ambiguity').click();
    await see('#verdict', '%left "+"');
    await headline('2 readings');
    expect(await textOf('input')).to.match(/^\d\+\d\+\d$/);

    await editor('Grammar').press('ControlOrMeta+End');
    await page.keyboard.type('%left "+"');
    await headline('1 reading');
    await button('Find ambiguity').click();
    await see('#verdict', 'Proved unambiguous');
  });

  it('shows the progress of a search, and stops it', async () => {
    // The search's own time may run out on a slow machine, so the click does not wait for this process.
    await openWith(UNDECIDED, 'aca');
    await headline('1 reading');
    await button('Find ambiguity').click();
    await page.waitForFunction(() => {
      const hasProgress = document.querySelector('progress')?.value > 0;
      if (hasProgress) document.getElementById('find').click();
      return hasProgress;
    });
    await see('#verdict', /Stopped.*Tried [\d,]+ input/);
    await button('Find ambiguity').waitFor();
  });

  it('underlines errors in place, and clears them', async () => {
    await openWith('start: "a" itme\nitem: "b"', 'ab');
    await headline('Grammar error');
    expect(await texts('#grammar .cm-lintRange-error')).to.eql(['itme']);
    expect(await page.textContent('#notice')).to.match(/^1:12.*itme.*item/);
    await write('Grammar', 'start: "a" "c"');
    await headline('No reading');
    expect(await texts('#grammar .cm-lintRange-error')).to.eql([]);
    expect(await texts('#input .cm-lintRange-error')).to.eql(['b']);
  });

  it('opens a stored link, and makes one that another browser opens', async () => {
    await open(server.address + LINK);
    await headline('2 readings');
    expect(await page.textContent('#engine')).to.contain('Earley');
    await write('Input', '1+2+3+4');
    await button('Share').click();
    await page.waitForURL(/#v1=/);
    const link = page.url();
    await page.evaluate(() => localStorage.clear());
    await page.goto('about:blank');
    await open(link);
    await headline('5 readings');
    expect(await textOf('input')).to.equal('1+2+3+4');
  });

  it('keeps work across a reload, a broken link and an example', async () => {
    await openWith(SUM, '1+2+3');
    await page.reload();
    await headline('2 readings');
    await page.goto(server.address + LINK.slice(0, -9));
    await see('#toast', 'cut short');
    await page.selectOption('#examples', 'JSON');
    await headline('1 reading');
    await button('Undo').click();
    await page.reload();
    await headline('2 readings');
    expect(await textOf('grammar')).to.equal(SUM);
  });

  it('outlives a catastrophic regex', async () => {
    await openWith(String.raw`start: /(a+)+\1b/`, 'a'.repeat(60));
    await headline('Stopped after 5 seconds');
    await button('Run without a limit').click();
    await see('#result[aria-busy=true]');
    await write('Grammar', 'start: /a+/');
    await headline('1 reading');
  });

  it('keeps markup as text', async () => {
    const markup = '<img src=x onerror=alert(1)>';
    await openWith('start: a | b\na: TEXT\nb: TEXT\nTEXT: /.+/', markup);
    await headline('2 readings');
    await node(markup).waitFor();
    for (const name of ['Tree', 'Compare', 'Forest', 'JSON']) {
      await view(name);
      expect(await page.textContent('#view')).to.contain('<img src=x onerror=');
      expect(await page.locator('main img').count()).to.equal(0);
    }
    await write('Grammar', `start: "${markup}!"`);
    await see('#notice', markup);
    expect(await page.locator('main img').count()).to.equal(0);
  });

  it("lights a node's text and alternative, by pointer and by keyboard", async () => {
    await openWith('?start: e\n?e: e "+" e\n  | e "*" e\n  | N\nN: /[0-9]/', '1*2+3');
    await headline('2 readings');
    const lit = async () => [(await texts('#input .pointed')).join(''), (await texts('#grammar .pointed')).join('')];
    await node('way 1 of 2').hover();
    expect(await lit()).to.eql(['1*2+3', 'e "+" e']);
    await page.mouse.move(0, 0);
    await node('way 1 of 2').press('ArrowDown');
    expect(await lit()).to.eql(['1*2', 'e "*" e']);
    await page.keyboard.press('Enter');
    await node('Show 2 more').waitFor();
  });

  it('completes a keyword, and generates a sentence', async () => {
    await openWith('start: "north" | "south" "west"', 'n');
    await headline('No reading');
    await page.click('#input .cm-content');
    await page.keyboard.press('End');
    await page.keyboard.type('o');
    await page.getByRole('option', { name: 'north' }).click();
    await headline('1 reading');
    await write('Input', '?');
    await button('Generate').click();
    await see('#input .cm-line', /^(north|southwest)$/);
  });

  it('opens large and deep trees collapsed', async () => {
    await openWith(
      'start: item*\nitem: "x" | "(" item ")"',
      `${'('.repeat(5000)}x${')'.repeat(5000)}${'x'.repeat(5000)}`,
    );
    await headline('1 reading');
    expect(await page.getByRole('treeitem').count()).to.be.below(100);
    await node('Show 4996 more').click();
    await node('Show 4991 more').waitFor();
  });

  it('parses every example, and obeys the options', async () => {
    await open();
    for (const title of ['Calculator', 'JSON', 'Indented blocks']) {
      await page.selectOption('#examples', title);
      await headline('1 reading');
    }
    await button('Options').click();
    await page.getByLabel('Blocks by indentation').uncheck();
    await headline('No reading');
  });

  it("fits a phone's width", async () => {
    await page.setViewportSize({ width: 340, height: 700 });
    await open();
    for (const name of ['Tree', 'Compare', 'Forest', 'JSON']) {
      await view(name);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).to.equal(340);
    }
  });

  it('works from a copy of its folder, with no server', async () => {
    cpSync(join(DIST, 'playground'), join(folder, 'some where'), { recursive: true });
    await open(pathToFileURL(join(folder, 'some where/index.html')).href);
    await headline('5 readings');
  });

  it('opens the given files, and keeps edits until the files change', async () => {
    const [grammar, input] = ['sum.lark', 'input.txt'].map((name) => join(folder, name));
    writeFileSync(grammar, `// </script> $&\r\n${SUM}`);
    writeFileSync(input, '1+2+3');
    const own = await startPlayground(grammar, input);
    try {
      await open(own.address);
      await headline('2 readings');
      expect(await textOf('grammar')).to.equal(`// </script> $&\n${SUM}`);
      await write('Input', '1');
      await page.reload();
      await headline('1 reading');
      writeFileSync(input, '1+2+3+4');
      await page.reload();
      await headline('5 readings');
    } finally {
      own.stop();
    }
  });
});
