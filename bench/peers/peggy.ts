// No packrat cache, and lines come from a forward cursor, which is faster than Peggy's own location().
import peggy from 'peggy';
import type { Token } from 'thicket-parser';
import type { Peer } from './peer.js';

const TOKENS = String.raw`{
  let line = 1, lineStart = 0, newline = input.indexOf('\n');
  function token(type, value) {
    const startPos = offset();
    while (newline !== -1 && newline < startPos) {
      line++;
      lineStart = newline + 1;
      newline = input.indexOf('\n', lineStart);
    }
    return { type, value, startPos, endPos: startPos + value.length, line, column: startPos - lineStart + 1 };
  }
}`;

function peer(rules: string): Peer {
  return {
    name: 'Peggy',
    setUp: () => peggy.generate(`${TOKENS}\n${rules}\n_ "space" = [ \\t\\r\\n]*`).parse,
    fieldsOf: (token: Token) => [token.type, token.value, token.startPos, token.line, token.column],
  };
}

export const json = peer(String.raw`
start = _ @value _
value = t:STRING { return { data: 'string', children: [t] }; }
  / t:NUMBER { return { data: 'number', children: [t] }; }
  / "{" _ children:pair|.., _ "," _| _ "}" { return { data: 'object', children }; }
  / "[" _ children:value|.., _ "," _| _ "]" { return { data: 'array', children }; }
  / data:("true" / "false" / "null") { return { data, children: [] }; }
pair = k:STRING _ ":" _ v:value { return { data: 'pair', children: [k, v] }; }
STRING "string" = s:$('"' [^"\\\x00-\x1f]* ("\\" (["\\/bfnrt] / "u" [0-9a-fA-F]|4|) [^"\\\x00-\x1f]*)* '"')
  { return token('STRING', s); }
NUMBER "number" = s:$("-"? ("0" / [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)?) { return token('NUMBER', s); }
`);

export const arithmetic = peer(String.raw`
start = _ children:(@sum ";" _)+ { return { data: 'start', children }; }
sum = left:product rest:(@[+-] _ @product)* {
  for (const r of rest) left = { data: r[0] === '+' ? 'add' : 'sub', children: [left, r[1]] };
  return left;
}
product = left:unary rest:(@[*/] _ @unary)* {
  for (const r of rest) left = { data: r[0] === '*' ? 'mul' : 'div', children: [left, r[1]] };
  return left;
}
unary = t:NUMBER _ { return { data: 'number', children: [t] }; }
  / t:NAME _ { return { data: 'var', children: [t] }; }
  / "(" _ @sum ")" _
  / "-" _ u:unary { return { data: 'neg', children: [u] }; }
NUMBER "number" = s:$([0-9]+ ("." [0-9]+)?) { return token('NUMBER', s); }
NAME "name" = s:$([a-z_] [a-z0-9_]*) { return token('NAME', s); }
`);
