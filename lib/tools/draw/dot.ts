/** Writes Graphviz's DOT. Users' text gets in only through `markup`, and so stays text. */
import { joinWithin, type PrintOptions } from '../../tree/outline.js';
import { escapeXml, INK, legible, LINE, SANS } from './style.js';

/** An HTML-like label. */
export interface Label {
  readonly html: string;
}

export type Attributes = Readonly<Record<string, string | number | boolean | Label | undefined>>;

export interface TextStyle {
  readonly face?: string;
  readonly size?: number;
  readonly colour?: string;
  readonly longest?: number;
}

/** Graphviz reads `\N` and the like as a node's name, even in HTML. It also refuses an empty element. */
export function markup(text: string, { face, size, colour, longest }: TextStyle = {}): string {
  const escaped = escapeXml(legible(text, longest)).replaceAll('\\', '\\\\') || ' ';
  const style = [face && ` face="${face}"`, size && ` point-size="${size}"`, colour && ` color="${colour}"`].join('');
  return style === '' ? escaped : `<font${style}>${escaped}</font>`;
}

/** Centred lines of markup. */
export function label(...lines: string[]): Label {
  if (lines.length === 1) return { html: lines[0] };
  // A table leaves room between lines, which `<br/>` does not.
  const rows = lines.map((line) => `<tr><td>${line}</td></tr>`).join('');
  return { html: `<table border="0" cellspacing="0" cellpadding="1">${rows}</table>` };
}

export function filled({ fill, stroke }: { readonly fill: string; readonly stroke: string }): Attributes {
  return { fillcolor: fill, color: stroke };
}

export class Dot {
  private readonly lines: string[] = [];
  private nodeCount = 0;

  constructor(
    private readonly name: string,
    graph: Attributes,
    edges: Attributes = {},
  ) {
    const type = { fontname: SANS, fontcolor: INK };
    const box = { shape: 'box', style: 'rounded,filled', margin: '0.12,0.05', width: 0.3, height: 0.3 };
    this.add('graph', { bgcolor: 'white', pad: 0.2, nodesep: 0.25, ranksep: 0.35, ...graph });
    this.add('node', { ...type, fontsize: 12, ...box });
    this.add('edge', { ...type, fontsize: 11, color: LINE, arrowsize: 0.6, ...edges });
  }

  /** Gives the new node's name. */
  node(attributes: Attributes): string {
    const name = `n${this.nodeCount++}`;
    this.add(name, attributes);
    return name;
  }

  edge(from: string, to: string, attributes: Attributes = {}): void {
    this.add(`${from} -> ${to}`, attributes);
  }

  /** Puts nodes side by side, in this order. */
  row(nodes: readonly string[]): void {
    if (nodes.length > 1) this.lines.push(`  { rank=same; ${nodes.join(' -> ')} [style=invis] }\n`);
  }

  text(options: PrintOptions = {}): string {
    return joinWithin([`digraph ${this.name} {\n`, ...this.lines, '}\n'], options);
  }

  private add(subject: string, attributes: Attributes): void {
    const given = Object.entries(attributes).flatMap(([name, value]) =>
      value === undefined ? [] : `${name}=${typeof value === 'object' ? `<${value.html}>` : JSON.stringify(value)}`,
    );
    this.lines.push(`  ${subject}${given.length > 0 ? ` [${given.join(', ')}]` : ''}\n`);
  }
}
