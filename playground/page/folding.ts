import type { Picture } from '../protocol.js';

/** A picture of more nodes opens collapsed, about so many leaves wide. */
const MOST_UNFOLDED = 72;
const OPENING_COLUMNS = 12;
/** How many children of a long list are shown at first. */
const BATCH = 5;

/** Which part of a picture is shown: for each open node, how many of its children. */
export class Folding {
  private readonly shown = new Map<number, number>();
  /** The nodes at or above a place where readings part or differ. */
  private readonly notable = new Set<number>();

  constructor(private readonly picture: Picture) {
    for (let index = picture.length - 1; index >= 0; index--) {
      const { way, differs, kind, children } = picture[index];
      if (way || differs || kind === 'fork' || children.some((child) => this.notable.has(child)))
        this.notable.add(index);
    }
    if (picture.length > MOST_UNFOLDED) this.openSome();
    else picture.forEach(({ children }, index) => this.shown.set(index, children.length));
  }

  childrenOf(index: number): readonly number[] {
    return this.picture[index].children.slice(0, this.shown.get(index) ?? 0);
  }

  /** The children that are not shown. */
  hidden(index: number): { count: number; isNotable: boolean } {
    const hidden = this.picture[index].children.slice(this.shown.get(index) ?? 0);
    return { count: hidden.length, isNotable: hidden.some((child) => this.notable.has(child)) };
  }

  toggle(index: number): void {
    if (!this.shown.delete(index)) this.showMore(index);
  }

  /** Each call doubles what is shown of a long list. */
  showMore(index: number): void {
    this.shown.set(index, Math.max(BATCH, 2 * (this.shown.get(index) ?? 0)));
  }

  /** Opens the way to what is notable, and then from the left down to tokens, until the picture fills a pane. */
  private openSome(): void {
    let columns = 1;
    for (const isWanted of [(index: number) => this.notable.has(index), () => true]) {
      const seen = new Set<number>();
      for (const todo = [0]; todo.length > 0 && this.shown.size < MOST_UNFOLDED;) {
        const index = todo.pop()!;
        if (seen.has(index) || !isWanted(index)) continue;
        seen.add(index);
        const { length } = this.picture[index].children;
        if (length > 0 && !this.shown.has(index) && (length === 1 || columns < OPENING_COLUMNS)) {
          this.showMore(index);
          columns += Math.min(length - 1, BATCH);
        }
        todo.push(...this.childrenOf(index).toReversed());
      }
    }
  }
}
