import type { Picture, PictureNode } from '../protocol.js';
import { html, svg } from './dom.js';
import { Folding } from './folding.js';
import { type Box, layOutForest, layOutTree } from './layout.js';
import { edgePath, NODE_HEIGHT, nodeShape } from './shapes.js';
import { numeral } from './words.js';

const MARGIN = 24;
/** A picture shrinks to fit its pane, but no further than this. Then it scrolls. */
const SMALLEST_SCALE = 0.72;
const LARGEST_SCALE = 1.25;

export interface DiagramOptions {
  readonly isForest: boolean;
  readonly onPoint: (node: PictureNode | undefined) => void;
  readonly onChoose: (reading: bigint) => void;
}

interface Item extends Box {
  /** In the picture. The item that stands for a node's hidden children has that node's index. */
  readonly index: number;
  readonly isRest: boolean;
  readonly element: SVGGElement;
  readonly parent: Item | undefined;
  readonly children: Item[];
  readonly edges: SVGElement[];
}

/** A tree or a forest that can be folded, pointed at and walked with the arrow keys. */
export class Diagram {
  readonly element = html('div', { class: 'diagram' });
  private readonly folding: Folding;
  private items: Item[] = [];

  constructor(
    private readonly picture: Picture,
    private readonly options: DiagramOptions,
  ) {
    this.folding = new Folding(picture);
    this.draw();
  }

  /** Scrolls the root to the middle. The element must be in the page. */
  centre(): void {
    const [root, pane] = [this.items[0].element, this.element].map((element) => element.getBoundingClientRect());
    this.element.scrollLeft += root.x + root.width / 2 - (pane.x + pane.width / 2);
  }

  private draw(): void {
    const items = (this.items = this.visibleItems());
    if (this.options.isForest) layOutForest(items, (leaf) => this.picture[leaf.index].range?.from ?? 0);
    else layOutTree(items[0]);

    const edges = svg('g', { 'aria-hidden': true });
    const nodes = svg('g');
    for (const item of items) {
      item.element.setAttribute('transform', `translate(${item.x} ${item.y})`);
      nodes.append(item.element);
      item.children.forEach((child, at) => {
        const isMarked =
          this.picture[item.index].kind === 'fork' || (!child.isRest && this.picture[child.index].differs);
        const edge = svg('path', { class: isMarked ? 'edge marked' : 'edge', d: edgePath(item, child, at) });
        item.edges.push(edges.appendChild(edge));
      });
    }
    const boxes = items.flatMap((item) => [item, ...(item.stem ?? [])]);
    const least = (of: (box: Box) => number): number => boxes.reduce((min, box) => Math.min(min, of(box)), Infinity);
    const [left, top] = [least(({ x, width }) => x - width / 2) - MARGIN, least(({ y }) => y) - NODE_HEIGHT - MARGIN];
    const width = -least(({ x, width }) => -x - width / 2) + MARGIN - left;
    const height = -least(({ y }) => -y) + NODE_HEIGHT + MARGIN - top;
    const label = this.options.isForest ? 'Forest' : 'Tree';
    const canvas = svg('svg', { viewBox: `${left} ${top} ${width} ${height}`, role: 'tree', 'aria-label': label });
    canvas.setAttribute('preserveAspectRatio', 'xMidYMin');
    Object.assign(canvas.style, {
      minWidth: `${width * SMALLEST_SCALE}px`,
      maxWidth: `${width * LARGEST_SCALE}px`,
      minHeight: `${height * SMALLEST_SCALE}px`,
      maxHeight: `${height * LARGEST_SCALE}px`,
    });
    canvas.append(edges, nodes);
    this.element.replaceChildren(canvas);
  }

