/** `a`, `a or b`, `a, b or c`. */
export function listOf(words: readonly string[], conjunction = 'or'): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}

/**
 * The candidate that `word` is most likely a slip for, if one is at most `maxEdits` away.
 * Case, `_` and `-` do not count.
 */
export function nearest(
  word: string,
  candidates: Iterable<string>,
  maxEdits: number = Math.max(1, Math.floor(word.length / 3)),
): string | undefined {
  const fold = (text: string): string => text.toLowerCase().replace(/[_-]/g, '');
  const folded = fold(word);
  let best: string | undefined;
  let fewest = maxEdits + 1;
  for (const candidate of candidates) {
    const other = fold(candidate);
    if (Math.abs(other.length - folded.length) >= fewest) continue;
    const edits = editDistance(folded, other);
    if (edits < fewest) [best, fewest] = [candidate, edits];
  }
  return best;
}

/** Insertions, deletions, replacements and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let twoUp: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], twoUp[j - 2] + 1);
    }
    [twoUp, above] = [above, row];
  }
  return above[b.length];
}
