import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url)).replaceAll('\\', '/');

/** Checks files, given by name and text, as a user's strict project would. Gives the errors in each. */
export function typeErrors(files: Record<string, string>): Record<string, string[]> {
  const texts = new Map(Object.entries(files).map(([name, text]) => [path(name), text]));
  const options: ts.CompilerOptions = {
    strict: true,
    noUnusedLocals: false,
    skipDefaultLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts'],
    types: [],
    paths: { 'thicket-parser': [path('../../lib/index.ts')] },
  };
  const host = ts.createCompilerHost(options);
  host.fileExists = (name) => texts.has(name) || ts.sys.fileExists(name);
  host.readFile = (name) => texts.get(name) ?? ts.sys.readFile(name);
  const program = ts.createProgram([...texts.keys()], options, host);
  const errorsIn = (file: ts.SourceFile): string[] =>
    [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start, messageText }) =>
        `${file.getLineAndCharacterOfPosition(start!).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    );
  return Object.fromEntries(Object.keys(files).map((name) => [name, errorsIn(program.getSourceFile(path(name))!)]));
}
