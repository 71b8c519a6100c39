import assert from 'node:assert/strict';
import { Parser, type ParserOptions, type Token, type Step } from 'thicket-parser';
import * as chevrotain from './peers/chevrotain.js';
import * as nearley from './peers/nearley.js';
import type { Peer } from './peers/peer.js';
import * as peggy from './peers/peggy.js';
import { race } from './timing.js';
import * as workloads from './workloads.js';

type Engine = ParserOptions['parser'];

/** Every name, and every token with its place. */
function shapeOf(tree: unknown, fieldsOf: Peer['fieldsOf']): string {
  const { data, children } = tree as { data: string; children?: unknown[] };
  if (!children) return fieldsOf(tree as never).join('|');
  return `(${data} ${children.map((child) => shapeOf(child, fieldsOf)).join(' ')})`;
}

const ourFields = (token: Token): unknown[] => [token.type, token.value, token.startPos, token.line, token.column];

function ratios(ours: () => unknown, peers: readonly Peer[], theirs: readonly (() => unknown)[]): string {
  const [ourTime, ...theirTimes] = race([ours, ...theirs]);
  const beside = peers.map(({ name }, i) => `${(ourTime / theirTimes[i]).toFixed(2)} of ${name}`);
  return `${beside.join(', ')} (${ourTime.toFixed(1)} ms)`;
}

function besidePeers(grammar: string, text: string, engine: Engine, peers: readonly Peer[]): string {
  const parser = new Parser(grammar, { parser: engine });
  const theirs = peers.map((peer) => {
    const parse = peer.setUp();
    const same = shapeOf([parse(text)].flat()[0], peer.fieldsOf) === shapeOf(parser.parse(text), ourFields);
    assert.ok(same, `${peer.name} builds another tree`);
    return () => parse(text);
  });
  return ratios(() => parser.parse(text), peers, theirs);
}

/** Earley runs beside the other general parser, and the rest beside the deterministic ones. */
export function json(engine: Engine): string {
  const peers = engine === 'earley' ? [nearley.json] : [peggy.json, chevrotain.json];
  return besidePeers(workloads.JSON_GRAMMAR, workloads.jsonInput(), engine, peers);
}

export function arithmetic(engine: Engine): string {
  const peers = engine === 'earley' ? [nearley.arithmetic] : [peggy.arithmetic, chevrotain.arithmetic];
  return besidePeers(workloads.ARITHMETIC_GRAMMAR, workloads.arithmeticInput(), engine, peers);
}

/** All readings of many short sentences. */
export function english(engine: Engine): string {
  const sentences = workloads.englishInputs();
  const parser = new Parser(workloads.ENGLISH_GRAMMAR, { parser: engine, ambiguity: 'explicit' });
  const counter = new Parser(workloads.ENGLISH_GRAMMAR, { parser: engine, ambiguity: 'forest' });
  const parse = nearley.english.setUp();
  for (const text of sentences) assert.equal(Number(counter.parse(text).count()), (parse(text) as unknown[]).length);
  const ours = (): void => sentences.forEach((text) => parser.parse(text));
  return ratios(ours, [nearley.english], [() => sentences.forEach((text) => parse(text))]);
}

/** How the time grows when a right-recursive input grows tenfold, and when the worst case doubles. */
export function growth(engine: Engine): string {
  const factor = (grammar: string, small: number, large: number): string => {
    const parser = new Parser(grammar, { parser: engine, ambiguity: 'forest' });
    const [before, after] = race([small, large].map((size) => () => parser.parse('x'.repeat(size))));
    return (after / before).toFixed(1);
  };
  const right = factor('start: a\na: "x" a | "x"', 20_000, 200_000);
  const worst = factor('start: s\ns: s s s | s s | "x"', 50, 100);
  return `right recursion ${right} times (linear is 10), worst case ${worst} times (cubic is 8)`;
}

/** Parsing a chain of 60 operands, which has 4e32 trees, and building its ten best. */
export function tenBest(): string {
  const parser = new Parser('start: e\ne: e "+" e | N\nN: /\\d/', { ambiguity: 'forest' });
  const text = Array(60).fill('1').join('+');
  const scores = [undefined, ({ children }: Step): number => -(children[0].span?.endPos ?? 0)];
  const [byPriority, byScore] = race(
    scores.map((score) => () => {
      const ranked = parser.parse(text).ranked(score);
      for (let rank = 0; rank < 10; rank++) assert.ok(!ranked.next().done);
    }),
  );
  return `${byPriority.toFixed(0)} ms by priorities, ${byScore.toFixed(0)} ms by a score function`;
}
