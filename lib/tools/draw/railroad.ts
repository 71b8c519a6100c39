/** Railroad diagrams of a grammar as it is written. They recurse on brackets, which the reader bounds. */
import type { Railroad, Track } from 'railroad-diagrams';
import { type AnyParser, checkedParser } from '../../any-parser.js';
import { isGroup, isRepeat, printAtom, printExpression, soleItem } from '../../grammar/expressions.js';
import type { Alternative, Definition, Expression, Repeat } from '../../grammar/syntax.js';
import { checkedNames, unknownName } from '../../runtime/options.js';
import { escapeXml, FAINT, INK, legible, RULE, TOKEN } from './style.js';

export interface RailroadOptions {
  /** The rules and terminals to draw. By default all rules, and the grammar's own terminals that have parts. */
  readonly only?: readonly string[];
}

const MARGIN = 16;
const TITLE_HEIGHT = 22;
const TITLE_LETTER_WIDTH = 9;

// The library reckons with letters 8 wide, and rounds the boxes of terminals.
const STYLE = `
.railroad path { fill: none; stroke: ${FAINT}; stroke-width: 1.5 }
.railroad rect { fill: ${RULE.fill}; stroke: ${RULE.stroke}; stroke-width: 1.2 }
.railroad rect[rx] { fill: ${TOKEN.fill}; stroke: ${TOKEN.stroke} }
.railroad rect.paper { fill: white; stroke: none }
.railroad text { font: 13px monospace; fill: ${INK}; text-anchor: middle; white-space: pre }
.railroad text.comment { font: italic 11px monospace; fill: ${FAINT} }
.railroad text.name { font: bold 14px Helvetica, sans-serif; text-anchor: start }
`;

/** One SVG, with a diagram for each definition. */
export async function railroadSvg(parser: AnyParser, options: RailroadOptions = {}): Promise<string> {
  const { grammar } = checkedParser(parser);
  const { only } = checkedNames(options, ['only'], 'option');
  const { default: library } = await import('railroad-diagrams');
  const tracks = new Tracks(library);
  const parts: string[] = [];
  let width = 0;
  let y = MARGIN;
  for (const definition of chosen([...grammar.definitions.rules, ...grammar.definitions.terminals], only)) {
    const params =
      definition.kind === 'rule' && definition.params.length > 0 ? `{${definition.params.join(', ')}}` : '';
    const title = legible(definition.name + params, 80);
    const diagram = library.Diagram(tracks.choice(definition.alternatives)).format(4, 2, 4, 2);
    Object.assign(diagram.attrs, { x: MARGIN, y: y + TITLE_HEIGHT });
    parts.push(`<text class="name" x="${MARGIN}" y="${y + 12}">${escapeXml(title)}</text>\n${diagram}`);
    width = Math.max(width, diagram.attrs.width, title.length * TITLE_LETTER_WIDTH);
    y += TITLE_HEIGHT + diagram.attrs.height + MARGIN;
  }
  width += 2 * MARGIN;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" class="railroad" width="${width}" height="${y}" viewBox="0 0 ${width} ${y}">`,
    `<style>${STYLE}</style>`,
    `<rect class="paper" width="${width}" height="${y}"/>`,
    `${parts.join('')}</svg>\n`,
  ].join('\n');
}

function chosen(definitions: readonly Definition[], only: readonly string[] | undefined): Definition[] {
  const defined = definitions.filter(({ alternatives }) => alternatives.length > 0);
  const hasParts = ({ alternatives }: Definition): boolean => (soleItem(alternatives)?.kind ?? 'repeat') === 'repeat';
  if (only === undefined) {
    const worthDrawing = defined.filter(
      (each) => each.kind === 'rule' || (each.location.source === 0 && hasParts(each)),
    );
    return worthDrawing.sort((a, b) => a.location.source - b.location.source);
  }
  return only.map((name) => {
    const definition = defined.find((each) => each.name === name);
    if (definition) return definition;
    throw unknownName(
      'rule',
      name,
      defined.map((each) => each.name),
    );
  });
}

class Tracks {
  constructor(private readonly library: Railroad) {}

  choice(alternatives: readonly Alternative[]): Track {
    const options = alternatives.map((alternative) => this.sequence(alternative));
    return options.length === 1 ? options[0] : this.library.Choice(0, ...options);
  }

  private sequence({ items, alias }: Alternative): Track {
    const { library } = this;
    const tracks: Track[] = [];
    for (let i = 0; i < items.length; i++) {
      const separator = separatorOf(items[i], items[i + 1]);
      const track = this.track(items[i]);
      tracks.push(separator ? library.OneOrMore(track, this.track(separator)) : track);
      if (separator) i++;
    }
    if (alias !== null) tracks.push(library.Comment(`→ ${legible(alias)}`));
    return tracks.length === 0 ? library.Skip() : library.Sequence(...tracks);
  }

  private track(expression: Expression): Track {
    const { library } = this;
    if (isRepeat(expression)) return this.repeat(expression);
    if (isGroup(expression)) {
      const inside = this.choice(expression.alternatives);
      return expression.kind === 'maybe' ? library.Optional(inside) : inside;
    }
    const text = legible(printAtom(expression));
    return expression.kind === 'rule' || expression.kind === 'template'
      ? library.NonTerminal(text)
      : library.Terminal(text);
  }

  private repeat({ item, operator, min, max }: Repeat): Track {
    const { library } = this;
    if (max === 0) return library.Skip();
    const count = operator === '~' ? library.Comment(`${min === max ? min : `${min} to ${max}`} times`) : undefined;
    const some = max === 1 ? this.track(item) : library.OneOrMore(this.track(item), count);
    return min === 0 ? library.Optional(some) : some;
  }
}

/** The `","` of `x ("," x)*`, which is drawn as one loop with the separator on the way back. */
function separatorOf(item: Expression, next: Expression | undefined): Expression | undefined {
  if (next?.kind !== 'repeat' || next.operator !== '*' || next.item.kind !== 'group') return undefined;
  const [{ items }, ...others] = next.item.alternatives;
  if (others.length > 0 || items.length !== 2 || isGroup(items[0]) || isRepeat(items[0])) return undefined;
  return printExpression(items[1], printAtom) === printExpression(item, printAtom) ? items[0] : undefined;
}
