import { type Command, InvalidArgumentError, Option } from 'commander';
import { setImmediate } from 'node:timers/promises';
import { SentenceGenerator } from '../fuzz/sentences/generator.js';
import { type Spacing, SPACINGS } from '../fuzz/sentences/spacer.js';
import { wholeNumber } from './flags.js';
import { defineGrammar, openParser } from './grammar.js';
import { type ExitStatus, type Io, SUCCESS } from './io.js';

type Texts = Readonly<Record<string, readonly string[]>>;

interface Flags {
  readonly count: number;
  readonly seed: number;
  readonly size?: number;
  readonly spacing?: Spacing;
  readonly terminal?: Texts;
  readonly format: 'text' | 'json';
}

export function define(command: Command): void {
  defineGrammar(command, ['ambiguity', 'keepAllTokens', 'propagatePositions', 'maybePlaceholders'])
    .option('--count <n>', 'how many sentences to print', wholeNumber, 10)
    .option('--seed <n>', 'another seed gives other sentences', wholeNumber, 1)
    .option('--size <n>', 'the most tokens beyond those that a sentence needs (default: 20)', wholeNumber)
    .addOption(new Option('--spacing <style>', 'where blanks go (default: plain)').choices(SPACINGS))
    .option('--terminal <NAME=text>', 'a text to use for a terminal; may be repeated', readText)
    .addOption(new Option('--format <format>', 'json quotes each sentence').choices(['text', 'json']).default('text'));
}

export async function run(command: Command, io: Io): Promise<ExitStatus> {
  const { count, seed, size, spacing, terminal: terminals, format } = command.opts<Flags>();
  const stream = new SentenceGenerator(openParser(command), { size, spacing, terminals }).stream(seed);
  for (let printed = 0; printed < count; printed++) {
    const { text } = stream.next().value;
    io.stdout.write(`${format === 'json' ? JSON.stringify(text) : text}\n`);
    // Lets the output drain, and a closed pipe be noticed.
    await setImmediate();
  }
  return SUCCESS;
}

function readText(setting: string, earlier: Texts = {}): Texts {
  const [name, text] = setting.split(/=(.*)/s);
  if (text === undefined) throw new InvalidArgumentError(`Expected ${name}=TEXT.`);
  return { ...earlier, [name]: [...(Object.hasOwn(earlier, name) ? earlier[name] : []), text] };
}
