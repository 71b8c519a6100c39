import { hierarchy, tree } from 'd3-hierarchy';

/** A node to be placed. `x` and `y` are its centre. */
export interface Box {
  readonly width: number;
  readonly children: Box[];
  x: number;
  y: number;
  /** In a forest: its passage through each row between it and its highest parent, from the top. */
  stem?: Box[];
}

const GAP = 14;
const LEVEL = 64;

/** Reingold and Tilford's tidy tree. */
export function layOutTree(root: Box): void {
  const place = tree<Box>()
    .nodeSize([1, LEVEL])
    .separation((a, b) => (a.data.width + b.data.width) / 2 + (a.parent === b.parent ? GAP : 1.5 * GAP));
  for (const { data, x, y } of place(hierarchy(root))) Object.assign(data, { x, y });
}

/**
 * A forest's nodes have several parents. So its leaves stand in a row, in the order that `rank` gives, and each other
 * node stands one row above its highest child, as nearly over its children as its neighbours allow.
 */
export function layOutForest<Node extends Box>(boxes: readonly Node[], rank: (leaf: Node) => number): void {
  const rows: Box[][] = [boxes.filter(({ children }) => children.length === 0).sort((a, b) => rank(a) - rank(b))];
  const placed = new Set(rows[0]);
  while (placed.size < boxes.length) {
    const row = boxes.filter((box) => !placed.has(box) && box.children.every((child) => placed.has(child)));
    for (const box of row) placed.add(box);
    rows.push(row);
  }
  const widthOf = (row: Box[]): number => row.reduce((sum, { width }) => sum + width + 2 * GAP, 0);
  const spare = (1.5 * Math.max(...rows.map(widthOf)) - widthOf(rows[0])) / rows[0].length;
  rows.forEach((row, height) => {
    for (const box of row) {
      const xs = box.children.map(({ x }) => x);
      box.x = height === 0 ? 0 : (Math.min(...xs) + Math.max(...xs)) / 2;
      box.y = -height * LEVEL;
    }
    // Edges from higher up get room of their own in this row, so that none runs behind a node.
    const awaited = new Set(rows.slice(height + 1).flatMap((above) => above.flatMap(({ children }) => children)));
    const passages = rows
      .slice(0, height)
      .flatMap((below) => below.filter((box) => awaited.has(box)))
      .map((box) => {
        const passage = { width: 0, children: [], x: (box.stem?.[0] ?? box).x, y: -height * LEVEL };
        (box.stem ??= []).unshift(passage);
        return passage;
      });
    spread(
      [...row, ...passages].sort((a, b) => a.x - b.x),
      height === 0 ? 2 * GAP + spare : 1.5 * GAP,
    );
  });
}

/** Moves boxes apart as little as it can: those that overlap are pooled, and a pool is centred on its members. */
function spread(row: readonly Box[], gap: number): void {
  const pools: { boxes: Box[]; left: number; width: number }[] = [];
  for (const box of row) {
    let pool = { boxes: [box], left: box.x - (box.width + gap) / 2, width: box.width + gap };
    for (let last; (last = pools.at(-1)) && last.left + last.width > pool.left; pools.pop()) {
      const boxes = [...last.boxes, ...pool.boxes];
      const left = (last.left * last.boxes.length + (pool.left - last.width) * pool.boxes.length) / boxes.length;
      pool = { boxes, left, width: last.width + pool.width };
    }
    pools.push(pool);
  }
  for (const pool of pools) {
    for (const box of pool.boxes) {
      box.x = pool.left + (box.width + gap) / 2;
      pool.left += box.width + gap;
    }
  }
}
