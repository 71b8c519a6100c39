import { Forest } from '../sppf/forest.js';
import { stringifyTree } from '../tree/json.js';
import { joinWithin, type PrintOptions } from '../tree/outline.js';
import { Tree } from '../tree/tree.js';
import { drawWithGuides } from './guides.js';
import type { Paint } from './io.js';

export interface FormatOptions extends PrintOptions {
  readonly paint: Paint;
  readonly guides: boolean;
  /** How many of a forest's trees to print. */
  readonly maxTrees: number;
  /** The input's name, if there are several. */
  readonly file: string | undefined;
}

/** Gives the whole output for what `parse` returned. */
export type Format = (result: unknown, options: FormatOptions) => string | Promise<string>;

/** The values of `--format`. */
export const FORMATS: Readonly<Record<string, Format>> = {
  pretty: (result, options) => joinWithin(prettyPieces(result, options), options),
  json: (result, options) => joinWithin(jsonPieces(result, options), options),
  dot: toDot,
  svg: async (result, options) => (await import('../tools/draw/svg.js')).dotToSvg(await toDot(result, options)),
};

async function toDot(result: unknown, options: FormatOptions): Promise<string> {
  const { forestToDot, treeToDot } = await import('../tools/draw/index.js');
  return result instanceof Forest ? forestToDot(result, options) : treeToDot(result, options);
}

function* prettyPieces(result: unknown, options: FormatOptions): Generator<string, void> {
  const { paint, file, maxTrees } = options;
  const draw = (tree: unknown): string => {
    // A start rule with `?` may give a bare token, which is drawn as the leaf of a nameless node.
    const root = tree instanceof Tree ? tree : new Tree('', [tree]);
    const text = options.guides ? drawWithGuides(root, paint, options) : root.pretty(options);
    return root === tree ? text : text.trimStart();
  };
  if (file !== undefined) yield `${paint('cyan', `==> ${file} <==`)}\n`;
  if (!(result instanceof Forest)) return yield draw(result);

  const count = result.count();
  const total = count === Infinity ? 'infinitely many' : String(count);
  yield `${total} derivation${count === 1n ? '' : 's'}\n`;
  let shown = 0;
  for (const tree of take(result.trees(), maxTrees)) yield `\n${paint('yellow', `reading ${++shown}:`)}\n${draw(tree)}`;
  if (shown === maxTrees && shown > 0 && count > shown) yield `\n${paint('dim', 'see more with --max-trees')}\n`;
}

/** One line for each input. The count is a string, since it may pass what a JSON number holds. */
function* jsonPieces(result: unknown, options: FormatOptions): Generator<string, void> {
  const json = (tree: unknown): string => (tree instanceof Tree ? stringifyTree(tree, options) : JSON.stringify(tree));
  const file = options.file === undefined ? '' : `"file":${JSON.stringify(options.file)},`;
  if (!(result instanceof Forest)) return yield file ? `{${file}"tree":${json(result)}}\n` : `${json(result)}\n`;

  yield `{${file}"count":"${result.count()}","trees":[`;
  let shown = 0;
  for (const tree of take(result.trees(), options.maxTrees)) yield (shown++ > 0 ? ',' : '') + json(tree);
  yield ']}\n';
}

function* take<Item>(items: Iterable<Item>, count: number): Generator<Item, void> {
  if (count === 0) return;
  for (const item of items) {
    yield item;
    if (--count === 0) return;
  }
}
