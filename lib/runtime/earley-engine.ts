import { Actions } from '../base/actions.js';
import type { Table } from '../base/compiled.js';
import { Items } from '../base/items.js';
import { Earley } from '../earley/earley.js';
import { Lookahead } from '../earley/lookahead.js';
import type { Engine } from './engine.js';
import { type Plan, Workshops } from './workshop.js';

export function earleyEngine(table: Table | null, plan: Plan): Engine {
  const items = new Items(plan.grammar);
  const lookahead = new Lookahead(plan.grammar, items);
  const actions = table !== null && table.overruled.length > 0 ? new Actions(plan.grammar, table) : undefined;
  const workshops = new Workshops(
    plan,
    (forest) => new Earley(items, lookahead, actions, forest, plan.parts && new plan.parts.Chart()),
  );
  return {
    parse: (source, start) => workshops.use((shop) => shop.result(shop.parser.parse(source, start), source)),
    diagnose: (source, start) => workshops.use((shop) => shop.parser.diagnose(source, start)),
  };
}
