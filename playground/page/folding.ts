import type { Picture } from '../protocol.js';

/** About how many nodes a picture opens with. */
const OPENING_NODES = 48;
/** How many children of a long list are shown at a time. */
const BATCH = 10;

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
    const visible = new Set([0]);
    const isSmall = picture.length <= 1.5 * OPENING_NODES;
    for (const isWanted of [(index: number) => this.notable.has(index), () => true]) {
      for (const index of visible) {
        const { children } = picture[index];
        if (this.shown.has(index) || !isWanted(index) || (!isSmall && visible.size >= OPENING_NODES)) continue;
        this.shown.set(index, isSmall ? children.length : BATCH);
        for (const child of this.childrenOf(index)) visible.add(child);
      }
    }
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
}
