import { button, byId, html, icon, setContent } from './dom.js';

const SHOWN_MS = 8000;

let timer: ReturnType<typeof setTimeout> | undefined;

/** A passing message. Bad news stays until it is dismissed. */
export function toast(message: string, { undo, isBad }: { undo?: () => void; isBad?: boolean } = {}): void {
  const close = (): void => setContent(byId('toast'));
  const undoAndClose = (): void => {
    close();
    undo?.();
  };
  const dismiss = button({ class: 'quiet', 'aria-label': 'Dismiss' }, close, icon('close'));
  setContent(byId('toast'), html('p', {}, message), undo && button({}, undoAndClose, 'Undo'), dismiss);
  clearTimeout(timer);
  if (!isBad) timer = setTimeout(close, SHOWN_MS);
}
