import { type AnyParser, checkedParser } from '../../any-parser.js';
import { REJECTED } from '../../runtime/engine.js';
import { engineFor } from '../../runtime/engines.js';
import { checkedNames, type Settings, shown } from '../../runtime/options.js';
import { checkText, placed, startIndex } from '../../runtime/run.js';
import { lexiconFor, sourcesFor } from '../../runtime/sources.js';
import { Observer } from './observer.js';
import { watchedParts, watchScans } from './parts.js';
import type { TraceStep } from './step.js';

/**
 * Runs the parser's engine on `text`, and calls `onStep` for each step as it is taken. Says whether the text was
 * accepted. No transformer runs.
 */
export function trace(
  parser: AnyParser,
  text: string,
  onStep: (step: TraceStep) => void,
  parseOptions: { readonly start?: string } = {},
): boolean {
  const { compiled, grammar, options } = checkedParser(parser);
  checkText(text, options.limits);
  if (typeof onStep !== 'function')
    throw new TypeError(`trace needs a function to call for each step, not ${shown(onStep)}`);
  const start = startIndex(grammar, checkedNames(parseOptions, ['start'], 'option').start);
  const source = sourcesFor(lexiconFor(grammar, options), options)(text);
  const observer = new Observer(grammar, source, onStep);
  watchScans(source, observer);
  // With a settled table `auto` is the loop alone. What Earley does is the same for every kind of result.
  const settings: Settings = {
    ...options,
    transformer: undefined,
    parser: options.parser === 'lalr' ? 'auto' : options.parser,
    ambiguity: options.parser === 'auto' ? options.ambiguity : 'resolve',
  };
  try {
    const accepted = engineFor(compiled, settings, watchedParts(observer)).parse(source, start) !== REJECTED;
    observer.ended(accepted);
    return accepted;
  } catch (error) {
    throw placed(error, text);
  }
}
