// The meaning of a grammar, by trying every rule on every stretch. It shares no code with the library.
import { TERMINALS } from './random-grammars.js';

export class TooMany extends Error {}

/**
 * Every derivation of `text` in which no rule stands inside itself over one stretch. A derivation is
 * `{ rule, alternative, from, to, children }`, or `{ terminal, from, start, to }` for a token.
 */
export function derivationsOf({ rules, ignore }, text) {
  let steps = 0;
  const memo = new Map();

  const skips = (from) => (ignore && text[from] === ' ' ? [from, ...skips(from + 1)] : [from]);

  function tokens(terminal, from, to) {
    const match = TERMINALS[terminal];
    const regex = new RegExp(typeof match === 'string' ? match : match.source, 'y');
    return skips(from)
      .filter((start) => ((regex.lastIndex = start), regex.test(text) && regex.lastIndex === to))
      .map((start) => ({ terminal, from, start, to }));
  }

  /** `open` names the rules that are being derived over exactly this stretch. */
  function derive(symbol, from, to, open) {
    const rule = rules.find(({ name }) => name === symbol);
    if (!rule) return tokens(symbol, from, to);
    if (open.includes(symbol)) return [];
    const key = `${symbol} ${from} ${to} ${open.toSorted()}`;
    if (!memo.has(key)) {
      const inside = (start, end) => (start === from && end === to ? [...open, symbol] : []);
      const all = rule.alternatives.flatMap(({ symbols }, alternative) =>
        sequences(symbols, from, to, inside).map((children) => ({ rule, alternative, from, to, children })),
      );
      memo.set(key, all);
    }
    return memo.get(key);
  }

  function sequences([first, ...rest], from, to, inside) {
    if (first === undefined) return from === to ? [[]] : [];
    const found = [];
    for (let split = rest.length > 0 ? from : to; split <= to; split++) {
      const heads = derive(first, from, split, inside(from, split));
      const tails = heads.length > 0 ? sequences(rest, split, to, inside) : [];
      if ((steps += heads.length * tails.length) > 5000) throw new TooMany();
      for (const head of heads) for (const tail of tails) found.push([head, ...tail]);
    }
    return found;
  }

  const ends = [...Array(text.length + 1).keys()].filter((end) => skips(end).includes(text.length));
  return ends.flatMap((end) => derive('start', 0, end, []));
}

/** The plain tree of a derivation. */
export function treeOf(derivation, text) {
  const shape = (node) => {
    if (node.terminal)
      return node.terminal.startsWith('_') ? [] : [`${node.terminal}:${text.slice(node.start, node.to)}`];
    const children = node.children.flatMap(shape);
    const { alias } = node.rule.alternatives[node.alternative];
    const inlined = node.rule.name.startsWith('_') || (node.rule.mark === '?' && !alias && children.length === 1);
    return inlined ? children : [[alias ?? node.rule.name, ...children]];
  };
  return shape(derivation)[0];
}

/** The derivation that `resolve` should choose, for a forest without cycles. */
export function bestOf(derivations) {
  const sum = (node) =>
    node.terminal ? 0 : node.children.reduce((total, child) => total + sum(child), node.rule.priority);
  const rank = (node) => [
    Number(node.children.length === 0),
    -sum(node),
    node.alternative,
    ...node.children.toReversed().flatMap((child) => [-child.from, -(child.start ?? 0)]),
    -node.to,
  ];
  const compare = (a, b) => rank(a).reduce((order, value, index) => order || value - rank(b)[index], 0);
  const stepOf = (node) => rank(node).toSpliced(1, 1).join();

  // Bottom up: a derivation takes part only if each of its children is the best of its own rule and stretch.
  const nodesIn = (node) => (node.terminal ? [] : [node, ...node.children.flatMap(nodesIn)]);
  const rivals = new Map();
  const keyOf = (node) => `${node.rule.name} ${node.from} ${node.to}`;
  for (const node of new Set(derivations.flatMap(nodesIn))) {
    if (!rivals.has(keyOf(node))) rivals.set(keyOf(node), new Map());
    rivals.get(keyOf(node)).set(stepOf(node), node);
  }
  const chosen = new Map();
  const choose = (node) => {
    if (node.terminal) return node;
    if (!chosen.has(keyOf(node))) {
      const candidates = [...rivals.get(keyOf(node)).values()].map((each) => ({
        ...each,
        children: each.children.map(choose),
      }));
      chosen.set(keyOf(node), candidates.sort(compare)[0]);
    }
    return chosen.get(keyOf(node));
  };
  return derivations.map(choose).sort(compare)[0];
}
