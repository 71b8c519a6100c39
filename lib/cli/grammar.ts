import { InvalidArgumentError, Option, type Command } from 'commander';
import { DEFAULT_LIMITS, type Limits } from '../base/limits.js';
import { FileError, type ReadOptions, readSource } from '../files.js';
import { Indenter, type IndenterOptions } from '../lexer/indenter.js';
import { Parser } from '../parser.js';
import type { ParserOptions } from '../runtime/options.js';
import type { Conversion } from '../tools/convert/index.js';
import { repeated, settings, wholeNumber } from './flags.js';
import { convertSource, syntaxOf } from './foreign.js';

/** For each command whose grammar is in another tool's syntax. */
const conversions = new WeakMap<Command, Conversion>();

/** The flags that stand for a parser's options. None has a default of its own, so the parser's hold. */
function parserFlags(): Option[] {
  return [
    new Option('--parser <engine>', 'auto (default), earley, glr or lalr'),
    new Option('--lexer <lexer>', 'dynamic (default), dynamic_complete, basic or contextual').argParser((name) =>
      name.replace('-', '_'),
    ),
    new Option('--ambiguity <mode>', 'resolve (default), explicit or forest'),
    new Option('--start <rule>', 'the rule to start from (default: start)'),
    new Option('--keep-all-tokens', 'keep strings and _NAME tokens in trees'),
    new Option('--propagate-positions', 'give each node its position'),
    new Option('--maybe-placeholders', 'leave null for an absent [x] (default)'),
    new Option('--no-maybe-placeholders', 'leave nothing for an absent [x]'),
    new Option('--priority <mode>', 'normal (default), invert or none'),
    new Option('--tables <kind>', 'lalr (default) or lr1'),
    new Option('--regex-flags <letters>', 'letters of imsx, for every terminal'),
    new Option('--strict', 'refuse conflicts that lalr would settle silently'),
    new Option('--import-paths <folder>', 'where %import looks; may be repeated').argParser(repeated),
    new Option('--postlex <indenter>', 'indenter, or indenter:newline=_NL,tab-length=4,...').argParser(readPostlex),
    new Option('--limits <name=n,...>', 'change limits, as in forest-size=1e8').argParser(readLimits),
  ];
}

function readLimits(text: string, earlier: Partial<Limits> = {}): Partial<Limits> {
  const limits = settings(text, Object.keys(DEFAULT_LIMITS)).map(([name, value]) => [name, wholeNumber(value)]);
  return { ...earlier, ...Object.fromEntries(limits) };
}

function readPostlex(text: string): Indenter {
  const [kind, rest] = text.split(/:(.*)/s);
  if (kind !== 'indenter') throw new InvalidArgumentError('Expected indenter, or indenter:NAME=VALUE,...');
  const given = rest ? settings(rest, Object.keys(new Indenter().options)) : [];
  const options = given.map(([name, value]) => {
    if (name === 'open' || name === 'close') return [name, value.split('+').filter(Boolean)];
    return [name, name === 'tabLength' ? wholeNumber(value) : value];
  });
  return new Indenter(Object.fromEntries(options) as IndenterOptions);
}

/** Declares the first argument, and the flags that say how to load it, less those named in `except`. */
export function defineGrammar(command: Command, except: readonly (keyof ParserOptions)[] = []): Command {
  command.argument('<grammar>', "a grammar file in Lark's syntax, or in Markdown (.md), yacc (.y) or nearley (.ne)");
  command.hook('preAction', convertIfForeign);
  for (const flag of parserFlags()) {
    if (!except.some((name) => name === flag.attributeName())) command.addOption(flag.helpGroup('Grammar options:'));
  }
  return command.option('--encoding <name>', 'for files that are neither UTF-8 nor UTF-16, such as windows-1252');
}

/** The options that were given by the flags of `defineGrammar`. */
function parserOptions(command: Command): ParserOptions {
  const given = command.options
    .filter((flag) => flag.helpGroupHeading === 'Grammar options:')
    .map((flag) => [flag.attributeName(), command.getOptionValue(flag.attributeName())]);
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}

/** Opens the grammar that `defineGrammar` declared. */
export function openParser(command: Command, overrides: ParserOptions = {}): Parser<unknown> {
  const options = { ...parserOptions(command), ...overrides };
  const conversion = conversions.get(command);
  if (conversion === undefined)
    return readGrammar(command, (path, reading) => Parser.open(path, { ...options, ...reading }));
  return new Parser(conversion, options.parser === 'lalr' ? options : { lexer: conversion.lexer, ...options });
}

/** Runs before the subcommand, so that `openParser` need not wait for an import. */
async function convertIfForeign(command: Command): Promise<void> {
  const syntax = syntaxOf(command.args[0]);
  if (syntax === undefined) return;
  const { writeErr } = command.configureOutput();
  conversions.set(
    command,
    await convertSource(readGrammar(command, readSource), syntax, { standIns: true }, writeErr!),
  );
}

export function readGrammar<Read>(command: Command, read: (path: string, reading: ReadOptions) => Read): Read {
  const { encoding } = command.opts<ReadOptions>();
  try {
    return read(command.args[0], {});
  } catch (error) {
    // A grammar in UTF-8 stays readable when --encoding is meant for the inputs.
    if (!(error instanceof FileError) || encoding === undefined) throw error;
    return read(command.args[0], { encoding });
  }
}
