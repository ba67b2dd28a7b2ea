import type { Operand, Temporal } from '../../query/query.js';
import { Environment } from '../../reasoner/environment.js';
import { windowOf, windowOperands } from '../../reasoner/windows.js';
import type { Range } from '../../time/span.js';
import { Excerpt } from '../excerpt.js';
import { describeTimes } from '../lookup/time-descriptions.js';
import { fetchTable } from '../protocol/fetch-table.js';
import { select } from '../protocol/syntax.js';
import { hasNodesAt, tableOf, variablesIn, type Table } from '../protocol/table.js';
import type { Visit } from '../protocol/visit.js';
import type { Join } from './join.js';

const FEW_ANCHORS = 1000;
const MOST_COMBINATIONS = 100_000;

/** No time touches it, but values that are no time still come back to be reported. */
const NEVER: Range = { start: -1e15, end: -1e15 + 1 };

/**
 * A range that holds the window's support, whatever its variables turn out to be. The store is asked
 * for their values first, since an anchor that lasts a year has a wider window than one of a day.
 */
export async function supportOf(visit: Visit, temporal: Temporal, join: Join): Promise<Range | undefined> {
  const operands = windowOperands(temporal);
  const names = [...new Set(operands.map((operand) => join.nameOf(operand)))];
  const tables = await visit.map(names, (name) => valuesOf(visit, name, join, join.nameOf(temporal.event)));
  if (!tables.every((table) => table !== undefined)) return undefined;
  if (tables.reduce((product, { solutions }) => product * solutions.length, 1) > MOST_COMBINATIONS)
    return undefined;

  const { dataset, settled } = await datingOf(visit, tables, names);
  const environment = new Environment(dataset, visit.context);
  const combinations = tables.reduce<number[][]>(
    (partial, table, index) =>
      settled(table).solutions.flatMap((solution) =>
        partial.map((ids) => [...ids, environment.idOfTerm(solution[names[index]!]!)]),
      ),
    [[]],
  );
  let [start, end] = [Infinity, -Infinity];
  for (const ids of combinations) {
    visit.context.budget.step();
    const idOf = (operand: Operand): number => ids[names.indexOf(join.nameOf(operand))]!;
    const support = windowOf(temporal, idOf, environment, () => undefined)?.support;
    if (support) [start, end] = [Math.min(start, support.start), Math.max(end, support.end)];
  }
  return start <= end ? { start, end } : NEVER;
}

/** Undefined where the store does not give the variable, or it takes so many values that they would bound nothing. */
async function valuesOf(visit: Visit, name: string, join: Join, event: string): Promise<Table | undefined> {
  const allowed = join.allowedFor(name);
  if (allowed) return tableOf(name, allowed);
  if (!join.has(name)) return undefined;
  const { templates, where, isNarrowed } = join.around(name);
  if (!where) return tableOf(name, []);
  const isFew = async (): Promise<boolean> =>
    !variablesIn(templates).includes(event) &&
    (await visit.count(select([name], where, { limit: FEW_ANCHORS }))) < FEW_ANCHORS;
  return isNarrowed || (await isFew())
    ? fetchTable(visit, { where, variables: [name], templates: [] })
    : undefined;
}

async function datingOf(
  visit: Visit,
  tables: readonly Table[],
  names: readonly string[],
): ReturnType<Excerpt['finish']> {
  const excerpt = new Excerpt();
  if (!tables.some((table, index) => hasNodesAt(table, names[index]!))) {
    const { dataset } = await visit.remembered('no triples', () => excerpt.finish(visit));
    return { dataset, settled: (table) => table };
  }
  for (const [index, table] of tables.entries())
    excerpt.addTimes(table, names[index]!, await describeTimes(visit, table, names[index]!));
  return excerpt.finish(visit);
}
