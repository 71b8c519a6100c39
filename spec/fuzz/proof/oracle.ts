// Random grammars that are hard on the proofs, and exhaustive parsing to hold them to.
import fc from 'fast-check';
import { proveLexer } from '../../../lib/fuzz/proof/lexer.js';
import { proofByTable, strongerProofs } from '../../../lib/fuzz/proof/rules.js';
import { Judge } from '../../../lib/fuzz/report/judge.js';
import { searchConflicts } from '../../../lib/fuzz/search/from-conflicts.js';
import { Trials } from '../../../lib/fuzz/trials.js';
import { subjectOf } from '../../../lib/fuzz/subject.js';
import { GrammarError, Parser, UnexpectedInput } from '../../../lib/index.js';
import { readPattern } from '../../../lib/pattern/read.js';
import { widthOf } from '../../../lib/pattern/width.js';

const piece = fc.constantFrom('a', 'b', 'a', 'b', ' ', '[ab]', '[a ]', '.', '(?:a|ab)', '(?:ab|a)', '(?:ab)', '(?:b|)');
const count = fc.constantFrom('', '', '', '+', '+', '*', '?', '+?', '*?', '??', '{2}', '{1,2}', '++', '{1,900}');
const check = fc.constantFrom(
  ...['\\b', '\\B', '(?!a)', '(?!b)', '(?=b)', '(?= )', '(?<!a)', '(?<=b)', '(?<!ab)', '(?!ab)', '(?!a\\b)', '(?=ba)'],
  ...['(?!a(?!ba))', '(?!(?<=a)b)', '^', '$', '\\Z', '(?>a|ab)', '(?:([ab])\\1)'],
);
const regex = fc
  .array(fc.oneof({ weight: 4, arbitrary: fc.tuple(piece, count).map((parts) => parts.join('')) }, check), {
    minLength: 1,
    maxLength: 3,
  })
  .map((parts) => parts.join(''))
  .filter((source) => widthOf(readPattern(source, '')).min > 0);
const terminal = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom('"a"', '"b"', '"ab"', '"aa"', '"ba"', '" "', '"a "', '" b"', '"A"i') },
  { weight: 3, arbitrary: regex.map((source) => `/${source}/`) },
  fc.tuple(regex, regex).map(([one, other]) => `/${one}|${other}/`),
);

function rulesOver(symbols: string[], names: string[], operators: string[], maxLength: number) {
  const item = fc.tuple(fc.constantFrom(...symbols), fc.constantFrom(...operators)).map((parts) => parts.join(''));
  const alternatives = fc.array(fc.array(item, { maxLength }), { minLength: 1, maxLength: 3 });
  return fc
    .tuple(...names.map(() => alternatives))
    .map((rules) =>
      rules.map((rule, i) => `${names[i]}: ${rule.map((items, j) => `${items.join(' ')} -> r${i}${j}`).join('\n | ')}`),
    );
}

const precedenceOf = (terminals: string[]) =>
  fc
    .tuple(fc.shuffledSubarray(terminals), fc.infiniteStream(fc.constantFrom('%left', '%right', '%nonassoc')))
    .map(([names, kinds]) => names.map((name) => `${kinds.next().value} ${name}`));

/** Rules that leave all doubt to the lexer. */
const SKELETONS = [
  ...['A', 'A+', 'A B', 'A | B', 'A B?', '(A | B)+', 'A B | B A', 'A _C B', '(A _C)*', '_C* A _C?', 'A | B B | _C A'],
  ...['_C _C A -> p | _C A -> q', 'A start B | _C', 'start A start | B\n%left A', 'x A B | y A _C\nx: B\ny: B'],
];

/** Few rules over terminals that overlap one another and what is ignored. */
export const lexicalCases = fc.record({
  grammar: fc
    .tuple(
      fc.oneof(
        rulesOver(['A', 'B', '_C', 'A', 'B', '_C', 'start', 'x'], ['start', 'x'], ['', '', '', '', '+', '?'], 3),
        { weight: 2, arbitrary: fc.constantFrom(...SKELETONS).map((rule) => [`start: ${rule}`]) },
      ),
      fc.tuple(terminal, terminal, terminal).map(([a, b, c]) => [`A: ${a}`, `B: ${b}`, `_C: ${c}`]),
      fc
        .array(fc.oneof(fc.constantFrom('" "', '/ +/', 'B', '_C'), terminal), { maxLength: 2 })
        .map((all) => all.map((each) => `%ignore ${each}`)),
      fc.constantFrom([], ['%whole_words']),
      fc.oneof(fc.constant([]), precedenceOf(['A', 'B', '_C'])),
    )
    .map((lines) => lines.flat().join('\n')),
  options: fc.constantFrom(
    {},
    {},
    {},
    { lexer: 'dynamic_complete' },
    { lexer: 'basic' },
    { parser: 'lalr' },
    { keepAllTokens: true },
  ),
});

/** More rules, over terminals of one character. */
export const ruleCases = fc.record({
  grammar: fc
    .tuple(
      rulesOver(['A', 'B', 'C', 'A', 'B', 'start', 'x', 'y', 'x', 'y'], ['start', 'x', 'y'], [''], 4),
      fc.oneof(fc.constant([]), precedenceOf(['A', 'B', 'C'])),
    )
    .map((lines) => [...lines.flat(), 'A: "a"', 'B: "b"', 'C: " "'].join('\n')),
  options: fc.constantFrom({}, {}, { tables: 'lr1' }),
});

function resultOf(task, steps = 300) {
  for (; steps > 0; steps--) {
    const step = task.next();
    if (step.done) return step.value;
  }
  return undefined;
}

/** The reasons of all the proofs that hold. Each runs alone, so that no witness can hide a wrong one. */
export function proofsOf(parser): string[] {
  const subject = subjectOf(parser);
  const ofLexer = resultOf(proveLexer(subject));
  if (ofLexer === undefined) return [];
  const ofTable = proofByTable(subject);
  if (ofTable !== undefined) return [`${ofTable}; ${ofLexer}`];
  const ofDeadEnds = resultOf(
    searchConflicts(subject, new Trials(subject, false).distances, subject.conflicts, { left: 2000 }),
    10,
  );
  return [ofDeadEnds ? 'dead ends' : undefined, ...strongerProofs(subject).map((proof) => resultOf(proof))].flatMap(
    (ofRules) => (ofRules === undefined ? [] : `${ofRules}; ${ofLexer}`),
  );
}

export function parserFor({ grammar, options }) {
  try {
    return new Parser(grammar, options);
  } catch (error) {
    if (error instanceof GrammarError) return undefined;
    throw error;
  }
}

/** A text of `a`, `b` and blanks with two trees. Earley says so, except for `lalr`, whose lexer it cannot run. */
export function ambiguousText({ grammar, options }, maxLength: number): string | undefined {
  const judge = options.parser === 'lalr' ? new Judge(subjectOf(new Parser(grammar, options))) : undefined;
  const earley = judge ? undefined : new Parser(grammar, { ...options, parser: 'earley', ambiguity: 'forest' });
  const texts = [''];
  for (const text of texts) {
    try {
      if (judge ? judge.judge(text, 0) === 'ambiguous' : earley.parse(text).isAmbiguous) return text;
    } catch (error) {
      if (!(error instanceof UnexpectedInput)) throw error;
    }
    if (text.length < maxLength) texts.push(`${text}a`, `${text}b`, `${text} `);
  }
  return undefined;
}
