import { Option, type Command } from 'commander';
import { automatonToDot } from '../tools/draw/automaton.js';
import { railroadSvg } from '../tools/draw/railroad.js';
import { rulesToDot } from '../tools/draw/rules.js';
import { scannerToDot } from '../tools/draw/scanner.js';
import { dotToSvg } from '../tools/draw/svg.js';
import { repeated } from './flags.js';
import { defineGrammar, openParser } from './grammar.js';
import { SUCCESS, type ExitStatus, type Io } from './io.js';

const GRAPHS = { automaton: automatonToDot, scanner: scannerToDot, rules: rulesToDot };

interface Flags {
  readonly what: 'railroad' | keyof typeof GRAPHS;
  readonly format: 'svg' | 'dot';
  readonly rule?: string[];
}

export function define(command: Command): void {
  const pictures = ['railroad', ...Object.keys(GRAPHS)];
  defineGrammar(command, ['ambiguity', 'propagatePositions'])
    .addOption(new Option('--what <picture>', 'what to draw').choices(pictures).default('railroad'))
    .addOption(new Option('--format <format>', 'how to write it').choices(['svg', 'dot']).default('svg'))
    .option('--rule <name>', 'draw the railroad of this rule or terminal only; may be repeated', repeated);
}

export async function run(command: Command, io: Io): Promise<ExitStatus> {
  const { what, format, rule } = command.opts<Flags>();
  if (what === 'railroad' && format === 'dot')
    throw new Error('a railroad is no graph, so it has no DOT; use --format svg');
  if (what !== 'railroad' && rule) throw new Error('--rule goes with --what railroad');
  const parser = openParser(command);
  if (what === 'railroad') io.stdout.write(await railroadSvg(parser, { only: rule }));
  else io.stdout.write(format === 'dot' ? GRAPHS[what](parser) : await dotToSvg(GRAPHS[what](parser)));
  return SUCCESS;
}
