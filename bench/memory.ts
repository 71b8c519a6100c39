import { Parser, type ParserOptions } from 'thicket-parser';
import { CHAIN_GRAMMAR, chainInput, JSON_GRAMMAR, jsonInput } from './workloads.js';

/** Bytes that are still reachable, in the heap and in typed arrays. */
function liveBytes(): number {
  // Typed arrays are given back only by a later collection.
  for (let i = 0; i < 3; i++) globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function keptBy<Result>(make: () => Result): { bytes: number; result: Result } {
  const before = liveBytes();
  const result = make();
  return { bytes: liveBytes() - before, result };
}

export function tree(): string {
  const parser = new Parser(JSON_GRAMMAR);
  const text = jsonInput();
  parser.parse(jsonInput(10_000));
  return `${(keptBy(() => parser.parse(text)).bytes / 1e6).toFixed(1)} MB kept by the tree of 1 MB of JSON`;
}

/** What the parser keeps for its next parse counts too. */
export function forest(engine: ParserOptions['parser']): string {
  const parser = new Parser(CHAIN_GRAMMAR, { parser: engine, ambiguity: 'forest' });
  parser.parse(chainInput(10));
  const { bytes, result } = keptBy(() => parser.parse(chainInput(200)));
  const { packedNodes } = result.size;
  return `${(bytes / packedNodes).toFixed(1)} bytes for each of the ${packedNodes} packed nodes of 200 operands`;
}

/** Measured from inside a parse, at its last token, with handlers that keep nothing. */
export function loop(): string {
  let atLastToken = 0;
  const transformer = {
    $rule: (): null => null,
    NUMBER: ({ value }: { value: string }): null => {
      if (value === '-0') atLastToken = liveBytes();
      return null;
    },
  };
  const parser = new Parser(JSON_GRAMMAR, { transformer });
  const extra = (text: string): number => {
    parser.parse(text);
    const before = liveBytes();
    new Parser(JSON_GRAMMAR, { transformer }).parse(text);
    return atLastToken - before;
  };
  const [small, large] = [1e6, 10e6].map((bytes) => extra(Buffer.from(`[${jsonInput(bytes)}, -0]`).toString()) / 1e3);
  return `${small.toFixed(0)} kB held by a new parser at the end of 1 MB of JSON, and ${large.toFixed(0)} kB at the end of 10 MB`;
}
