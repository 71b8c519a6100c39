/** Plain data without its repeated field names. A list is `[0, ...items]`, and a record `[layout, ...values]`. */
export type Packed = null | boolean | number | string | readonly Packed[];

/** The field names of each kind of record. The first, that of lists, is empty. */
export type Layouts = readonly (readonly string[])[];

export function pack(data: unknown): [Layouts, Packed] {
  const layouts: string[][] = [[]];
  const known = new Map<string, number>();
  function packed(value: unknown): Packed {
    if (typeof value !== 'object' || value === null) return value as Packed;
    if (Array.isArray(value)) return [0, ...value.map(packed)];
    const fields = Object.entries(value).filter(([, field]) => field !== undefined);
    const names = fields.map(([name]) => name);
    if (!known.has(names.join())) known.set(names.join(), layouts.push(names) - 1);
    return [known.get(names.join())!, ...fields.map(([, field]) => packed(field))];
  }
  return [layouts, packed(data)];
}

export function unpack(layouts: Layouts, value: Packed): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (value[0] === 0) return value.slice(1).map((item) => unpack(layouts, item));
  const record: Record<string, unknown> = {};
  layouts[value[0] as number].forEach((name, i) => (record[name] = unpack(layouts, value[i + 1])));
  return record;
}
