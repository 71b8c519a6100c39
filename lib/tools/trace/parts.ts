/** The parts that engines work with, each telling an observer what is done to it. The engines know nothing of this. */
import { Actions } from '../../base/actions.js';
import type { Action } from '../../base/compiled.js';
import { NONE } from '../../base/ints.js';
import { Chart } from '../../earley/chart.js';
import { Earley } from '../../earley/earley.js';
import { Loop } from '../../lalr/loop.js';
import type { TokenSource } from '../../lexer/source.js';
import type { Parts } from '../../runtime/workshop.js';
import { Store } from '../../sppf/store.js';
import { ValueStack } from '../../tree/value-stack.js';
import type { Observer } from './observer.js';

/** Each engine passes itself to a scan, as the judge of which terminals are wanted. */
export function watchScans(source: TokenSource, observer: Observer): void {
  const scan = source.scan.bind(source);
  source.scan = (position, wanted) => {
    const count = scan(position, wanted);
    observer.scanned(wanted instanceof Loop ? 'lalr' : wanted instanceof Earley ? 'earley' : 'glr', position);
    return count;
  };
}

export function watchedParts(observer: Observer): Parts {
  return {
    Actions: class extends Actions {
      override branches(fork: Action): readonly Action[] {
        observer.metFork(this, fork);
        return super.branches(fork);
      }
    },

    ValueStack: class extends ValueStack {
      override shift(terminal: number, start: number, end: number): void {
        super.shift(terminal, start, end);
        observer.stackShifted(terminal, start, end);
      }

      override reduce(production: number): void {
        super.reduce(production);
        observer.stackReduced(production, this.from(this.depth - 1));
      }
    },

    Store: class extends Store {
      override clear(): void {
        super.clear();
        observer.forestBegun();
      }

      override addLeaf(label: number, from: number, start: number, to: number): number {
        const node = super.addLeaf(label, from, start, to);
        if (this.isToken(node)) observer.tokenAdded(label, start, to);
        else if (this.isRule(node)) observer.ruleAdded(label, from);
        return node;
      }

      override addPacked(node: number, production: number, left: number, right: number): number {
        if (this.isRule(node))
          observer.derived(production, this.from(node), this.to(node), this.firstPacked(node) !== NONE);
        return super.addPacked(node, production, left, right);
      }
    },

    Chart: class extends Chart {
      override addEntry(item: number, prediction: number, node: number, state: number): number {
        observer.itemAdded(item, this.position(prediction));
        return super.addEntry(item, prediction, node, state);
      }
    },
  };
}
