/** The colours and type that all pictures share. */
export const INK = '#1f2933';
export const FAINT = '#616e7c';
export const LINE = '#8793a0';

export const RULE = { fill: '#e8f0fb', stroke: '#5b84c4' } as const;
export const TOKEN = { fill: '#e9f6ec', stroke: '#58a06c' } as const;
/** Where readings part, and conflicts. */
export const FORK = { fill: '#ffe8c2', stroke: '#d97706' } as const;

/** For readings, in turn. */
export const READINGS = [
  '#c2410c',
  '#0369a1',
  '#86198f',
  '#15803d',
  '#db2777',
  '#a16207',
  '#4f46e5',
  '#0d9488',
] as const;

export const SANS = 'Helvetica';
export const MONO = 'Courier';

/** The most characters of one text that a picture shows. */
const LONGEST = 40;

const ESCAPES: Partial<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** A text on one line, with escapes for what cannot be seen or is not allowed in XML. */
export function legible(text: string, longest: number = LONGEST): string {
  const characters = [...text.slice(0, 2 * longest + 2)];
  const kept = characters.length > longest ? `${characters.slice(0, longest - 1).join('')}…` : text;
  return kept.replace(
    /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\ufffe\uffff]/gu,
    (unit) => ESCAPES[unit] ?? `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function escapeXml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;');
}
