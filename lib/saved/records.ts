/** Plain data without its repeated field names. A list is `[0, ...items]`, and a record `[layout, ...values]`. */
type Packed = null | boolean | number | string | readonly Packed[];

/** The field names of each kind of record. The first, that of lists, is empty. */
type Layouts = readonly (readonly string[])[];

/** Gives the index of a list in `pool`, and adds it there the first time. */
export function interner<Item>(pool: Item[][]): (list: Item[]) => number {
  const known = new Map<string, number>();
  return (list) => {
    if (!known.has(list.join())) known.set(list.join(), pool.push(list) - 1);
    return known.get(list.join())!;
  };
}

/** The JSON text of `[layouts, packed]`. */
export function pack(data: object): string {
  const layouts: string[][] = [[]];
  const indexOf = interner(layouts);
  function packed(value: unknown): Packed {
    if (typeof value !== 'object' || value === null) return value as Packed;
    if (Array.isArray(value)) return [0, ...value.map(packed)];
    const fields = Object.entries(value).filter(([, field]) => field !== undefined);
    return [indexOf(fields.map(([name]) => name)), ...fields.map(([, field]) => packed(field))];
  }
  return JSON.stringify([layouts, packed(data)]);
}

export function unpack(text: string): unknown {
  const [layouts, data]: [Layouts, Packed] = JSON.parse(text);
  // In place and without callbacks, since it mostly runs once, before it is optimised.
  function unpacked(value: unknown[]): unknown {
    const layout = value.shift() as number;
    for (let i = 0; i < value.length; i++) if (Array.isArray(value[i])) value[i] = unpacked(value[i] as unknown[]);
    if (layout === 0) return value;
    const record: Record<string, unknown> = {};
    for (let i = 0; i < value.length; i++) record[layouts[layout][i]] = value[i];
    return record;
  }
  return unpacked(data as unknown[]);
}
