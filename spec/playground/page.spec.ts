import { expect } from 'chai';
import { Folding } from '../../playground/page/folding.js';
import { layOutForest } from '../../playground/page/layout.js';
import { grammarMarks, stretchMarks } from '../../playground/page/marks.js';
import { Runner } from '../../playground/page/runner.js';
import { counted } from '../../playground/page/words.js';
import { DEFAULT_OPTIONS } from '../../playground/work.js';
import { parse } from '../../playground/worker/parse.js';

function pictureOf(grammar, input, view) {
  return parse({ work: { grammar, input, options: DEFAULT_OPTIONS }, view, readings: [0n, 1n] }).drawings[0].picture;
}

describe("the playground's page", () => {
  it('colours a grammar', () => {
    const text = '?a: B "//" c -> d // e\n%ignore /f/';
    const marks = grammarMarks(text).filter(({ style }) => style !== 'mark');
    expect(marks.map(({ from, to, style }) => `${style} ${text.slice(from, to).trim()}`)).to.eql([
      ...['defined a', 'terminal B', 'string "//"', 'alias d', 'comment // e', 'directive %ignore', 'regex /f/'],
    ]);
  });

  it('shades overlapping stretches more deeply', () => {
    const marks = stretchMarks([
      { from: 0, to: 4 },
      { from: 2, to: 6 },
      { from: 8, to: 9 },
    ]);
    expect(marks.map(({ from, to, style }) => `${from}-${to} ${style.at(-1)}`)).to.eql([
      '0-2 1',
      '2-4 2',
      '4-6 1',
      '8-9 1',
    ]);
  });

  it('writes counts of any size', () => {
    const counts = [1n, 1430n, 42n * 10n ** 20n].map((count) => counted(count, 'reading'));
    expect(counts).to.eql(['1 reading', '1,430 readings', '4.2 × 10²¹ readings']);
  });

  it('says that a folded part hides an ambiguity', () => {
    const grammar = 'start: (e ";")*\ne: e "+" e | "1"';
    const hidden = (last) => new Folding(pictureOf(grammar, '1;'.repeat(100) + last, 'tree')).hidden(0);
    expect([hidden('1+1+1;'), hidden('1;')]).to.eql([
      { count: 96, isNotable: true },
      { count: 96, isNotable: false },
    ]);
  });

  it('lays a forest out with children below parents, and nothing overlapping', () => {
    const picture = pictureOf('?start: e\n?e: e "+" e | /[0-9]/', '1+2+3+4+5', 'forest');
    const boxes = picture.map(({ range }, at) => ({
      width: 30 + (at % 5) * 9,
      children: [],
      x: 0,
      y: 0,
      range,
      stem: [],
    }));
    boxes.forEach((box, at) => box.children.push(...picture[at].children.map((child) => boxes[child])));
    layOutForest(boxes, ({ range }) => range.from);
    const all = boxes.flatMap((box) => [box, ...box.stem]);
    for (const a of boxes) {
      for (const child of a.children) expect(child.y).to.be.above(a.y);
      for (const b of all) if (a !== b && a.y === b.y) expect(Math.abs(a.x - b.x)).to.be.above((a.width + b.width) / 2);
    }
  });
});

describe("the playground's runner", () => {
  function start() {
    const workers = [];
    const runner = new Runner(() => {
      const worker: any = { got: [], postMessage: ({ argument }) => worker.got.push(argument) };
      worker.terminate = () => (worker.ended = true);
      worker.say = (kind, value) => worker.onmessage({ data: { kind, value } });
      workers.push(worker);
      return worker;
    });
    return { workers, runner, run: (name, limitMs = Infinity) => runner.run('dot', name, { limitMs }) };
  }

  it('skips to the latest job, in the same worker', async () => {
    const { workers, run } = start();
    const answers = ['a', 'b', 'c'].map((name) => run(name));
    workers[0].say('done', 'A');
    workers[0].say('done', 'C');
    expect(await Promise.all(answers)).to.eql([{ kind: 'dropped' }, { kind: 'dropped' }, { kind: 'done', value: 'C' }]);
    expect(workers.map(({ got }) => got)).to.eql([['a', 'c']]);
  });

  it('replaces a worker that overruns, or is stopped', async () => {
    const { workers, runner, run } = start();
    const endless = run('a', 1);
    workers[0].say('started');
    expect(await endless).to.eql({ kind: 'overran' });
    const stopped = run('b');
    runner.stop();
    expect(await stopped).to.eql({ kind: 'dropped' });
    expect(workers.map(({ got, ended }) => [...got, ended])).to.eql([
      ['a', true],
      ['b', true],
    ]);
  });
});
