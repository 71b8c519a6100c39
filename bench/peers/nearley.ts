// With the moo lexer. Lists are left-recursive and use push, since nearley's own `:*` copies a list at each element.
import { createRequire } from 'node:module';
import { LEXICON } from '../workloads.js';
import { DECIMAL, NAME, NUMBER, SPACE, STRING, type Peer } from './peer.js';

const require = createRequire(import.meta.url);
const { Grammar, Parser } = require('nearley');
const moo = require('moo');

interface MooToken {
  readonly type: string;
  readonly value: string;
  readonly offset: number;
  readonly line: number;
  readonly col: number;
}

type Rule = readonly [name: string, symbols: string, action: (parts: never[]) => unknown];

/** Each parse gives the list of all trees. In `symbols`, a word in capitals is a token type. */
function peer(rules: readonly Rule[], terminals: object): Peer {
  const symbolOf = (word: string): unknown => {
    if (/^[A-Z]+$/.test(word)) return { type: word };
    return rules.some(([name]) => name === word) ? word : { literal: word };
  };
  return {
    name: 'nearley',
    setUp() {
      const lexer = moo.compile({ WS: { match: SPACE, lineBreaks: true }, ...terminals });
      const next: () => MooToken | undefined = lexer.next.bind(lexer);
      lexer.next = (): MooToken | undefined => {
        const token = next();
        return token?.type === 'WS' ? next() : token;
      };
      const grammar = Grammar.fromCompiled({
        Lexer: lexer,
        ParserStart: rules[0][0],
        ParserRules: rules.map(([name, body, postprocess]) => ({
          name,
          symbols: body.split(' ').map(symbolOf),
          postprocess,
        })),
      });
      return (text) => new Parser(grammar).feed(text).results;
    },
    fieldsOf: (token: MooToken) => [token.type, token.value, token.offset, token.line, token.col],
  };
}

type Action = (parts: unknown[]) => unknown;

const whole =
  (data: string): Action =>
  (children) => ({ data, children });
const empty =
  (data: string): Action =>
  () => ({ data, children: [] });
const infix =
  (data: string): Action =>
  (parts) => ({ data, children: [parts[0], parts[2]] });
const listAt =
  (data: string, index: number): Action =>
  (parts) => ({ data, children: parts[index] });
const partAt =
  (index: number): Action =>
  (parts) =>
    parts[index];
const firstItem: Action = (parts) => [parts[0]];
const nextItemAt =
  (index: number): Action =>
  (parts) => ((parts[0] as unknown[]).push(parts[index]), parts[0]);

export const json = peer(
  [
    ['value', '{ }', empty('object')],
    ['value', '{ pairs }', listAt('object', 1)],
    ['value', '[ ]', empty('array')],
    ['value', '[ values ]', listAt('array', 1)],
    ['value', 'STRING', whole('string')],
    ['value', 'NUMBER', whole('number')],
    ['value', 'true', empty('true')],
    ['value', 'false', empty('false')],
    ['value', 'null', empty('null')],
    ['pairs', 'pair', firstItem],
    ['pairs', 'pairs , pair', nextItemAt(2)],
    ['values', 'value', firstItem],
    ['values', 'values , value', nextItemAt(2)],
    ['pair', 'STRING : value', infix('pair')],
  ],
  { STRING, NUMBER, MARK: [...'{}[],:'], KEYWORD: ['true', 'false', 'null'] },
);

export const arithmetic = peer(
  [
    ['start', 'lines', listAt('start', 0)],
    ['lines', 'sum ;', firstItem],
    ['lines', 'lines sum ;', nextItemAt(1)],
    ['sum', 'product', partAt(0)],
    ['sum', 'sum + product', infix('add')],
    ['sum', 'sum - product', infix('sub')],
    ['product', 'unary', partAt(0)],
    ['product', 'product * unary', infix('mul')],
    ['product', 'product / unary', infix('div')],
    ['unary', 'atom', partAt(0)],
    ['unary', '- unary', (parts): object => ({ data: 'neg', children: [parts[1]] })],
    ['atom', 'NUMBER', whole('number')],
    ['atom', 'NAME', whole('var')],
    ['atom', '( sum )', partAt(1)],
  ],
  { NUMBER: DECIMAL, NAME, MARK: [...'+-*/();'] },
);

export const english = peer(
  [
    ['start', 'np vp', whole('start')],
    ...['PRON', 'DET NOUN', 'DET ADJ NOUN', 'np pp'].map((symbols): Rule => ['np', symbols, whole('np')]),
    ...['VERB np', 'vp pp'].map((symbols): Rule => ['vp', symbols, whole('vp')]),
    ['pp', 'PREP np', whole('pp')],
  ],
  { WORD: { match: /[a-z]+/, type: moo.keywords(LEXICON) } },
);
