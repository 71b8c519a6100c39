import type { Source } from '../base/grammar-error.js';

// The length of a pattern orders terminals, so each is built to have the length that Lark's has.
const COMMON = String.raw`
DIGIT: /[0-9]/
HEXDIGIT: DIGIT | /[a-f]/ | /[A-F]/
INT: DIGIT+
_SIGN: "-" | "+"
_EXP: ("E" | "e") SIGNED_INT
DECIMAL: "." INT | INT "." [INT]
FLOAT: DECIMAL [_EXP] | INT _EXP
NUMBER: INT | FLOAT
SIGNED_INT: _SIGN? INT
SIGNED_FLOAT: _SIGN? FLOAT
SIGNED_NUMBER: _SIGN? NUMBER
_STRING_INNER: /.*?/
_STRING_ESC_INNER: /.*?(?<!\\)(\\\\)*?/
ESCAPED_STRING: /"/ _STRING_ESC_INNER /"/
LCASE_LETTER: /[a-z]/
UCASE_LETTER: /[A-Z]/
LETTER: LCASE_LETTER | UCASE_LETTER
WORD: LETTER+
CNAME: (LETTER | "_") (LETTER | DIGIT | "_")*
CR: /\r/
LF: /\n/
NEWLINE: ([CR] LF)+
WS_INLINE: (/\t/ | " ")+
WS: /[\t\n\f\r ]/+
SH_COMMENT: /#[^\n]*/
SQL_COMMENT: /--[^\n]*/
CPP_COMMENT: /\/\/[^\n]*/
C_COMMENT: "/*" /(.|\n)*?/ "*/"
`;

const UNICODE = String.raw`
WS_INLINE: /[\t \xa0]/+
WS: /[\t\n\f\r \xa0]/+
`;

export function bundledGrammar(path: string): Source | undefined {
  const text = path === 'common.lark' ? COMMON : path === 'unicode.lark' ? UNICODE : undefined;
  return text === undefined ? undefined : { text, file: `<${path}>` };
}
