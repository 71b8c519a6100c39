/** Keeps the work across a reload. */
import { type Work, workFrom } from './work.js';

const VERSION = 1;

type Shelf = Pick<Storage, 'getItem' | 'setItem'>;

/**
 * `given` is what the command's files held. Edits to them are kept apart from other work, and only until the files
 * change. A browser may refuse storage, even on asking for it, so `shelf` is a function.
 */
export class SavedWork {
  private readonly key: string;
  private readonly base: string;

  constructor(
    private readonly shelf: () => Shelf,
    given?: Work,
  ) {
    this.key = given ? 'thicket-playground-files' : 'thicket-playground';
    this.base = given ? JSON.stringify([given.grammar, given.input]) : '';
  }

  load(): Work | undefined {
    try {
      const { version, base, work } = JSON.parse(this.shelf().getItem(this.key) ?? '{}');
      return version === VERSION && base === this.base ? workFrom(work) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Whether there was room for it. */
  save(work: Work): boolean {
    try {
      this.shelf().setItem(this.key, JSON.stringify({ version: VERSION, base: this.base, work }));
      return true;
    } catch {
      return false;
    }
  }
}
