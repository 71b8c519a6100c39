/** The most texts that shrinking one input tries. */
const MAX_TRIES = 1500;

/** A word, a run of blanks, or any other character. */
const CHUNK = /[\p{L}\p{N}_]+|\s+|[^]/gu;

/**
 * Cuts stretches out of a text for as long as it `holds`: whole words first, then characters within words.
 * Blanks that only help the eye stay. Yields the best text so far after each try.
 */
export function* shrink(text: string, holds: (text: string) => boolean): Generator<string, void> {
  const tried = new Set<string>();
  for (let shrunk = true; shrunk;) {
    shrunk = false;
    for (const smaller of cutsOf(text)) {
      if (tried.has(smaller)) continue;
      if (tried.add(smaller).size > MAX_TRIES) return;
      shrunk = holds(smaller);
      if (shrunk) text = smaller;
      yield text;
      if (shrunk) break;
    }
  }
}

function* cutsOf(text: string): Generator<string, void> {
  if (text.trim() !== text) yield* [text.trim(), text.trimStart(), text.trimEnd()].filter((each) => each !== text);
  const chunks: string[] = text.match(CHUNK) ?? [];
  const without = (from: number, to: number, filler: string = ''): string =>
    chunks.slice(0, from).join('') + filler + chunks.slice(to).join('');
  // Halving reaches far in a long text; the last sizes are all tried.
  for (let size = chunks.length; size > 0; size = size > 12 ? Math.max(12, size >> 1) : size - 1) {
    for (let from = 0; from + size <= chunks.length; from += Math.max(1, size >> 3)) {
      if (size > 1 || chunks[from] !== ' ') yield without(from, from + size);
    }
  }
  for (const [index, chunk] of chunks.entries()) {
    const characters = [...chunk];
    for (let size = characters.length - 1; size > 0; size = size > 6 ? size >> 1 : size - 1) {
      for (let from = 0; from + size <= characters.length; from++) {
        yield without(index, index + 1, characters.toSpliced(from, size).join(''));
      }
    }
  }
}
