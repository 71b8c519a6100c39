import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import { type Extension, StateEffect, StateField, Transaction } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, highlightSpecialChars, keymap } from '@codemirror/view';
import { lineNumbers } from '@codemirror/view';
import type { Problem, Range } from '../protocol.js';
import { THEME } from './editor-theme.js';

/** Marks that are set and cleared together. Earlier layers are drawn inside later ones. */
const LAYERS = ['tokens', 'pointed', 'stretches', 'competing'] as const;

export interface Mark extends Range {
  /** A class of the theme. */
  readonly style: string;
  readonly isLine?: boolean;
}

const setLayer = StateEffect.define<{ layer: (typeof LAYERS)[number]; marks: DecorationSet }>();

const layers = LAYERS.map((name) =>
  StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { effects, changes }) =>
      effects.find((effect) => effect.is(setLayer) && effect.value.layer === name)?.value.marks ?? marks.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  }),
);

/** Left to type over a selection, Chrome carries its colour along in an inline style, which a strict policy refuses. */
const typingOverSelection = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== 'insertText' || data === null || view.state.selection.main.empty) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
    return true;
  },
});

export class Editor {
  private readonly view: EditorView;
  private isNew = true;

  constructor(host: HTMLElement, label: string, onChange: () => void, extensions: Extension) {
    // In a shadow root CodeMirror adopts its styles. Elsewhere it writes a <style>, which a strict policy refuses.
    const root = host.attachShadow({ mode: 'open' });
    this.view = new EditorView({
      root,
      parent: root,
      extensions: [
        extensions,
        layers,
        typingOverSelection,
        THEME,
        lineNumbers(),
        EditorView.lineWrapping,
        highlightSpecialChars(),
        history(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        EditorView.contentAttributes.of({ 'aria-label': label }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Each text but the first can be undone, as one step. */
  set text(insert: string) {
    const annotations = [isolateHistory.of('full'), Transaction.addToHistory.of(!this.isNew)];
    this.isNew = false;
    if (insert === this.text) return;
    const { length } = this.view.state.doc;
    this.view.dispatch({ changes: { from: 0, to: length, insert }, annotations });
  }

  mark(layer: (typeof LAYERS)[number], marks: readonly Mark[]): void {
    const { doc } = this.view.state;
    const ranges = marks.flatMap(({ from, to, style, isLine }) => {
      if (to > doc.length) return [];
      if (isLine) return Decoration.line({ class: style }).range(doc.lineAt(from).from);
      return from < to ? Decoration.mark({ class: style }).range(from, to) : [];
    });
    this.view.dispatch({ effects: setLayer.of({ layer, marks: Decoration.set(ranges, true) }) });
  }

  underline(problems: readonly Problem[]): void {
    const diagnostics = problems.flatMap(({ range, severity, message, details }) =>
      range ? { ...this.widened(range), severity, message: details ? `${message}\n${details}` : message } : [],
    );
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  /** Scrolls the editor, and never the page, which would move what the user points at. */
  reveal(pos: number): void {
    const { scrollDOM, state } = this.view;
    const { top, bottom } = this.view.lineBlockAt(Math.min(pos, state.doc.length));
    const isHidden = top < scrollDOM.scrollTop || bottom > scrollDOM.scrollTop + scrollDOM.clientHeight;
    if (isHidden) scrollDOM.scrollTop = top - scrollDOM.clientHeight / 3;
  }

  goTo(pos: number): void {
    this.view.dispatch({ selection: { anchor: Math.min(pos, this.view.state.doc.length) }, scrollIntoView: true });
    this.view.focus();
  }

  /** `line:column` */
  placeOf(pos: number): string {
    const line = this.view.state.doc.lineAt(Math.min(pos, this.view.state.doc.length));
    return `${line.number}:${pos - line.from + 1}`;
  }

  line(number: number): Range {
    return this.view.state.doc.line(number);
  }

  private widened(range: Range): Range {
    const { state } = this.view;
    const [from, to] = [range.from, range.to].map((pos) => Math.min(pos, state.doc.length));
    if (from < to) return { from, to };
    return { from, to: from + /^(?:%?[\p{L}\p{N}_]+|.|)/u.exec(state.sliceDoc(from, from + 80))![0].length };
  }
}
