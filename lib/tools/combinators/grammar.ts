/** Rules and terminals that are built in code, to the text of a grammar. */
import { NOWHERE } from '../../grammar/context.js';
import { printAtom } from '../../grammar/expressions.js';
import { printGrammar } from '../../grammar/print.js';
import type { RuleDefinition, TerminalDefinition } from '../../grammar/syntax.js';
import { checkedNames, shown } from '../../runtime/options.js';
import { alternativeOf, oneOf, ruleOf, terminalOf } from '../written.js';
import { type Body, checkedName, type Combinator, combinatorOf, isTerminalName, itemsOf } from './parts.js';
import { type Level, type Part, reference } from './parts.js';

/** A grammar's rules and terminals, to use inside it. */
export type References<Names extends string> = { readonly [Name in Names]: Combinator };

/** A value, or a function that makes it from references. */
type Using<Names extends string, Value> = Value | (($: References<Names>) => Value);

export interface GrammarSettings<Names extends string> {
  readonly ignore?: Using<Names, readonly Part[]>;
  /** Loosest first. */
  readonly precedence?: Using<Names, readonly Level[]>;
  /** Rules that give way to an only child: `?rule`. */
  readonly inline?: readonly Names[];
  /** Rules that keep all their tokens: `!rule`. */
  readonly keepTokens?: readonly Names[];
  readonly priority?: { readonly [Name in Names]?: number };
  readonly wholeWords?: boolean;
}

const SETTINGS = ['ignore', 'precedence', 'inline', 'keepTokens', 'priority', 'wholeWords'];

/** Any name is handed out, so that loading the grammar can report a wrong one with a suggestion. */
const REFERENCES = new Proxy({}, { get: (_, name) => reference(String(name)) });

/**
 * The grammar in Lark's syntax, for `new Parser`. A name in upper case is a terminal, which `null` only declares.
 * A reference to a name that is not there is a type error.
 */
export function grammar<Names extends string>(
  definitions: { readonly [Name in Names]: Using<NoInfer<Names>, Body | null> },
  settings: GrammarSettings<NoInfer<Names>> = {},
): string {
  if (typeof definitions !== 'object' || definitions === null)
    throw new TypeError(`grammar needs an object of rules and terminals, not ${shown(definitions)}`);
  const given = checkedNames(settings, SETTINGS, 'setting');
  const { ignore = [], precedence = [], inline = [], keepTokens = [], priority = {}, wholeWords = false } = given;
  const priorities = new Map<string, number | undefined>(
    Object.entries(checkedNames(priority, Object.keys(definitions), 'name')),
  );
  checkedNames(
    Object.fromEntries(
      [...checkedList('inline', inline), ...checkedList('keepTokens', keepTokens)].map((name) => [name, 0]),
    ),
    Object.keys(definitions),
    'rule',
  );
  const made = <Value>(value: Using<Names, Value>): Value =>
    value instanceof Function ? value(REFERENCES as References<Names>) : value;

  const rules: RuleDefinition[] = [];
  const terminals: TerminalDefinition[] = [];
  for (const name of Object.keys(definitions) as Names[]) {
    const body = made<Body | null>(definitions[name]);
    const priority = priorities.get(name) ?? 0;
    if (isTerminalName(checkedName(name))) {
      const pattern = body === null ? undefined : oneOf(itemsOf(body as Part), NOWHERE);
      terminals.push({ ...terminalOf(name, pattern, NOWHERE), priority });
    } else {
      const marks = { inline: inline.includes(name), keepsTokens: keepTokens.includes(name), priority };
      rules.push({ ...ruleOf(name, combinatorOf(body!).alternatives, NOWHERE), ...marks });
    }
  }
  const levels = checkedList('precedence', made(precedence));
  checkDistinct(levels);
  return printGrammar({
    rules,
    terminals,
    ignores: checkedList('ignore', made(ignore)).map((part) => ({
      kind: 'ignore',
      alternatives: [alternativeOf(itemsOf(part), NOWHERE)],
      location: NOWHERE,
    })),
    precedence: levels.map((level) => ({ kind: 'precedence', ...level, location: NOWHERE })),
    wholeWords,
  });
}

function checkedList<Item>(setting: string, list: readonly Item[]): readonly Item[] {
  if (Array.isArray(list)) return list;
  throw new TypeError(`${setting} must be a list, not ${shown(list)}`);
}

/** Printing would keep only the later of two levels, as it must for an import. */
function checkDistinct(levels: readonly Level[]): void {
  if (!levels.every((level) => level?.members)) throw new TypeError('precedence takes left, right and nonassoc');
  const seen = new Set<string>();
  for (const member of levels.flatMap(({ members }) => members.map(printAtom))) {
    if (seen.has(member)) throw new TypeError(`${member} is given a precedence twice`);
    seen.add(member);
  }
}
