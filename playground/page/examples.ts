import blocks from '../../examples/blocks/blocks.lark';
import blocksInput from '../../examples/blocks/sample.txt';
import calculator from '../../examples/calculator/calculator.lark';
import calculatorInput from '../../examples/calculator/sample.txt';
import json from '../../examples/json/json.lark';
import jsonInput from '../../examples/json/sample.txt';
import query from '../../examples/query/query.lark';
import queryInput from '../../examples/query/sample.txt';
import { DEFAULT_OPTIONS, type Options, type Work } from '../work.js';

export type Example = readonly [title: string, work: Work];

function work(grammar: string, input: string, options: Partial<Options> = {}): Work {
  return { grammar, input: input.trimEnd(), options: { ...DEFAULT_OPTIONS, ...options } };
}

/** The page opens with the first. */
export const EXAMPLES: readonly Example[] = [
  ['Shop search', work(query, queryInput)],
  ['Calculator', work(calculator, calculatorInput)],
  ['JSON', work(json, jsonInput)],
  ['Indented blocks', work(blocks, blocksInput, { indenter: true })],
];
