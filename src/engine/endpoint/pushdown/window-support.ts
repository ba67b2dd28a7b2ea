import type { Range } from '../../../core/index.js';
import type { Operand, Temporal } from '../../../plan/index.js';
import { Environment } from '../../match/environment.js';
import { windowOf, windowOperands } from '../../match/windows.js';
import { describeTimes } from '../lookup/time-descriptions.js';
import { fetchTable } from '../protocol/fetch-table.js';
import type { RequestGroup } from '../protocol/request-group.js';
import { select } from '../protocol/syntax.js';
import { hasNodesAt, tableOf, variablesIn, type Table } from '../protocol/table.js';
import { Subgraph } from '../subgraph.js';
import type { Join } from './join.js';

const FEW_ANCHORS = 1000;
const MOST_COMBINATIONS = 100_000;

/** No time touches it, but values that are no time still come back to be reported. */
const NEVER: Range = { start: -1e15, end: -1e15 + 1 };

/**
 * A range that holds the window's support, whatever its variables turn out to be. The store is asked
 * for their values first, since an anchor that lasts a year has a wider window than one of a day.
 */
export async function supportOf(
  requests: RequestGroup,
  temporal: Temporal,
  join: Join,
): Promise<Range | undefined> {
  const operands = windowOperands(temporal);
  const names = [...new Set(operands.map((operand) => join.nameOf(operand)))];
  const tables = await requests.map(names, (name) =>
    valuesOf(requests, name, join, join.nameOf(temporal.event)),
  );
  if (!tables.every((table) => table !== undefined)) return undefined;
  if (tables.reduce((product, { solutions }) => product * solutions.length, 1) > MOST_COMBINATIONS)
    return undefined;

  const { dataset, settled } = await timeRouteOf(requests, tables, names);
  const environment = new Environment(dataset, requests.context);
  const combinations = tables.reduce<number[][]>(
    (partial, table, index) =>
      settled(table).solutions.flatMap((solution) =>
        partial.map((ids) => [...ids, environment.idOfTerm(solution[names[index]!]!)]),
      ),
    [[]],
  );
  let [start, end] = [Infinity, -Infinity];
  for (const ids of combinations) {
    requests.context.budget.step();
    const idOf = (operand: Operand): number => ids[names.indexOf(join.nameOf(operand))]!;
    const support = windowOf(temporal, idOf, environment, () => undefined)?.support;
    if (support) [start, end] = [Math.min(start, support.start), Math.max(end, support.end)];
  }
  return start <= end ? { start, end } : NEVER;
}

/** Undefined where the store does not give the variable, or it takes so many values that they would bound nothing. */
async function valuesOf(
  requests: RequestGroup,
  name: string,
  join: Join,
  event: string,
): Promise<Table | undefined> {
  const allowed = join.allowedFor(name);
  if (allowed) return tableOf(name, allowed);
  if (!join.has(name)) return undefined;
  const { templates, where, isNarrowed } = join.around(name);
  if (!where) return tableOf(name, []);
  const isFew = async (): Promise<boolean> =>
    !variablesIn(templates).includes(event) &&
    (await requests.count(select([name], where, { limit: FEW_ANCHORS }))) < FEW_ANCHORS;
  return isNarrowed || (await isFew())
    ? fetchTable(requests, { where, variables: [name], templates: [] })
    : undefined;
}

async function timeRouteOf(
  requests: RequestGroup,
  tables: readonly Table[],
  names: readonly string[],
): ReturnType<Subgraph['finish']> {
  const subgraph = new Subgraph();
  if (!tables.some((table, index) => hasNodesAt(table, names[index]!))) {
    const { dataset } = await requests.remembered('no triples', () => subgraph.finish(requests));
    return { dataset, settled: (table) => table };
  }
  for (const [index, table] of tables.entries())
    subgraph.addTimes(table, names[index]!, await describeTimes(requests, table, names[index]!));
  return subgraph.finish(requests);
}