  private visibleItems(): Item[] {
    const byIndex = new Map([[0, this.newItem(0, undefined)]]);
    const rests: Item[] = [];
    for (const item of byIndex.values()) {
      for (const child of this.folding.childrenOf(item.index)) {
        if (!byIndex.has(child)) byIndex.set(child, this.newItem(child, item));
        item.children.push(byIndex.get(child)!);
      }
      if (this.folding.hidden(item.index).count === 0) continue;
      rests.push(this.newItem(item.index, item, true));
      item.children.push(rests.at(-1)!);
    }
    return [...byIndex.values(), ...rests];
  }

  private newItem(index: number, parent: Item | undefined, isRest = false): Item {
    const node = this.picture[index];
    const hidden = this.folding.hidden(index);
    const { width, parts } = nodeShape(isRest ? { kind: 'rule', label: `+${numeral(hidden.count)}` } : node);
    const isMarked = isRest ? hidden.isNotable : node.differs || node.kind === 'fork' || node.way !== undefined;
    const element = svg('g', {
      class: `node ${isRest ? 'rest' : node.kind}${isMarked ? ' marked' : ''}`,
      role: 'treeitem',
      tabindex: parent ? -1 : 0,
      'aria-level': Number(parent?.element.getAttribute('aria-level') ?? 0) + 1,
      'aria-label': isRest ? `Show ${hidden.count} more` : spoken(node),
      'aria-expanded': isRest || node.children.length === 0 ? undefined : hidden.count < node.children.length,
    });
    element.append(...parts);
    const item: Item = { index, isRest, element, parent, width, children: [], edges: [], x: 0, y: 0 };
    for (const event of ['pointerenter', 'focus']) element.addEventListener(event, () => this.point(item));
    for (const event of ['pointerleave', 'blur']) element.addEventListener(event, () => this.point(undefined));
    element.addEventListener('keydown', (event) => this.press(event, item));
    element.addEventListener('click', ({ target }) => {
      if ((target as Element).closest('.way')) this.options.onChoose(node.way!.next);
      else this.fold(item);
    });
    return item;
  }

  private point(item: Item | undefined): void {
    const below = new Set(item && [item]);
    for (const { children } of below) for (const child of children) below.add(child);
    for (const other of this.items) {
      for (const element of [other.element, ...other.edges]) element.classList.toggle('lit', below.has(other));
    }
    this.options.onPoint(item && this.picture[item.index]);
  }

  private fold({ index, isRest }: Item): void {
    if (this.picture[index].children.length === 0) return;
    const find = (): Item => this.items.find((item) => item.index === index)!;
    const before = find().element.getBoundingClientRect();
    const { scrollLeft, scrollTop } = this.element;
    if (isRest) this.folding.showMore(index);
    else this.folding.toggle(index);
    this.draw();
    // The node stays where it was, as far as scrolling can make it.
    this.element.scrollTo(scrollLeft, scrollTop);
    const after = find().element.getBoundingClientRect();
    this.element.scrollBy(after.x - before.x, after.y - before.y);
    this.focus(find());
  }

  private press(event: KeyboardEvent, item: Item): void {
    const row = this.items.filter(({ y }) => y === item.y).sort((a, b) => a.x - b.x);
    const moves: Partial<Record<string, Item>> = {
      ArrowUp: item.parent,
      ArrowDown: item.children[0],
      ArrowLeft: row[row.indexOf(item) - 1],
      ArrowRight: row[row.indexOf(item) + 1],
      Home: this.items[0],
    };
    if (event.key === 'Enter' || event.key === ' ') this.fold(item);
    else if (event.key in moves) this.focus(moves[event.key] ?? item);
    else return;
    event.preventDefault();
  }

  private focus(item: Item): void {
    for (const other of this.items) other.element.setAttribute('tabindex', other === item ? '0' : '-1');
    item.element.focus();
  }
}

function spoken({ label, type, way, differs }: PictureNode): string {
  const parts = [type, label.slice(0, 100), way && `way ${way.index + 1} of ${way.count}`, differs && 'differs'];
  return parts.filter(Boolean).join(', ');
}
