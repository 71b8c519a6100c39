/** The syntax of nearley files, for the contextual lexer. */
export const NEARLEY_SYNTAX: string = String.raw`
start: (rule | macro | setting | include | "@" _CODE)*

rule: HEAD _ARROW choices
macro: MACRO_HEAD "[" NAME ("," NAME)* "]" _ARROW choices
setting: "@" NAME NAME
include: INCLUDE STRING

choices: sequence ("|" sequence)*
sequence: _item+ ACTION?
_item: NAME | PARAMETER | TOKEN | STRING | RAW_STRING | CLASS | "(" choices ")" | call | repeat
call: CALLED sequence ("," sequence)* "]"
repeat: _item OPERATOR

// Nothing ends a rule, so only an arrow shows where the next one begins.
HEAD.3: /[\w?+]+(?=(?:\s|#[^\n]*\n)*[=-]+>)/
MACRO_HEAD.3: /[\w?+]+(?=\[(?:[\w?+,\s]|#[^\n]*\n)*\](?:\s|#[^\n]*\n)*[=-]+>)/
CALLED.2: /[\w?+]+\[/
NAME: /[\w?+]+/
PARAMETER: /\$[\w?+]+/
TOKEN: /%[\w?+]+/
INCLUDE: /@(?:include|builtin)\b/
STRING: /"(?:[^\\"\n]|\\["\\\/bfnrt]|\\u[\da-fA-F]{4})*"(?:i(?![\w?+]))?/
RAW_STRING: /\x60[^\x60]*\x60(?:i(?![\w?+]))?/
CLASS: /\.|\[(?:\\.|[^\\\n])+?\]/
OPERATOR: /:[?*+]/
ACTION: _CODE
_CODE: /\{%.*?%\}/s
_ARROW: /[=-]+>/

%ignore /\s+|#[^\n]*/
`;
