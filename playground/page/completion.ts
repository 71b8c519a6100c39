import { autocompletion, type Completion, type CompletionSource } from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import type { Work } from '../work.js';
import type { Runner } from './runner.js';

/** Offers what `parser.complete` allows at the cursor. A terminal that is no string is only named. */
export function completionFrom(runner: Runner, work: () => Work, limitMs: number): Extension {
  const source: CompletionSource = async (context) => {
    const { state, pos, explicit } = context;
    // This makes CodeMirror ask again if the text changes before the answer comes.
    context.addEventListener('abort', () => {}, { onDocChange: true });
    const input = state.sliceDoc(0, pos);
    const answer = await runner.run('complete', { ...work(), input }, { limitMs });
    if (answer.kind !== 'done') return null;
    const { from, suggestions } = answer.value;
    // Unasked, it speaks only in a half-typed keyword or after a blank.
    if (!explicit && from === pos && !input.endsWith(' ')) return null;
    const options = suggestions
      .filter((suggestion) => explicit || suggestion.from === undefined)
      .map(({ terminal, text, from: start = from }): Completion => {
        if (text === undefined) return { label: terminal, detail: 'pattern', apply: input.slice(from) };
        return { label: text, apply: input.slice(from, start) + text };
      });
    return { from, options, filter: false };
  };
  // Nothing is selected at first, so Enter still starts a new line.
  return autocompletion({ override: [source], icons: false, selectOnOpen: false });
}
