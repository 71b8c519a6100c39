/** The syntax of yacc and Bison files, for the contextual lexer. Code in braces is only skipped. */
export const YACC_SYNTAX: string = String.raw`
start: (_PROLOGUE | directive | ";")* "%%" (rule | directive ";")* _EPILOGUE?

directive: DIRECTIVE (NAME | CHARACTER | STRING | NUMBER | TAG | _code | "_(" STRING ")" | "=" | ",")*
rule: HEAD _LABEL? ":" alternative (";" | BAR alternative)*
alternative: (_symbol | action | prec | modifier | "%empty" | _LABEL)*
action: TAG? "{" _inside "}"
prec: "%prec" _symbol
!modifier: ("%dprec" | "%expect" | "%expect-rr") NUMBER | "%merge" TAG | "%?" action
_symbol: NAME | CHARACTER | STRING

// Each use of braces has a rule of its own, so that the lexer knows what may follow the closing one.
_code: "{" _inside "}"
_block: "{" _inside "}"
_inside: (_CODE | _block)*
_CODE.2: /[^{}"'\/]+|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\*.*?\*\/|\/\/[^\n]*|["'\/]/s

// The semicolon after a rule is optional, so only a colon shows where the next one begins.
HEAD.2: /[a-zA-Z_.][\w.-]*(?=(?:\s|\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/[^\n]*\n|\[[\w.\s-]*\])*:)/
NAME: /(?!_\()[a-zA-Z_.][\w.-]*/
DIRECTIVE: /%[a-zA-Z][\w-]*/
CHARACTER: /'(?:\\.|[^'\\\n])+'/
STRING: /"(?:\\.|[^"\\\n])*"/
NUMBER: /0[xX][\da-fA-F]+|[0-9]+/
TAG: "<" (TYPE | "<" (TYPE | "<" (TYPE | "<" TYPE* ">")* ">")* ">")* ">"
TYPE: /->|-(?!>)|[^<>-]/
BAR: "|"
_LABEL: /\[[\w.\s-]*\]/
_PROLOGUE: /%\{(?>"(?:\\.|[^"\\\n])*"|'\\?.'|\/\*.*?\*\/|.)*?%\}/s
_EPILOGUE: /%%.*/s

%ignore /\s+|\/\*.*?\*\/|\/\/[^\n]*|#line[^\n]*/s
`;
