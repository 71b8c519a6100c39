// Runs the examples of README.md and docs/*.md. One page: npx mocha spec/docs.spec.ts -g docs/trees.md
//
// Each page runs in a scratch folder that holds `examples/`. What a fenced block means:
//
//   js, ts          A module, which imports from 'thicket-parser' and its entries. It must not throw.
//                   A line `EXPRESSION; // => VALUE` must give VALUE, as `util.inspect` writes it.
//   js continued    The same, and it sees the imports and variables of the module above it.
//   js throws       It must throw. `NAME: MESSAGE` of the error counts as its last output.
//   text, json      Right below a module, with no prose between: what that module prints with `console.log`.
//   lark            A grammar, which must load. Its first rule stands in for a missing `start`.
//   lark fragment   Part of a grammar: it may use symbols that it does not define.
//   lark throws     It must not load; a `text` block right below is the error's message.
//   console         Lines `$ COMMAND`, each followed by its output (both streams). These run: `thicket ...` and
//                   `npx thicket ...`, also with `echo TEXT |` before or `> FILE` after; `cat FILE`; `echo $?`.
//   ANY file=NAME   Is also saved in the scratch folder, for the blocks below it.
//   ANY skip        Is not run. Nor are other languages, such as `sh`.
//
// In what is shown, `...` stands for any text, even several lines or none. Blanks at the end of a line do not count,
// and a tab counts as two spaces.
import { expect } from 'chai';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { blocksOf, expectShown } from './docs/blocks.js';
import { runConsole } from './docs/console.js';
import { loadGrammar, runModule } from './docs/modules.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const exists = (path) => existsSync(join(root, path));
const docs = exists('docs') ? readdirSync(join(root, 'docs')).map((name) => `docs/${name}`) : [];
const now = performance.now.bind(performance);
const RUNNERS = { js: runModule, ts: runModule, lark: loadGrammar, console: runConsole };

for (const page of ['README.md', ...docs].filter((path) => path.endsWith('.md') && exists(path))) {
  describe(page, () => {
    const home = process.cwd();
    let folder;
    before(() => {
      // Searches stop by this clock, and what an example shows must not depend on the machine's speed.
      performance.now = () => now() / 1000;
      folder = mkdtempSync(join(tmpdir(), 'thicket-docs-'));
      if (exists('examples')) cpSync(join(root, 'examples'), join(folder, 'examples'), { recursive: true });
      symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
      process.chdir(folder);
    });
    after(() => {
      performance.now = now;
      process.chdir(home);
      rmSync(folder, { recursive: true });
    });

    for (const block of blocksOf(readFileSync(join(root, page), 'utf8'))) {
      const runner = block.flags.includes('skip') ? undefined : RUNNERS[block.language];
      if (!runner && !block.file) continue;
      it(`line ${block.line}: ${block.language}`, async () => {
        if (block.file) {
          mkdirSync(dirname(block.file), { recursive: true });
          writeFileSync(block.file, block.code);
        }
        await runner?.(block);
      });
    }
  });
}

describe('the check of examples', () => {
  const failureOf = (markdown) => {
    const block = blocksOf(markdown.replaceAll('~', '```')).findLast(({ language }) => language in RUNNERS);
    return RUNNERS[block.language](block).then(
      () => 'none',
      (error) => error.message,
    );
  };
  const home = process.cwd();
  before(() => process.chdir(mkdtempSync(join(tmpdir(), 'thicket-docs-'))));
  after(() => {
    const folder = process.cwd();
    process.chdir(home);
    rmSync(folder, { recursive: true });
  });

  it('passes what is shown rightly', async () => {
    const first = '~js\nconst a = [1];\nconsole.log(0);\n~\n';
    const second = '~js continued\na; // => [ 1 ]\nconsole.log(2);\n~\n\n~text\n2\n~\n';
    expect(await failureOf(first + second)).to.equal('none');
    expect(await failureOf('~console\n$ thicket --nope\nthicket: unknown ...\n$ echo $?\n2\n~\n')).to.equal('none');
    expectShown('a\nb\nc', 'a\n...\nb\n...');
  });

  it('fails what is not', async () => {
    expect(await failureOf('~js\n1 + 1; // => 3\n~\n')).to.include("'3'");
    expect(await failureOf('~js\nconsole.log(1);\n~\n~text\n2\n~\n')).to.include("'2'");
    expect(await failureOf('~js throws\n1;\n~\n')).to.include('must throw');
    expect(await failureOf('~console\n$ thicket --version\nnone\n~\n')).to.include("'none'");
  });
});
