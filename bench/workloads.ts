// Seeded inputs, and their grammars. All inputs are ASCII.
import { readFileSync } from 'node:fs';

/** A linear congruential generator, of which only the high bits are used. */
class Random {
  constructor(private state: number) {}

  fraction(): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return this.state / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  int(low: number, high: number): number {
    return low + Math.floor(this.fraction() * (high - low + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.int(0, items.length - 1)];
  }

  some<Item>(fewest: number, most: number, make: () => Item): Item[] {
    return Array.from({ length: this.int(fewest, most) }, make);
  }
}

/** One flat string, as if read from a file; a rope would tax whoever touched it first. */
function flat(text: string): string {
  return Buffer.from(text, 'latin1').toString('latin1');
}

export const JSON_GRAMMAR = readFileSync(new URL('../examples/json/json.lark', import.meta.url), 'utf8');

const WORDS = `order parcel river window signal garden copper market letter engine harbor meadow ticket bridge
  lantern pepper violet summit anchor basket of and to in with`.split(/\s+/);

/** An indented API response: records with nested objects, arrays, escapes and every kind of scalar. */
export function jsonInput(bytes = 1_000_000): string {
  const random = new Random(1);
  const word = (): string => random.pick(WORDS);
  const two = (low: number, high: number): string => String(random.int(low, high)).padStart(2, '0');
  const record = (id: number): object => ({
    id,
    uuid: random.some(24, 24, () => random.int(0, 15).toString(16)).join(''),
    name: random.some(2, 3, word).join(' '),
    email: `${word()}.${word()}@example.com`,
    active: random.chance(0.7),
    parent: random.chance(0.5) ? null : random.int(1, 99999),
    created: `20${two(10, 25)}-${two(1, 12)}-${two(1, 28)}T${two(0, 23)}:${two(0, 59)}:00Z`,
    weight: random.chance(0.1) ? Number(`${random.int(1, 99)}e-12`) : random.int(0, 99999) / 100,
    note:
      random.some(3, 20, word).join(' ') + random.pick(['', '', '', '\nsecond line', ' "quoted"', ' café', ' a\\b']),
    tags: random.some(0, 5, word),
    address: {
      street: `${random.int(1, 999)} ${word()} road`,
      city: word(),
      geo: [random.int(-9e6, 9e6) / 1e5, random.int(-18e6, 18e6) / 1e5],
    },
    items: random.some(0, 4, () => ({
      sku: `${word()}-${random.int(100, 999)}`,
      qty: random.int(1, 20),
      price: random.int(50, 50000) / 100,
      options: random.chance(0.7) ? {} : { gift: random.chance(0.5) },
    })),
  });
  const records: string[] = [];
  for (let size = 0; size < bytes; size += records[records.length - 1].length + 2) {
    records.push(
      JSON.stringify(record(records.length + 1), null, 2)
        .replace(/^/gm, '  ')
        .replaceAll('é', '\\u00e9'),
    );
  }
  return flat(`[\n${records.join(',\n')}\n]\n`);
}

export const ARITHMETIC_GRAMMAR = String.raw`
start: (sum ";")+
?sum: product | sum "+" product -> add | sum "-" product -> sub
?product: unary | product "*" unary -> mul | product "/" unary -> div
?unary: atom | "-" unary -> neg
?atom: NUMBER -> number | NAME -> var | "(" sum ")"
NUMBER: /[0-9]+(?:\.[0-9]+)?/
NAME: /[a-z_][a-z0-9_]*/
%ignore /[ \t\r\n]+/
`;

/** One `expression;` to a line, with brackets up to four deep. */
export function arithmeticInput(bytes = 200_000): string {
  const random = new Random(2);
  const chain = (operators: string[], operand: () => string): string =>
    random.some(1, 3, operand).reduce((left, right) => `${left} ${random.pick(operators)} ${right}`);
  const atom = (depth: number): string => {
    const kind = random.fraction();
    if (kind < 0.18 && depth < 4) return `(${sum(depth + 1)})`;
    if (kind < 0.5) return random.pick(['x', 'y', 'n', 'rate', 'total', 'width', 'dx_1', 'offset']);
    return kind < 0.85 ? String(random.int(0, 999)) : `${random.int(0, 99)}.${random.int(1, 99)}`;
  };
  const unary = (depth: number): string => (random.chance(0.08) ? '-' : '') + atom(depth);
  const sum = (depth: number): string => chain(['+', '-'], () => chain(['*', '/'], () => unary(depth)));
  let text = '';
  while (text.length < bytes) text += `${sum(0)};\n`;
  return flat(text);
}

export const LEXICON = {
  DET: ['the', 'a', 'every', 'some'],
  ADJ: ['old', 'small', 'red', 'quiet'],
  NOUN: ['man', 'woman', 'dog', 'telescope', 'hill', 'park', 'garden', 'book', 'river', 'house'],
  PRON: ['she', 'he', 'they'],
  VERB: ['saw', 'found', 'watched', 'followed'],
  PREP: ['with', 'on', 'in', 'near', 'behind'],
};

const WORD_CLASSES = Object.entries(LEXICON).map(([type, words]) => `${type}: /(?:${words.join('|')})\\b/`);

export const ENGLISH_GRAMMAR = `
start: np vp
np: PRON | DET NOUN | DET ADJ NOUN | np pp
vp: VERB np | vp pp
pp: PREP np
${WORD_CLASSES.join('\n')}
%ignore " "
`;

/** Subject, verb, object and up to three prepositional phrases: from 1 to 14 readings each. */
export function englishInputs(count = 2000): string[] {
  const random = new Random(6);
  const words = (...types: (keyof typeof LEXICON)[]): string =>
    types.map((type) => random.pick(LEXICON[type])).join(' ');
  const noun = (): string => (random.chance(0.3) ? words('DET', 'ADJ', 'NOUN') : words('DET', 'NOUN'));
  return Array.from({ length: count }, () => {
    const clause = [random.chance(0.4) ? words('PRON') : noun(), words('VERB'), noun()];
    return flat([...clause, ...random.some(0, 3, () => `${words('PREP')} ${noun()}`)].join(' '));
  });
}

export const CHAIN_GRAMMAR = 'start: e\ne: e "+" e | N\nN: /[0-9]+/\n';

export function chainInput(operands: number): string {
  return flat(Array.from({ length: operands }, (_, i) => i + 1).join('+'));
}
