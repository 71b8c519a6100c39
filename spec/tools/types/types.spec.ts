import { expect } from 'chai';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { type Child, GrammarError, LimitError, Parser, Tree, UnexpectedInput } from '../../../lib/index.js';
import { generateTypes } from '../../../lib/tools/index.js';
import { runs } from '../../support/random-grammars.js';
import { typeErrors } from '../typescript.js';

const typesOf = (grammar: string, options = {}) => generateTypes(new Parser(`${grammar}\nA: "a"\nB: "b"`, options));
const childrenOfStart = (grammar: string, options = {}) =>
  /'start',\s+(.*?)> \{\}/s.exec(typesOf(grammar, options))![1].replace(/Token<'(\w+)'>/g, '$1');

const atom = fc.constantFrom('A', 'B', '"c"', 'x', 'y', '_z', '_z');
const sequence = (item: fc.Arbitrary<string>) => fc.array(item, { maxLength: 3 }).map((items) => items.join(' '));
const group = fc
  .tuple(fc.constantFrom('[_]', '(_)?', '(_)*', '(_)+', '(A | _)'), atom, fc.oneof(fc.constant(''), atom))
  .map(([form, first, second]) => form.replace('_', `${first} ${second}`));
const body = fc
  .array(sequence(fc.oneof(atom, atom, group)), { minLength: 1, maxLength: 2 })
  .map((alternatives) => alternatives.join(' | '));
const mark = fc.constantFrom('', '?', '?', '!');
const grammars = fc
  .tuple(mark, mark, body, body, body, body)
  .map(([m, n, start, x, y, z]) => `${m}start: ${start} | x y\n${n}x: ${x} | A -> y\n?y: ${y} | B\n_z: ${z} | A`);

function literal(child: Child): string {
  if (child instanceof Tree) return `tree('${child.data}', ${child.children.map(literal).join()})`;
  return child === null ? 'null' : `token('${child.type}')`;
}

/** The grammar's types, and then each tree of a short input as a value of them. */
function fittingFile(grammar: string, ambiguity: 'resolve' | 'explicit'): string {
  const parser = new Parser(`${grammar}\nA: "a"\nB: "b"`, { ambiguity, limits: { explicitSize: 300 } });
  const texts = [''];
  for (const text of texts) if (text.length < 3) texts.push(`${text}a`, `${text}b`, `${text}c`);
  const trees = texts.flatMap((text) => {
    try {
      return [literal(parser.parse(text))];
    } catch (error) {
      if (error instanceof UnexpectedInput || error instanceof LimitError) return [];
      throw error;
    }
  });
  return `${generateTypes(parser)}
    /* ${grammar} */
    declare function tree<Data extends string, Children extends unknown[]>(data: Data, ...children: Children):
      NoInfer<import('thicket-parser').Tree<Data, Children>>;
    declare function token<Type extends string>(type: Type): NoInfer<Token<Type>>;
    export const trees: Types['root'][] = [${[...new Set(trees)].filter((tree) => tree.length < 600).join(',\n')}];`;
}

describe('generated types', () => {
  it('have tuples for fixed children, and lists for repeated ones', () => {
    expect(childrenOfStart('start: A "," B')).to.equal('[A, B]');
    expect(childrenOfStart('start: A [B]')).to.equal('[A, B | null]');
    expect(childrenOfStart('start: A [B]', { maybePlaceholders: false })).to.equal('[A, B] | [A]');
    expect(childrenOfStart('start: B _list B\n_list: A ("," A)*')).to.equal('[B, A, ...A[], B]');
    expect(childrenOfStart('start: (A | B)*')).to.equal('(A | B)[]');
    expect(childrenOfStart('start: "," ";"+')).to.equal('[]');
    expect(childrenOfStart('start: A | %error B')).to.equal('[A]');
    expect(childrenOfStart('!start: ","')).to.equal('[COMMA]');
  });

  it('know when a rule is inlined', () => {
    expect(childrenOfStart('?start: A+')).to.equal('[A, A, ...A[]]');
    expect(typesOf('?start: A+')).to.include("type StartNode = StartTree | Token<'A'>;");
    expect(typesOf('?start: A | "(" start ")"')).to.include("root: Token<'A'>;");
  });

  it('have _ambig only where it is asked for', () => {
    expect(typesOf('start: start start | A')).not.to.include('_ambig');
    expect(childrenOfStart('start: A x\nx: B', { ambiguity: 'explicit' })).to.equal('[A, Readings<XTree>]');
  });

  it('stay small for a rule with very many forms', () => {
    expect(typesOf(`start: ${'A? B? '.repeat(15)} A~1000`).length).to.be.below(2000);
  });

  describe('under tsc', () => {
    const samples = fc.sample(grammars, runs(25));
    let errors: Record<string, string[]>;

    before(function () {
      this.timeout(0);
      const use = readFileSync(new URL('fixtures/use.ts', import.meta.url), 'utf8');
      const files: Record<string, string> = {
        'use.ts': use,
        'misuse.ts': use.replaceAll('@ts-expect-error', ''),
        'choice.ts': typesOf('start: choice\nchoice: value [value]\nvalue: A'),
        'names.ts': typesOf('start: a_b a__b typed\na_b: A -> constructor\n?a__b: A | B -> typed\ntyped: B -> a_b'),
      };
      for (const name of ['json', 'calculator', 'query']) {
        const path = new URL(`../../../examples/${name}/${name}.lark`, import.meta.url);
        files[`${name}.ts`] = generateTypes(
          Parser.open(path, { ambiguity: name === 'query' ? 'explicit' : 'resolve' }),
        );
      }
      const page = readFileSync(new URL('../../../docs/shipping.md', import.meta.url), 'utf8');
      const blocks = (language: string) =>
        [...page.matchAll(new RegExp('^```' + language + '.*\\n([^]*?)^```$', 'gm'))].map(([, text]) => text);
      files['sum-types.ts'] = generateTypes(new Parser(blocks('lark')[0]));
      files['page.ts'] = blocks('ts').join('');
      for (const [index, grammar] of samples.entries()) {
        try {
          for (const mode of ['resolve', 'explicit'] as const)
            files[`fit-${mode}-${index}.ts`] = fittingFile(grammar, mode);
        } catch (error) {
          if (!(error instanceof GrammarError)) throw error;
        }
      }
      errors = typeErrors(files);
    });

    it('compile', () => {
      for (const name of ['json', 'calculator', 'query', 'names']) expect(errors[`${name}.ts`]).to.eql([]);
    });

    it('allow the right uses and refuse the wrong ones', () => {
      expect(errors['use.ts']).to.eql([]);
      expect(errors['misuse.ts'].join()).to.include('no tree or token of this grammar is named numbr');
    });

    it('allow the examples of the manual', () => {
      expect(errors['page.ts']).to.eql([]);
    });

    it('fit the trees of random grammars', () => {
      const files = Object.entries(errors).filter(([name]) => name.startsWith('fit-'));
      expect(files.length).to.be.above(samples.length);
      expect(files.filter(([, found]) => found.length > 0)).to.eql([]);
    });
  });
});
