import type { Command } from 'commander';
import type { ExitStatus, Io } from './io.js';

/** What the file of a subcommand exports. */
export interface Subcommand {
  /** Declares the arguments and options. */
  define(command: Command): void;
  /** Finds their values in `command.args` and `command.opts()`. What it throws is reported, with status 2. */
  run(command: Command, io: Io): Promise<ExitStatus>;
}

/** Each is imported only when it is called, so none slows the start of another. */
export const SUBCOMMANDS: readonly (readonly [name: string, summary: string, load: () => Promise<Subcommand>])[] = [
  ['parse', 'parse text and print its tree', () => import('./parse.js')],
  ['check', "find a grammar's mistakes, overlaps and conflicts", () => import('./check.js')],
  ['explain', "print a grammar's productions, sets, states and table", () => import('./explain.js')],
  ['draw', 'draw a grammar: its railroads, automaton, scanner or rules', () => import('./draw.js')],
  ['types', "print the TypeScript types of a grammar's trees", () => import('./types.js')],
  ['build', 'write a parser as one module that imports nothing', () => import('./build.js')],
  ['convert', "print a yacc, Bison or nearley grammar in Lark's syntax", () => import('./convert.js')],
  ['fuzz', 'find an input with two readings, or prove that there is none', () => import('./fuzz.js')],
  ['generate', 'print random sentences of a grammar', () => import('./generate.js')],
  ['playground', 'try a grammar in the browser', () => import('./playground.js')],
];
