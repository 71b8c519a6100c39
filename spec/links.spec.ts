// Every relative link of the manual leads to a file, and every anchor to a heading.
import { expect } from 'chai';
import { existsSync, readdirSync, readFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);
const pages = ['README.md', ...readdirSync(new URL('docs', root)).map((name) => `docs/${name}`)].filter((path) =>
  path.endsWith('.md'),
);

const proseOf = (url) => readFileSync(url, 'utf8').replace(/^( *)(`{3,}).*\n[^]*?^\1\2$/gm, '');

const linksOf = (url) =>
  Array.from(
    proseOf(url)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\(([^)\s]+)\)/g),
    ([, to]) => new URL(to, url),
  ).filter(({ protocol }) => protocol === 'file:');

/** As GitHub makes them. */
const anchorsOf = (url) =>
  Array.from(proseOf(url).matchAll(/^#+ (.*)$/gm), ([, title]) =>
    `#${title.toLowerCase().replace(/[^\p{L}\d_ -]/gu, '')}`.replaceAll(' ', '-'),
  );

const resolves = (url) => existsSync(url) && (url.hash === '' || anchorsOf(url).includes(decodeURI(url.hash)));

describe('the links of the manual', () => {
  for (const page of pages) {
    it(`resolve in ${page}`, () => {
      const broken = linksOf(new URL(page, root)).filter((url) => !resolves(url));
      expect(broken.map(({ href }) => href.slice(root.href.length))).to.deep.equal([]);
    });
  }

  it('lead from the README to every page', () => {
    const linked = linksOf(new URL('README.md', root)).map(({ pathname }) => pathname.slice(root.pathname.length));
    expect(linked).to.include.members(pages.slice(1));
  });
});
