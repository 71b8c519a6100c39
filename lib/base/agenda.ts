import { IntList } from './ints.js';

/** Work that waits at later positions of the input. Tokens may differ in length, so there may be several. */
export class Agenda {
  /** Descending, so that the nearest is last. */
  private readonly positions = new IntList();
  /** One for each position, and beyond those the spare ones. */
  private readonly lists: IntList[] = [];

  get size(): number {
    return this.positions.length;
  }

  get nearest(): number {
    return this.positions.at(this.positions.length - 1);
  }

  clear(): void {
    this.positions.clear();
  }

  /** The list of what waits at `position`. */
  at(position: number): IntList {
    const { positions, lists } = this;
    let index = positions.length;
    while (index > 0 && positions.at(index - 1) < position) index--;
    if (index > 0 && positions.at(index - 1) === position) return lists[index - 1];

    if (lists.length === positions.length) lists.push(new IntList());
    const list = lists[positions.length];
    for (let at = positions.length; at > index; at--) lists[at] = lists[at - 1];
    positions.insert(index, position);
    lists[index] = list;
    list.clear();
    return list;
  }

  /** Takes the list of the nearest position, in exchange for one that the caller is done with. */
  take(spare: IntList): IntList {
    this.positions.pop();
    const list = this.lists[this.positions.length];
    this.lists[this.positions.length] = spare;
    return list;
  }
}
