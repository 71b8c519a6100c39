import fc from 'fast-check';

/** `RUNS=100 npm test` runs the properties a hundred times as long, and `SEED=7` on other cases. */
export function runs(count) {
  return { numRuns: count * Number(process.env.RUNS ?? 1), seed: Number(process.env.SEED ?? 1) };
}

/** Terminals that overlap, one that is dropped, and one that can also be ignored. */
export const TERMINALS = { A: 'a', B: 'b', _C: 'c', AB: 'ab', AS: /a+/, SP: ' ' };

/**
 * Small grammars in plain BNF: `{ rules: [{ name, mark, priority, alternatives: [{ symbols, alias }] }], ignore }`.
 * Empty rules, hidden left recursion and cycles are all common among them.
 */
export function bnfGrammars(terminals = Object.keys(TERMINALS)) {
  const names = ['start', 'p', 'q', '_r'];
  const symbol = fc.oneof(fc.constantFrom(...names), fc.constantFrom('A', 'B'), fc.constantFrom(...terminals));
  const alternative = fc.record({
    symbols: fc.array(symbol, { maxLength: 4, size: 'small' }),
    alias: fc.constantFrom(null, null, null, 'p', 'x'),
  });
  const rule = (name) =>
    fc
      .record({
        mark: fc.constantFrom('', '', '?'),
        priority: fc.constantFrom(0, 0, 0, 1, -1),
        alternatives: fc.uniqueArray(alternative, { minLength: 1, maxLength: 3, selector: (a) => a.symbols.join() }),
      })
      .map(({ mark, priority, alternatives }) =>
        name === '_r'
          ? { name, mark: '', priority, alternatives: alternatives.map(({ symbols }) => ({ symbols, alias: null })) }
          : { name, mark, priority, alternatives },
      );
  return fc.record({ rules: fc.tuple(...names.map(rule)), ignore: fc.boolean() });
}

export function textOf({ rules, ignore }) {
  const spell = ({ symbols, alias }) => symbols.join(' ') + (alias ? ` -> ${alias}` : '');
  return [
    ...rules.map((rule) => `${rule.mark}${rule.name}.${rule.priority}: ${rule.alternatives.map(spell).join(' | ')}`),
    ...Object.entries(TERMINALS).map(([name, match]) => `${name}: ${typeof match === 'string' ? `"${match}"` : match}`),
    ignore ? '%ignore SP' : '',
  ].join('\n');
}

/** Some texts that the grammar may well accept, found by expanding at random, and some that it may well not. */
export function inputsFor({ rules, ignore }, seed) {
  let state = seed | 1;
  const below = (count) => ((state = Math.imul(state, 1664525) + 1013904223) >>> 8) % count;
  const inputs = new Set(['']);
  for (let attempt = 0; attempt < 14; attempt++) {
    let text = '';
    const todo = ['start'];
    for (let steps = 0; todo.length > 0 && steps < 24 && text.length < 6; steps++) {
      const symbol = todo.pop();
      const rule = rules.find(({ name }) => name === symbol);
      if (rule) todo.push(...rule.alternatives[below(rule.alternatives.length)].symbols.toReversed());
      else
        text +=
          (symbol === 'AS' ? 'a'.repeat(1 + below(2)) : TERMINALS[symbol]) + (ignore && below(4) === 0 ? ' ' : '');
    }
    inputs.add(text);
  }
  return [...inputs];
}
