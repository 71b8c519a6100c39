/** How one node, and one edge, is drawn. */
import { legible } from '../../lib/tools/draw/style.js';
import type { PictureNode } from '../protocol.js';
import { svg } from './dom.js';
import type { Box } from './layout.js';

export const NODE_HEIGHT = 28;
const LONGEST_LABEL = 22;
/** As in style.css. */
const FONTS = { rule: '550 13px Inter', token: '13px "JetBrains Mono"', small: '600 10px Inter' };

let ruler: CanvasRenderingContext2D | undefined;

function textWidth(text: string, font: string): number {
  ruler ??= document.createElement('canvas').getContext('2d')!;
  ruler.font = `${font}, sans-serif`;
  return ruler.measureText(text).width;
}

export interface Shape {
  /** With all that sticks out. */
  readonly width: number;
  readonly parts: SVGElement[];
}

export function nodeShape({ kind, label, type, way }: Pick<PictureNode, 'kind' | 'label' | 'type' | 'way'>): Shape {
  const text = legible(label.trim() === '' ? JSON.stringify(label) : label, LONGEST_LABEL);
  const width = Math.max(NODE_HEIGHT, textWidth(text, kind === 'token' ? FONTS.token : FONTS.rule) + 22);
  const parts: SVGElement[] = [
    svg('rect', { x: -width / 2, y: -NODE_HEIGHT / 2, width, height: NODE_HEIGHT, rx: kind === 'token' ? 5 : 14 }),
    svg('text', {}, text),
  ];
  const typeText = type && legible(type, LONGEST_LABEL);
  if (typeText) parts.push(svg('text', { class: 'type', y: NODE_HEIGHT / 2 + 10 }, typeText));
  let overhang = 0;
  if (way) {
    const badge = `${way.index + 1} of ${way.count}`;
    const size = textWidth(badge, FONTS.small) + 14;
    overhang = size - 14;
    parts.push(
      svg(
        'g',
        { class: 'way', transform: `translate(${width / 2 + size / 2 - 14} ${-NODE_HEIGHT / 2 - 2})` },
        svg('title', {}, 'Readings part here. Click to take the next way.'),
        svg('rect', { x: -size / 2, y: -9, width: size, height: 18, rx: 9 }),
        svg('text', {}, badge),
      ),
    );
  }
  return { width: Math.max(width + 2 * overhang, textWidth(typeText ?? '', FONTS.small)), parts };
}

/** Edges leave a node in the order of its children, so that the order shows where they cross. */
export function edgePath(parent: Box, child: Box, index: number): string {
  const count = parent.children.length;
  let x = parent.x + (index - (count - 1) / 2) * Math.min(8, 24 / count);
  let y = parent.y + NODE_HEIGHT / 2;
  let path = `M${x} ${y}`;
  for (const stop of [...(child.stem ?? []).filter((passage) => passage.y > parent.y), child]) {
    const top = stop.y - NODE_HEIGHT / 2;
    const bend = (top - y) * 0.55;
    path += `C${x} ${y + bend} ${stop.x} ${top - bend} ${stop.x} ${top}`;
    [x, y] = [stop.x, top + NODE_HEIGHT];
    if (stop !== child) path += `V${y}`;
  }
  return path;
}
