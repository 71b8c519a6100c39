import type { Picture } from '../protocol.js';

const LONGEST_INPUT = 120;
const MOST_PHRASES = 20;

export interface Piece {
  readonly text: string;
  readonly kind: 'text' | 'bracket' | 'difference';
}

/** A reading on one line: the input, with brackets around each phrase. Nothing if the input is too long for that. */
export function bracketed(picture: Picture, input: string): Piece[] {
  if (input.length > LONGEST_INPUT) return [];
  const keyOf = ({ range }: Picture[number]): string => `${range?.from} ${range?.to}`;
  const plain = new Set([picture[0], ...picture.filter(({ kind }) => kind === 'token')].map(keyOf));
  const phrases = new Map<string, Picture[number]>();
  for (const node of picture) {
    const key = keyOf(node);
    if (node.range && !plain.has(key) && !phrases.get(key)?.differs) phrases.set(key, node);
  }
  if (phrases.size > MOST_PHRASES) return [];
  const marks = [...phrases.values()].flatMap(({ range, differs }) => {
    const { from, to } = range!;
    const kind = differs ? ('difference' as const) : ('bracket' as const);
    return [
      { at: from, other: to, opens: 1, piece: { text: '[', kind } },
      { at: to, other: from, opens: 0, piece: { text: ']', kind } },
    ];
  });
  marks.sort((a, b) => a.at - b.at || a.opens - b.opens || b.other - a.other);

  const pieces: Piece[] = [];
  let done = 0;
  for (const { at, piece } of [...marks, { at: input.length, piece: undefined }]) {
    if (at > done) pieces.push({ text: input.slice(done, at), kind: 'text' });
    if (piece) pieces.push(piece);
    done = at;
  }
  return pieces;
}
