/** An explanation as text or CSV. */
import { unknownName } from '../../runtime/options.js';
import type { ExplainedAction, ExplainedCell, ExplainedProduction, Explanation } from './explain.js';

export const EXPLANATION_PARTS = ['productions', 'sets', 'states', 'table'] as const;

export type ExplanationPart = (typeof EXPLANATION_PARTS)[number];

/** A table wider than this is printed as a list. */
const WIDEST_GRID = 120;

type Row = readonly string[];

export function explanationText(
  explanation: Explanation,
  parts: readonly ExplanationPart[] = EXPLANATION_PARTS,
): string {
  return parts.map((part) => TEXTS[checkedPart(part)](explanation).join('\n') + '\n').join('\n');
}

/** One part, with a header row (RFC 4180). */
export function explanationCsv(explanation: Explanation, part: ExplanationPart = 'table'): string {
  return ROWS[checkedPart(part)](explanation)
    .map((row) => `${row.map(csvField).join(',')}\r\n`)
    .join('');
}

function checkedPart(part: ExplanationPart): ExplanationPart {
  if (EXPLANATION_PARTS.includes(part)) return part;
  throw unknownName('part', String(part), EXPLANATION_PARTS);
}

/** `sum: sum • "+" product` */
export function productionText({ rule, symbols }: ExplainedProduction, dot?: number): string {
  const words = dot === undefined ? symbols : symbols.toSpliced(dot, 0, '•');
  return `${rule}: ${words.join(' ') || '(nothing)'}`;
}

const ROWS: Record<ExplanationPart, (explanation: Explanation) => Row[]> = {
  productions: ({ productions }) => [
    ['production', 'rule', 'symbols', 'alias'],
    ...productions.map(({ rule, symbols, alias }, index) => [`${index}`, rule, symbols.join(' '), alias ?? '']),
  ],
  sets: ({ sets }) => [
    ['rule', 'nullable', 'FIRST', 'FOLLOW'],
    ...sets.map(({ rule, nullable, first, follow }) => [rule, yesOrNo(nullable), first.join(' '), follow.join(' ')]),
  ],
  states: ({ states, productions }) => [
    ['state', 'item', 'kernel', 'lookaheads'],
    ...states.flatMap((items, state) =>
      items.map(({ production, dot, kernel, lookaheads }) => [
        `${state}`,
        productionText(productions[production], dot),
        yesOrNo(kernel),
        lookaheads?.join(' ') ?? '',
      ]),
    ),
  ],
  table: ({ symbols, table }) => [
    ['state', ...symbols],
    ...table.map((cells, state) => {
      const texts = new Map(cells.map((cell) => [cell.symbol, cellText(cell)]));
      return [`${state}`, ...symbols.map((symbol) => texts.get(symbol) ?? '')];
    }),
  ],
};

const TEXTS: Record<ExplanationPart, (explanation: Explanation) => string[]> = {
  productions: ({ productions }) => [
    'Productions',
    ...aligned(productions.map((each, i) => [`${i}`, productionText(each) + (each.alias ? ` -> ${each.alias}` : '')])),
  ],
  sets(explanation) {
    const list = explanation.sets.flatMap(({ rule, nullable, first, follow }) => [
      `  ${rule}${nullable ? ' (nullable)' : ''}`,
      `    FIRST   ${first.join(' ')}`,
      `    FOLLOW  ${follow.join(' ')}`,
    ]);
    return ['Rules', ...gridOr(ROWS.sets(explanation), list)];
  },
  states: ({ states, productions }) => [
    'States (+ is a predicted item, and [...] are lookaheads)',
    ...aligned(
      states.flatMap((items, state) =>
        items.map(({ production, dot, kernel, lookaheads }, index) => [
          index === 0 ? `${state}` : '',
          (kernel ? '' : '+ ') +
            productionText(productions[production], dot) +
            (lookaheads?.length ? `  [${lookaheads.join(' ')}]` : ''),
        ]),
      ),
    ),
  ],
  table(explanation) {
    const list = explanation.table.flatMap((cells, state) =>
      groupedByText(cells).map(([text, symbols], index) => [index === 0 ? `${state}` : '', text, symbols.join(' ')]),
    );
    return [
      'Table (s shifts, r reduces, a number is a goto; / parts a conflict, and (...) is what precedence removed)',
      ...gridOr(ROWS.table(explanation), aligned(list)),
    ];
  },
};

function yesOrNo(truth: boolean): string {
  return truth ? 'yes' : 'no';
}

function cellText({ actions, overruled }: ExplainedCell): string {
  const kept = actions.map(actionText).join('/');
  return overruled.length === 0 ? kept : `${kept} (${overruled.map(actionText).join('/')})`.trimStart();
}

function actionText(action: ExplainedAction): string {
  if (action.kind === 'accept') return 'accept';
  if (action.kind === 'reduce') return `r${action.production}`;
  return `${action.kind === 'shift' ? 's' : ''}${action.state}`;
}

function groupedByText(cells: readonly ExplainedCell[]): [text: string, symbols: string[]][] {
  const groups = new Map<string, string[]>();
  for (const cell of cells)
    if (!groups.get(cellText(cell))?.push(cell.symbol)) groups.set(cellText(cell), [cell.symbol]);
  return [...groups];
}

function gridOr(rows: readonly Row[], list: string[]): string[] {
  return widthsOf(rows).reduce((sum, width) => sum + width + 2, 0) <= WIDEST_GRID ? aligned(rows) : list;
}

function widthsOf(rows: readonly Row[]): number[] {
  return (rows[0] ?? []).map((_, column) => rows.reduce((width, row) => Math.max(width, row[column].length), 0));
}

function aligned(rows: readonly Row[]): string[] {
  const widths = widthsOf(rows).slice(0, -1);
  return rows.map((row) => `  ${row.map((text, column) => text.padEnd(widths[column] ?? 0)).join('  ')}`.trimEnd());
}

/** A spreadsheet runs a field that begins like a formula, unless an apostrophe leads. */
function csvField(text: string): string {
  const inert = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
