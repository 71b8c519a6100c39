import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { dirname, relative, resolve, sep } from 'node:path';
import typescript from 'typescript-eslint';

const COMPILER = ['pattern', 'grammar', 'table'];
const RUNTIME = ['tree', 'lexer', 'sppf', 'lalr', 'glr', 'earley', 'runtime', 'recovery'];
const MAIN_ENTRY = [...COMPILER, ...RUNTIME, 'files', 'parser', 'index'];

/** What each part of `lib/` may import besides `base`. The runtime half never imports the compiler. */
const MAY_IMPORT = {
  base: [],
  files: [],
  pattern: [],
  grammar: ['pattern'],
  table: ['grammar'],
  tree: [],
  lexer: ['tree'],
  sppf: ['tree'],
  lalr: ['tree', 'lexer', 'sppf'],
  glr: ['tree', 'lexer', 'sppf', 'lalr'],
  earley: ['tree', 'lexer', 'sppf'],
  runtime: ['tree', 'lexer', 'sppf', 'lalr', 'glr', 'earley'],
  recovery: ['tree', 'lexer', 'sppf', 'lalr', 'runtime'],
  parser: [...COMPILER, ...RUNTIME, 'files'],
  index: MAIN_ENTRY,
  fuzz: MAIN_ENTRY,
  tools: [...MAIN_ENTRY, 'fuzz'],
  cli: [...MAIN_ENTRY, 'fuzz', 'tools'],
  playground: [...MAIN_ENTRY, 'fuzz', 'tools', 'examples'],
};

/** `lib/glr/stack.ts` is part of `glr`, and `lib/parser.ts` of `parser`. A part that is not listed counts as `parser`. */
function partOf(file) {
  const [top, next = ''] = relative(import.meta.dirname, file).split(sep);
  if (top !== 'lib') return top;
  const part = next.replace(/\.[jt]s$/, '');
  return Object.hasOwn(MAY_IMPORT, part) ? part : 'parser';
}

const importDirections = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const from = partOf(context.filename);
    const check = ({ source }) => {
      if (typeof source?.value !== 'string') return;
      const refuse = (message) => context.report({ node: source, message });
      if (source.value.startsWith('.')) {
        const to = partOf(resolve(dirname(context.filename), source.value));
        if (![from, 'base', ...MAY_IMPORT[from]].includes(to)) refuse(`${from} may not import ${to}`);
      } else if (from === 'base' || MAIN_ENTRY.includes(from)) {
        refuse('the main entry has no dependencies, and must load in a browser');
      }
    };
    return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check };
  },
};

export default defineConfig(
  { ignores: ['dist', '.bench', 'spec/**/fixtures'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{lib,playground,bench,examples,scripts}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['{lib,playground}/**/*.ts'],
    plugins: { thicket: { rules: { 'import-directions': importDirections } } },
    rules: { 'thicket/import-directions': 'error' },
  },
  {
    // Chai asserts by reading properties, and tests pass wrong values on purpose.
    files: ['spec/**'],
    rules: { '@typescript-eslint/no-unused-expressions': 'off', '@typescript-eslint/no-explicit-any': 'off' },
  },
);
