import type { Settings } from '../../runtime/options.js';
import type { Subject } from '../subject.js';
import { Cutters } from './cutters.js';
import { ANY_ORDER, orderOfTable } from './token-order.js';
import { findTwoCuts, type TwoCuts } from './two-cuts.js';

type Finds = Generator<TwoCuts | undefined, boolean>;

/** Whether a function of the user's cuts texts into tokens. Nothing can be proved of what that does. */
export function cutsWithOwnCode({ lexer, matchers }: Settings): boolean {
  return typeof lexer !== 'string' || Object.keys(matchers).length > 0;
}

/**
 * Returns why no text has two rows of tokens that are both sentences, or `undefined` if that cannot be shown.
 * On the way it gives the texts that may have.
 */
export function* proveLexer(subject: Subject): Generator<TwoCuts | undefined, string | undefined> {
  const { grammar, settings, conflicts } = subject;
  const { lexer, postlex, lexerCallbacks } = settings;
  if (cutsWithOwnCode(settings)) return undefined;
  if (lexer === 'basic') return 'the basic lexer gives one row of tokens';
  if (lexer === 'contextual') {
    if (conflicts.length === 0) return 'the contextual lexer gives its one stack one row of tokens';
    if (postlex !== undefined || Object.keys(lexerCallbacks).length > 0) return undefined;
  }
  // Half of a surrogate pair as a string would match inside a character, and the automata read whole ones.
  if (grammar.terminals.some(({ literal }) => literal !== null && /\p{Cs}/u.test(literal))) return undefined;

  // Whatever the contextual lexer takes in some state, the dynamic one tries too.
  const cutters = new Cutters(grammar, lexer === 'dynamic_complete');
  if (yield* findsNone(findTwoCuts(grammar, cutters, ANY_ORDER, true), false))
    return 'no text can be cut into tokens in two ways';
  const order = orderOfTable(subject);
  // Most finds need no conflict before them, and come much sooner if the runs keep to one stack until they part.
  if (!(yield* findsNone(findTwoCuts(grammar, cutters, order, true), lexer !== 'contextual'))) return undefined;
  if (conflicts.length > 0 && !(yield* findsNone(findTwoCuts(grammar, cutters, order, false), true))) return undefined;
  return 'wherever a text can be cut into tokens in two ways, at most one of them goes on';
}

/** Unless it `passesOn` the finds, it stops at the first. */
function* findsNone(finds: Finds, passesOn: boolean): Finds {
  let isClean = true;
  for (let step = finds.next(); ; step = finds.next()) {
    if (step.done) return isClean && step.value;
    if (step.value !== undefined && !passesOn) return false;
    isClean &&= step.value === undefined;
    yield step.value;
  }
}
