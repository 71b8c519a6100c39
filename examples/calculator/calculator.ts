// Evaluates a tree from the leaves up: npx tsx examples/calculator/calculator.ts [TEXT]
import { readFileSync } from 'node:fs';
import { Discard, Parser, transform, type Token } from 'thicket-parser';

class Calculator {
  private readonly variables = new Map<string, number>();

  start = (shown: number[]): number[] => shown;
  show = ([value]: number[]): number => value;
  number = ([digits]: Token[]): number => Number(digits.value);
  add = ([a, b]: number[]): number => a + b;
  subtract = ([a, b]: number[]): number => a - b;
  multiply = ([a, b]: number[]): number => a * b;
  divide = ([a, b]: number[]): number => a / b;
  raise = ([a, b]: number[]): number => a ** b;
  negate = ([a]: number[]): number => -a;

  assign([name, value]: [Token, number]): typeof Discard {
    this.variables.set(name.value, value);
    return Discard;
  }

  variable([name]: Token[]): number {
    const value = this.variables.get(name.value);
    if (value === undefined) throw new Error(`${name} has no value`);
    return value;
  }
}

const parser = Parser.open(new URL('calculator.lark', import.meta.url));
const tree = parser.parse(process.argv[2] ?? readFileSync(new URL('sample.txt', import.meta.url), 'utf8'));
for (const value of transform<number[]>(tree, new Calculator())) console.log(value);
