import type { AnyParser } from '../../any-parser.js';
import { explain, type ExplainedCell, type ExplainedItem, type Explanation } from '../explain/explain.js';
import { productionText } from '../explain/print.js';
import { Dot, label, type Label, markup } from './dot.js';
import { FAINT, FORK, INK, RULE, TOKEN } from './style.js';

const LONGEST_ITEM = 70;

/** The LR automaton as DOT: states with their kernel and complete items. States with a conflict are marked. */
export function automatonToDot(parser: AnyParser): string {
  const explanation = explain(parser);
  const { table } = explanation;
  const dot = new Dot('automaton', { rankdir: 'LR', ranksep: 0.3 });
  const names = new Map<number, string>();
  const nameOf = (state: number): string => {
    if (!names.has(state)) names.set(state, dot.node({ shape: 'plain', style: '', label: box(explanation, state) }));
    return names.get(state)!;
  };
  for (const start of parser.grammar.starts.keys()) nameOf(start);
  for (const [state, name] of names) {
    for (const { symbol, actions } of table[state]) {
      const [action] = actions;
      if (action === undefined || !('state' in action)) continue;
      const look = action.kind === 'goto' ? { style: 'dashed', color: RULE.stroke } : {};
      dot.edge(name, nameOf(action.state), { label: label(markup(symbol)), ...look });
    }
  }
  return dot.text(parser.options);
}

function box({ states, table, productions }: Explanation, state: number): Label {
  const symbolsWhere = (test: (cell: ExplainedCell) => boolean): string =>
    table[state]
      .filter(test)
      .map(({ symbol }) => symbol)
      .join(' ');
  const conflicts = symbolsWhere(({ actions }) => actions.length > 1);
  const accepts = table[state].some(({ actions }) => actions[0]?.kind === 'accept');
  const { fill, stroke } = conflicts ? FORK : accepts ? TOKEN : RULE;
  const title = [state, conflicts && `conflict on ${conflicts}`, accepts && 'accepts'].filter(
    (part) => part === 0 || part,
  );

  const row = ({ production, dot, lookaheads }: ExplainedItem): string => {
    const item = markup(productionText(productions[production], dot), { size: 11, longest: LONGEST_ITEM });
    const before = symbolsWhere(({ actions }) => actions.some((a) => 'production' in a && a.production === production));
    const note =
      lookaheads && before
        ? line(markup(`reduce before ${before}`, { size: 9, colour: FAINT, longest: LONGEST_ITEM }))
        : '';
    return line(item) + note;
  };
  const rows = states[state].filter(({ kernel, lookaheads }) => kernel || lookaheads !== null).map(row);
  const head = line(markup(title.join(': '), { colour: INK, size: 11, longest: LONGEST_ITEM }), ` bgcolor="${fill}"`);
  return {
    html: `<table border="1" cellborder="0" cellspacing="0" cellpadding="3" color="${stroke}">${head}${rows.join('')}</table>`,
  };
}

function line(content: string, attributes = ''): string {
  return `<tr><td align="left"${attributes}>${content}</td></tr>`;
}
