import assert from 'node:assert/strict';
import { GCProfiler } from 'node:v8';
import { Parser, type ParserOptions } from 'thicket-parser';
import { race } from './timing.js';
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

/** No parser can build a large tree faster than the system hands out the pages for it. */
export function fresh(): string {
  const [bytes, page] = [100e6, 4096];
  const [time] = race([
    () => {
      const memory = new Uint8Array(bytes);
      for (let at = 0; at < bytes; at += page) memory[at] = 1;
    },
  ]);
  return `${time.toFixed(0)} ms to touch each page of 100 MB of fresh memory`;
}

/** Bytes taken from the heap, or for typed arrays, whether or not they were collected again. */
function allocatedBy(task: () => unknown): number {
  const profiler = new GCProfiler();
  const before = liveBytes();
  profiler.start();
  task();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  const collected = profiler
    .stop()
    .statistics.map(
      ({ beforeGC, afterGC }) => beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
    );
  return collected.reduce((sum, bytes) => sum + bytes, heapUsed + arrayBuffers - before);
}

/** With every rule spliced and every token dropped the result is empty, so what is left is the loop's own. */
export function loop(): string {
  const grammar = JSON_GRAMMAR.replace(/ *-> \w+/g, '').replace(
    /\??\b(value|object|pair|array|STRING|NUMBER)\b/g,
    '_$1',
  );
  const parser = new Parser(grammar);
  const texts = [1e6, 10e6].map((bytes) => jsonInput(bytes));
  for (let warmUp = 0; warmUp < 5; warmUp++) assert.deepEqual(parser.parse(texts[0]).children, []);
  const [small, large] = texts.map((text) => (allocatedBy(() => parser.parse(text)) / 1e3).toFixed(0));
  return `${small} kB allocated besides the result for 1 MB of JSON, and ${large} kB for 10 MB`;
}
