/** Gives the symbols of another syntax names that Lark's syntax allows, and keeps them apart. */
export class Names {
  /** The renamings that go beyond case, underscores and a sigil. */
  readonly changes: [original: string, name: string][] = [];
  private readonly given = new Map<string, string>();
  private readonly taken = new Set(['start']);

  /** The rule that a parse starts from may keep the name `start`. No other can have it. */
  startsAt(original: string | undefined): void {
    if (original === 'start') this.given.set('rule start', 'start');
  }

  rule(original: string): string {
    return this.name('rule', original, wordsOf(original).toLowerCase());
  }

  terminal(original: string): string {
    return this.name('terminal', original, wordsOf(original).toUpperCase());
  }

  /** A name for a rule that the original does not have. */
  fresh(wanted: string): string {
    let name = wanted;
    for (let count = 2; this.taken.has(name); count++) name = `${wanted}_${count}`;
    this.taken.add(name);
    return name;
  }

  private name(kind: string, original: string, wanted: string): string {
    let name = this.given.get(`${kind} ${original}`);
    if (name !== undefined) return name;
    this.given.set(`${kind} ${original}`, (name = this.fresh(wanted)));
    const fold = (text: string): string => text.replace(/[^a-z\d]/gi, '').toLowerCase();
    if (fold(name) !== fold(original)) this.changes.push([original, name]);
    return name;
  }
}

/** A name that begins with an underscore would take its symbol out of the tree. */
function wordsOf(original: string): string {
  const words = original
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replaceAll('+', '_plus_')
    .replaceAll('?', '_maybe_')
    .match(/[a-z\d]+/gi);
  if (words === null) return original.length === 1 ? 'underscore' : 'underscores';
  return words.join('_').replace(/^\d/, 'n$&');
}
