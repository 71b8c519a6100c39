/** Definitions that are of no use, match nothing or derive themselves. */
import { GrammarError } from '../../base/grammar-error.js';
import { LimitError } from '../../base/limits.js';
import { Context } from '../../grammar/context.js';
import { atomsOf } from '../../grammar/expressions.js';
import type { Grammar } from '../../grammar/model.js';
import { joinAlternatives } from '../../grammar/pieces.js';
import type { Definition, Name } from '../../grammar/syntax.js';
import type { Settings } from '../../runtime/options.js';
import { describeSymbol } from '../../table/describe.js';
import { reachedNames, usesOf } from '../uses.js';
import { type Remark, someOf } from './finding.js';

/** Only the main text is looked at: a library holds more than one grammar needs. */
export function* unusedDefinitions(grammar: Grammar, settings: Settings): Generator<Remark, void> {
  const { rules, terminals, precedence } = grammar.definitions;
  const reached = reachedNames(grammar);
  const idle = [...rules, ...terminals].filter(({ name }) => !reached.has(name));
  const users = new Map(idle.map(({ name }) => [name, new Array<string>()]));
  for (const user of idle) for (const name of usesOf(user)) if (name !== user.name) users.get(name)?.push(user.name);
  const levelNames = new Set(precedence.flatMap(({ members }) => members.map((each) => 'name' in each && each.name)));

  for (const definition of idle) {
    const { kind, name, location, alternatives } = definition;
    if (location.source !== 0 || (alternatives.length === 0 && levelNames.has(name))) continue;
    yield* brokenRegexes(definition, grammar, settings);
    const by = users.get(name)!;
    const starts = someOf(settings.start, 'or');
    if (by.length === 0)
      yield { code: 'unused', severity: 'warning', location, message: `the ${kind} ${name} is never used` };
    else if (kind === 'rule') {
      const message = `the rule ${name} cannot be reached from ${starts}; it is used only by ${someOf(by)}`;
      yield { code: 'unreachable', severity: 'warning', location, message };
    }
  }
}

/** The loader reads only the regexes that are in use. */
function* brokenRegexes(
  { name, alternatives }: Definition,
  grammar: Grammar,
  settings: Settings,
): Generator<Remark, void> {
  const context = new Context(settings.limits);
  context.sources.push(...grammar.sources);
  const joining = {
    context,
    regexFlags: settings.regexFlags,
    pieceOf: (part: Name) => context.fail(part, 'a regex names no terminal'),
  };
  for (const atom of atomsOf(alternatives)) {
    if (atom.kind !== 'regex') continue;
    try {
      joinAlternatives([{ items: [atom], alias: null, precedence: null, location: atom.location }], joining);
    } catch (error) {
      if (!(error instanceof GrammarError || error instanceof LimitError)) throw error;
      const message = `in ${name}: ${error instanceof GrammarError ? error.reason : error.message}`;
      yield { code: 'broken-regex', severity: 'warning', location: atom.location, message };
    }
  }
}

export function* unproductiveRules(grammar: Grammar): Generator<Remark, void> {
  const { terminals, rules, productions } = grammar;
  const productive = productiveSymbols(grammar);
  for (const [index, { origin, display, location, productions: own }] of rules.entries()) {
    const self = terminals.length + index;
    if (origin !== 'written' || productive.has(self)) continue;
    const needs = new Set(own.map((production) => productions[production].rhs.find((each) => !productive.has(each))!));
    const names = someOf(
      [...needs].map((symbol) => describeSymbol(grammar, symbol)),
      'or',
    );
    const why = needs.size === 1 && needs.has(self) ? `${names} again` : `${names}, which can match none`;
    const message = `the rule ${display} can match no text: every alternative needs ${why}`;
    yield { code: 'unproductive', severity: 'error', location, message };
  }
}

function productiveSymbols({ terminals, rules, productions }: Grammar): Set<number> {
  const missing = productions.map(({ rhs }) => rhs.length);
  const usedBy = [...terminals, ...rules].map((): number[] => []);
  const productive = new Set(terminals.keys());
  productions.forEach(({ lhs, rhs }, production) => {
    if (rhs.length === 0) productive.add(lhs);
    for (const symbol of rhs) usedBy[symbol].push(production);
  });
  for (const symbol of productive) {
    for (const production of usedBy[symbol])
      if (--missing[production] === 0) productive.add(productions[production].lhs);
  }
  return productive;
}

export function* cyclicRules({ rules }: Grammar): Generator<Remark, void> {
  for (const { cyclic, origin, display, location } of rules) {
    if (!cyclic) continue;
    const what = origin === 'helper' ? `${display} can go round` : `the rule ${display} can derive itself`;
    const message = `${what} without reading any text, so its derivations are endless`;
    yield { code: 'cyclic', severity: 'warning', location, message };
  }
}
