import { expect } from 'chai';

export interface Block {
  language: string;
  flags: string[];
  file: string | undefined;
  code: string;
  line: number;
  /** The output that is shown right below it. */
  shown?: string;
  /** The modules that it continues. */
  earlier: Block[];
}

export function blocksOf(markdown: string): Block[] {
  const blocks: Block[] = [];
  let lastEnd = 0;
  for (const match of markdown.matchAll(/^( *)(`{3,})(.*)\n([^]*?)^\1\2$/gm)) {
    const [whole, margin, , info, body] = match;
    const [language, ...flags] = info.trim().split(/\s+/);
    const code = body.replace(new RegExp(`^${margin}`, 'gm'), '');
    const file = flags.find((flag) => flag.startsWith('file='))?.slice('file='.length);
    const adjoins = blocks.length > 0 && markdown.slice(lastEnd, match.index).trim() === '';
    if (adjoins && !file && ['text', 'json'].includes(language)) blocks[blocks.length - 1].shown = code;

    const above = flags.includes('continued') && blocks.findLast(isContinuable);
    const line = markdown.slice(0, match.index).split('\n').length;
    blocks.push({ language, flags, file, code, line, earlier: above ? [...above.earlier, above] : [] });
    lastEnd = match.index + whole.length;
  }
  return blocks;
}

function isContinuable({ language, flags }: Block) {
  return ['js', 'ts'].includes(language) && !flags.includes('throws') && !flags.includes('skip');
}

export function expectShown(actual: string, shown: string) {
  const tidy = (text) => text.replaceAll('\t', '  ').replace(/ +$/gm, '').replace(/\n+$/, '');
  const pieces = tidy(shown).split(/\n?^ *\.\.\.$\n?|\.\.\./m);
  const pattern = pieces.map((piece) => piece.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('[^]*');
  if (!new RegExp(`^${pattern}$`).test(tidy(actual))) expect(tidy(actual)).to.equal(tidy(shown));
}
