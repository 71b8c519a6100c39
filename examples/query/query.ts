// Answers a search once for each of its readings: npx tsx examples/query/query.ts [QUERY]
import { readFileSync } from 'node:fs';
import { Parser, transform, type Token } from 'thicket-parser';

interface Product {
  readonly colour: string;
  readonly kind: string;
  readonly price: number;
}

const STOCK: readonly Product[] = [
  { colour: 'red', kind: 'shirt', price: 15 },
  { colour: 'red', kind: 'shirt', price: 40 },
  { colour: 'red', kind: 'hat', price: 12 },
  { colour: 'blue', kind: 'hat', price: 18 },
  { colour: 'blue', kind: 'hat', price: 30 },
  { colour: 'green', kind: 'sock', price: 5 },
];

const toBrackets = {
  kind: ([kind]: Token[]): string => kind.value,
  colour: ([colour, query]: [Token, string]): string => `(${colour} ${query})`,
  either: ([left, right]: string[]): string => `(${left} or ${right})`,
  under: ([query, price]: [string, Token]): string => `(${query} under ${price})`,
};

const toProducts = {
  kind: ([word]: Token[]): Product[] => STOCK.filter(({ kind }) => word.value.startsWith(kind)),
  colour: ([word, found]: [Token, Product[]]): Product[] => found.filter(({ colour }) => colour === word.value),
  either: ([left, right]: Product[][]): Product[] => [...new Set([...left, ...right])],
  under: ([found, most]: [Product[], Token]): Product[] => found.filter(({ price }) => price < Number(most.value)),
};

const parser = Parser.open(new URL('query.lark', import.meta.url), { ambiguity: 'forest' });
const forest = parser.parse(process.argv[2] ?? readFileSync(new URL('sample.txt', import.meta.url), 'utf8'));

console.log(`Readings: ${forest.count()}`);
for (const tree of forest.trees()) {
  const found = transform<Product[]>(tree, toProducts).map(({ colour, kind, price }) => `${colour} ${kind} ${price}`);
  console.log(`${transform(tree, toBrackets)}\n  ${found.join(', ') || 'nothing'}`);
}
