import { EditorView } from '@codemirror/view';

const underlined = (colour: string, style = 'wavy'): Record<string, string> => ({
  backgroundImage: 'none',
  textDecoration: `underline ${style} var(${colour})`,
  textDecorationSkipInk: 'none',
  textUnderlineOffset: '4px',
});

const stretch = (percent: number): Record<string, string> => ({
  background: `color-mix(in srgb, var(--fork-line) ${percent}%, transparent)`,
  boxShadow: '0 2px 0 var(--fork-line)',
  padding: '2px 0',
});

/** The colours are variables of style.css, so one theme serves light and dark. */
export const THEME = EditorView.theme({
  '&': { flex: '1', minWidth: '0', color: 'var(--ink)', fontSize: 'var(--code-size)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': {
    fontFamily: 'var(--mono)',
    lineHeight: '1.65',
    fontVariantLigatures: 'none',
    scrollbarWidth: 'thin',
    maskImage: 'linear-gradient(to top, transparent, #000 14px)',
  },
  '.cm-content': { padding: '6px 0 12px', caretColor: 'var(--ink)' },
  '.cm-line': { padding: '0 16px 0 calc(4px + var(--hang))', textIndent: 'calc(-1 * var(--hang))' },
  '.cm-line *': { textIndent: '0' },
  '.cm-gutters': { background: 'var(--surface)', border: 'none', color: 'var(--ghost)' },
  '.cm-lineNumbers .cm-gutterElement': { padding: '0 10px 0 14px', minWidth: '42px' },
  '.cm-placeholder': { color: 'var(--faint)' },
  '.cm-specialChar': { color: 'var(--error)' },

  '.comment': { color: 'var(--faint)' },
  '.mark': { color: 'var(--faint)' },
  '.defined': { color: 'var(--rule-ink)', fontWeight: '650' },
  '.alias': { color: 'var(--rule-ink)' },
  '.terminal, .token': { color: 'var(--token-ink)' },
  '.string, .regex, .number': { color: 'var(--literal)' },
  '.directive': { color: 'var(--directive)' },

  '.stretch-1': stretch(10),
  '.stretch-2': stretch(20),
  '.stretch-3': stretch(32),
  '.pointed': { background: 'var(--lit)', padding: '2px 0' },
  '.pointed-line': { background: 'var(--lit-line)' },
  '.competing': { background: 'var(--fork-fill)', boxShadow: 'inset 2px 0 var(--fork-line)' },

  '.cm-lintRange-error': underlined('--error'),
  '.cm-lintRange-warning': underlined('--fork-line'),
  '.cm-lintRange-info': underlined('--faint', 'dotted'),
  '.cm-lintPoint-error:after': { borderBottomColor: 'var(--error)' },
  '.cm-tooltip': {
    background: 'var(--surface)',
    border: '1px solid var(--line)',
    borderRadius: '8px',
    boxShadow: 'var(--shadow)',
    overflow: 'hidden',
  },
  '.cm-diagnostic': { font: '13px/1.45 var(--sans)', padding: '8px 12px', maxWidth: 'min(440px, 85vw)' },
  '.cm-diagnostic-error': { borderLeft: '3px solid var(--error)' },
  '.cm-diagnostic-warning': { borderLeft: '3px solid var(--fork-line)' },
  '.cm-diagnostic-info': { borderLeft: '3px solid var(--faint)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { fontFamily: 'var(--mono)', padding: '4px', minWidth: '160px' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '4px 8px', borderRadius: '5px' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--lit)', color: 'var(--ink)' },
  '.cm-completionMatchedText': { textDecoration: 'none', fontWeight: '700' },
  '.cm-completionDetail': { font: '11px var(--sans)', color: 'var(--faint)', marginLeft: '12px' },
});
