import { expect } from 'chai';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { decodeLink, encodeLink } from '../../playground/link.js';
import { SavedWork } from '../../playground/storage.js';

const { work, link, stored } = JSON.parse(readFileSync(new URL('fixtures/v1.json', import.meta.url), 'utf8'));
const linkTo = (json) => `#v1=${deflateSync(JSON.stringify(json)).toString('base64url')}`;
const refusal = (fragment) => decodeLink(fragment).catch((error) => error.message);

describe('share links', () => {
  it('of format 1 still open', async () => {
    expect(await decodeLink(link)).to.eql(work);
  });

  it('carry any text, in characters that need no escape', async () => {
    const text = fc.string({ unit: fc.integer({ min: 0, max: 0xffff }).map((unit) => String.fromCharCode(unit)) });
    const roundTrip = fc.asyncProperty(text, text, async (grammar, input) => {
      const fragment = await encodeLink({ ...work, grammar, input });
      expect(fragment).to.match(/^#v1=[\w-]+$/);
      expect(await decodeLink(fragment)).to.eql({ ...work, grammar, input });
    });
    await fc.assert(roundTrip, { seed: 1, numRuns: 30 });
  });

  it('are told from other fragments', async () => {
    expect([await decodeLink(''), await decodeLink('#view')]).to.eql([undefined, undefined]);
  });

  it('say what is wrong with them', async () => {
    expect(await refusal('#v2=abc')).to.equal('it has format 2, and this playground reads format 1');
    for (const bad of [link.slice(0, -9), '#v1=', '#v1=%%']) expect(await refusal(bad)).to.contain('cut short');
    expect(await refusal(linkTo(null))).to.contain('lacks a grammar');
    expect(await refusal(linkTo({ ...work, input: ' '.repeat(21e6) }))).to.equal('it holds more than 20 MB');
    for (const options of [{ parser: 'cyk' }, { indenter: 1 }, { importPaths: ['/'] }, { toString: 'x' }]) {
      expect(await refusal(linkTo({ ...work, options }))).to.contain(`option ${Object.keys(options)[0]}`);
    }
  });
});

describe('saved work', () => {
  function shelfWith(items = {}) {
    const shelf = { getItem: (key) => items[key] ?? null, setItem: (key, value) => (items[key] = value) };
    return () => shelf;
  }

  it('of format 1 still opens', () => {
    expect(new SavedWork(shelfWith({ 'thicket-playground': stored })).load()).to.eql(work);
  });

  it('on given files is kept apart, and only while they stay the same', () => {
    const shelf = shelfWith();
    new SavedWork(shelf, work).save({ ...work, input: 'edited' });
    expect(new SavedWork(shelf, work).load().input).to.equal('edited');
    expect(new SavedWork(shelf).load()).to.equal(undefined);
    expect(new SavedWork(shelf, { ...work, grammar: 'changed' }).load()).to.equal(undefined);
  });

  it('does without storage that is damaged or refused', () => {
    expect(new SavedWork(shelfWith({ 'thicket-playground': '{' })).load()).to.equal(undefined);
    const refused = new SavedWork(() => expect.fail('refused'));
    expect([refused.load(), refused.save(work)]).to.eql([undefined, false]);
  });
});
