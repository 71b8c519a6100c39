/** Terminals that match the same text at a place where the lexer tries both. Each claim is tried on the lexer. */
import { seededRandom } from '../../fuzz/sentences/random.js';
import { randomText, shortestText } from '../../fuzz/sentences/texts.js';
import type { GrammarTerminal } from '../../grammar/model.js';
import { groupBy, nameOf, type Remark, shown, someOf } from './finding.js';
import { alwaysBeginsWith, commonText } from './languages.js';
import type { Context, Match, Rivalry } from './rivalry.js';

const RANDOM_SAMPLES = 8;

/** A text of one terminal, and a rival's match on it. */
interface Clash extends Match {
  readonly text: string;
}

export function* overlappingTerminals(rivalry: Rivalry): Generator<Remark, void> {
  const { terminals, lexOrder } = rivalry.grammar;
  for (const [rank, symbol] of lexOrder.entries()) {
    const contexts = rivalry.contextsOf(symbol);
    const meets = (rival: number): boolean =>
      !(terminals[symbol].ignored && terminals[rival].ignored) && contexts.some((context) => context.has(rival));
    // A pair is looked at from its later terminal; but a dynamic lexer's strings are listed under their regex.
    const isListed = (rival: number, index: number): boolean =>
      rivalry.isDynamic && isString(terminals[rival]) !== isString(terminals[symbol])
        ? isString(terminals[rival])
        : index < rank;
    const rivals = lexOrder.filter(
      (rival, index) => isListed(rival, index) && mayBeginAlike(terminals[symbol], terminals[rival]) && meets(rival),
    );
    if (rivals.length === 0) continue;
    const texts = samplesOf(
      terminals[symbol],
      rivals.map((rival) => terminals[rival]),
    ).filter((text) => rivalry.matches(text).some(({ terminal, end }) => terminal === symbol && end === text.length));
    const remark = rivalry.isDynamic
      ? sharedTexts(rivalry, symbol, texts, rivals)
      : lostTexts(rivalry, symbol, texts, rivals);
    if (remark) yield remark;
  }
}

function isString({ literal }: GrammarTerminal): boolean {
  return literal !== null;
}

function mayBeginAlike(one: GrammarTerminal, other: GrammarTerminal): boolean {
  const [ours, theirs] = [one, other].map(({ regex, literal }) => regex?.first ?? literal![0]);
  const isWide = ({ regex, literal }: GrammarTerminal): boolean => regex?.firstBeyondAscii ?? literal! > '\x7f';
  return [...ours].some((character) => theirs.includes(character)) || (isWide(one) && isWide(other));
}

/** Shortest first. */
function samplesOf(terminal: GrammarTerminal, rivals: readonly GrammarTerminal[]): string[] {
  if (terminal.literal !== null) return [terminal.literal];
  const random = seededRandom(1);
  const texts = [
    ...rivals.map(({ literal, pattern }) => literal ?? commonText(terminal.pattern!, pattern!)),
    shortestText(terminal),
    ...Array.from({ length: RANDOM_SAMPLES }, () => randomText(terminal, random)),
  ];
  return [...new Set(texts)].filter((text): text is string => Boolean(text)).sort((a, b) => a.length - b.length);
}

function sharedTexts(
  rivalry: Rivalry,
  symbol: number,
  texts: readonly string[],
  rivals: readonly number[],
): Remark | undefined {
  const { terminals } = rivalry.grammar;
  const clashes = texts.flatMap((text) =>
    rivalry
      .matches(text)
      .filter(({ terminal, end }) => end === text.length && rivals.includes(terminal))
      .map((match): Clash => ({ ...match, text })),
  );
  if (clashes.length === 0) return undefined;
  const names = firstOfEach(clashes).map(({ terminal }) => nameOf(terminals[terminal]));
  const { location } = terminals[symbol];
  const display = nameOf(terminals[symbol]);
  const [{ text }] = clashes;
  const which = names.length === 1 ? 'both match' : `like ${names[0]} it matches`;
  const message = `${display} overlaps ${someOf(names)}: ${which} ${shown(text)}, and the parser tries both`;
  return { code: 'overlap', severity: 'note', location, message, example: text };
}

function lostTexts(
  rivalry: Rivalry,
  symbol: number,
  texts: readonly string[],
  rivals: readonly number[],
): Remark | undefined {
  const { terminals } = rivalry.grammar;
  const { location, pattern } = terminals[symbol];
  const display = nameOf(terminals[symbol]);
  const lossesIn = (context: Context): Clash[] =>
    texts.map((text) => ({ ...rivalry.winner(text, context)!, text })).filter(({ terminal }) => terminal !== symbol);
  const isHopeless = (losses: readonly Clash[]): boolean =>
    losses.length > 0 &&
    losses.length === texts.length &&
    alwaysBeginsWith(
      pattern!,
      firstOfEach(losses).map(({ terminal }) => terminals[terminal].pattern!),
    );
  const reading = ({ text, terminal, end }: Clash): string =>
    `the lexer reads ${end < text.length ? 'the start of ' : ''}${shown(text)} as ${nameOf(terminals[terminal])}`;

  const matching = [...new Set(texts.flatMap((text) => rivalry.matches(text).map(({ terminal }) => terminal)))];
  const contexts = groupBy(rivalry.contextsOf(symbol), (context) =>
    matching.filter((each) => context.has(each)).join(),
  );
  const losses = contexts.map(([context]) => lossesIn(context));
  const hopeless = losses.filter(isHopeless);
  if (hopeless.length > 0 && !terminals[symbol].ignored) {
    const [clash] = hopeless[0];
    const names = someOf(firstOfEach(hopeless[0]).map(({ terminal }) => nameOf(terminals[terminal])));
    const where = hopeless.length === losses.length ? '' : ' where they are tried together';
    const message = `${display} is shadowed by ${names}${where}: ${reading(clash)}`;
    return { code: 'shadowed', severity: 'warning', location, message, example: clash.text };
  }
  // That a keyword is no name is what everybody wants; one that cuts a name short has a check of its own.
  const clashes = losses
    .flat()
    .filter(
      ({ terminal }) => rivals.includes(terminal) && (isString(terminals[symbol]) || !isString(terminals[terminal])),
    );
  if (clashes.length === 0) return undefined;
  const names = firstOfEach(clashes).map(({ terminal }) => nameOf(terminals[terminal]));
  const message = `${display} overlaps ${someOf(names)}: ${reading(clashes[0])}`;
  return { code: 'overlap', severity: 'note', location, message, example: clashes[0].text };
}

function firstOfEach(clashes: readonly Clash[]): Clash[] {
  return groupBy(clashes, ({ terminal }) => terminal).map(([first]) => first);
}
