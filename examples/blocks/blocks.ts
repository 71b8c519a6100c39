// Runs a program from the top down: npx tsx examples/blocks/blocks.ts [TEXT]
import { readFileSync } from 'node:fs';
import { Indenter, interpret, Parser, type Child, type Token } from 'thicket-parser';

/** A handler yields a child to have it evaluated, so it decides which children run, and how often. */
type Steps<Result = void> = Generator<Child, Result, number>;

class Machine {
  private readonly variables = new Map<string, number>();

  *assign([name, value]: [Token, Child]): Steps {
    this.variables.set(name.value, yield value);
  }

  *print([value]: Child[]): Steps {
    console.log(yield value);
  }

  *if([condition, then, otherwise]: Child[]): Steps {
    yield (yield condition) ? then : otherwise;
  }

  *while([condition, body]: Child[]): Steps {
    while (yield condition) yield body;
  }

  *less([a, b]: Child[]): Steps<boolean> {
    return (yield a) < (yield b);
  }

  *add([a, b]: Child[]): Steps<number> {
    return (yield a) + (yield b);
  }

  *subtract([a, b]: Child[]): Steps<number> {
    return (yield a) - (yield b);
  }

  number([digits]: Token[]): number {
    return Number(digits.value);
  }

  string([text]: Token[]): string {
    return text.value.slice(1, -1);
  }

  variable([name]: Token[]): number {
    const value = this.variables.get(name.value);
    if (value === undefined) throw new Error(`${name} has no value`);
    return value;
  }
}

const parser = Parser.open(new URL('blocks.lark', import.meta.url), { postlex: new Indenter() });
const program = parser.parse(process.argv[2] ?? readFileSync(new URL('sample.txt', import.meta.url), 'utf8'));
interpret(program, new Machine());
