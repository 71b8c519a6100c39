/** A built parser has one engine and one lexer of these. The bundler leaves the others out. */
import { Actions } from '../../../base/actions.js';
import { BasicSource } from '../../../lexer/basic.js';
import { DynamicSource } from '../../../lexer/dynamic.js';
import { Indenter } from '../../../lexer/indenter.js';
import { Keywords } from '../../../lexer/keywords.js';
import { earleyEngine } from '../../../runtime/earley-engine.js';
import { autoEngine, glrEngine } from '../../../runtime/glr-engine.js';
import { lalrEngine } from '../../../runtime/lalr-engine.js';
import { sourcesFor } from '../../../runtime/sources.js';
import type { MakeEngine, MakeLexer } from './standalone.js';

export const lalr: MakeEngine = ({ grammar, table }, plan) =>
  lalrEngine(new Actions(grammar, table!), plan, plan.limits);

export const glr: MakeEngine = ({ grammar, table }, plan) =>
  (plan.ambiguity === 'forest' ? glrEngine : autoEngine)(new Actions(grammar, table!), plan);

export const earley: MakeEngine = ({ table }, plan) => earleyEngine(table, plan);

export const dynamic: MakeLexer =
  (lexicon, { lexer }) =>
  (text) =>
    new DynamicSource(lexicon, text, lexer === 'dynamic_complete');

export const basic: MakeLexer = (lexicon, { lexer }) => {
  const keywords = new Keywords(lexicon);
  return (text) => new BasicSource(lexicon, keywords, text, lexer === 'contextual');
};

export const indenting: MakeLexer = (lexicon, settings, { indenter }) =>
  sourcesFor(lexicon, { ...settings, postlex: new Indenter(indenter) });
