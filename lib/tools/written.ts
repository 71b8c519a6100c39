/** Makes the pieces of a grammar's written form, for grammars that do not come from Lark's syntax. */
import type { Alternative, Expression, Group, Location, RegexLiteral, Repeat } from '../grammar/syntax.js';
import type { RuleDefinition, StringLiteral, TerminalDefinition } from '../grammar/syntax.js';

const SHORT_ESCAPES: Partial<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\f': '\\f' };

/** Escapes the characters that cannot be seen, in the way that strings and regexes share. */
export function visible(text: string): string {
  return text.replace(/(?! )[\p{C}\p{Z}]/gu, (character) => {
    const code = character.codePointAt(0)!;
    const [letter, digits] = code > 0xffff ? ['U', 8] : code > 0xff ? ['u', 4] : ['x', 2];
    return SHORT_ESCAPES[character] ?? `\\${letter}${code.toString(16).padStart(digits, '0')}`;
  });
}

export function stringOf(text: string, flags: string, location: Location): StringLiteral {
  return { kind: 'string', text, flags, spelling: `"${visible(text.replace(/["\\]/g, '\\$&'))}"${flags}`, location };
}

/** `source` is in Python's syntax, and may hold bare slashes. */
export function regexOf(source: string, flags: string, location: Location): RegexLiteral {
  const text = source.replace(/\\[^]|\//g, (piece) => (piece === '/' ? '\\/' : piece));
  return { kind: 'regex', text, flags, spelling: `/${text}/${flags}`, location };
}

export function alternativeOf(items: readonly Expression[], location: Location): Alternative {
  return { items, alias: null, precedence: null, location };
}

export function groupOf(alternatives: readonly Alternative[], location: Location): Group {
  return { kind: 'group', alternatives, location };
}

/** One expression for a sequence. */
export function oneOf(items: readonly Expression[], location: Location): Expression {
  return items.length === 1 ? items[0] : groupOf([alternativeOf(items, location)], location);
}

export function repeatOf(body: Expression, operator: '?' | '*' | '+', location: Location): Repeat {
  // The syntax takes one operator after an item.
  const item = body.kind === 'repeat' ? groupOf([alternativeOf([body], location)], location) : body;
  return { kind: 'repeat', item, operator, min: operator === '+' ? 1 : 0, max: operator === '?' ? 1 : null, location };
}

export function ruleOf(name: string, alternatives: readonly Alternative[], location: Location): RuleDefinition {
  const plain = { params: [], inline: false, keepsTokens: false, priority: 0 };
  return { kind: 'rule', name, label: name, ...plain, alternatives, location };
}

/** Without a `pattern`, the terminal is only declared. */
export function terminalOf(name: string, pattern: Expression | undefined, location: Location): TerminalDefinition {
  const alternatives = pattern ? [alternativeOf([pattern], location)] : [];
  return { kind: 'terminal', name, priority: 0, alternatives, fragment: false, location };
}
