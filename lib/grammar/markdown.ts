import { GrammarError, type Source } from '../base/grammar-error.js';

/** A fenced block, with its opening line, fence, language and body; or else a line of prose. */
const BLOCK = /(^[ \t]*(`{3,}(?!.*`)|~{3,})[ \t]*(\S*).*)([^]*?)(^[ \t]*\2[`~]*[ \t]*$|(?![^]))|.+/gm;

/** For a Markdown file, its `lark` blocks. All else turns into blanks, so every place stays the file's own. */
export function withoutProse(source: Source): Source {
  if (!/\.(md|markdown)$/i.test(source.file ?? '')) return source;
  const blank = (prose: string): string => prose.replace(/./g, ' ');
  const text = source.text.replace(BLOCK, (all, opening, _fence, language, body, closing) =>
    language === 'lark' ? blank(opening) + body + blank(closing) : blank(all),
  );
  if (text.trim() === '') throw new GrammarError('there is no lark code block', source, 0);
  return { ...source, text };
}
