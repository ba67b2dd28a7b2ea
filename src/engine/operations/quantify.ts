import { quantifiedDegree } from '../../core/index.js';
import {
  aligned,
  BUILT_IN_FIELDS,
  Column,
  COUNT_FIELD,
  defineOperation,
  distinctFields,
  eventCodes,
  fieldKey,
  graded,
  indexesTo,
  membersOf,
  pairsOf,
  sorted,
  subjectAndObjects,
  Table,
  united,
  type OperationContext,
  type Quantification,
  type RunContext,
} from '../../plan/index.js';
import { requireComparable } from './combine/endpoint-nodes.js';
import {
  bestRows,
  byEachObject,
  regroup,
  rowKey,
  withJointSupport,
  type Members,
} from './combine/regroup.js';

/** What `Let(R, most)` does. A second input holds the rows that a relative quantifier takes a share of. */
export const QUANTIFY = defineOperation({
  name: 'Quantify',
  inputs: ['R'],
  parameters: { operator: { type: 'quantification' }, property: { type: 'name', isOptional: true } },
  isInternal: true,
  // A group has no one cost or weight, so only the fields that name things stay.
  fields: ([input], { operator, property }) =>
    distinctFields([
      ...input!.fields.filter(
        ({ name, isColumn, isImplicit }) =>
          property ?? !(isColumn || isImplicit || (operator.by === 'object' && BUILT_IN_FIELDS.has(name))),
      ),
      COUNT_FIELD,
    ]),
  async run([input, baseline], { operator, property }, context) {
    if (baseline) requireComparable(baseline, input!, context);
    if (!property)
      return quantify(aligned(sorted(input!), ...(baseline ? [baseline] : [])), operator, context);
    const table = sorted(input!);
    return quantifyCounts(
      table,
      await (await context.backend()).countValues(table, property, context),
      operator,
      context,
    );
  },
});

/** The rows by group, and of those the best for each event. */
function groupsOf(
  input: Table,
  { by }: Quantification,
): { table: Table; members: Int32Array[]; counted: Members; keys: string[] } {
  const turned = (rows: Table): Table =>
    rows.with({ subject: rows.column('objects'), objects: rows.column('subject') });
  const table = by === 'object' ? turned(byEachObject(input)) : input;
  const groups = by === 'both' ? subjectAndObjects(table) : table.column('subject').encoding;
  const members = membersOf(groups);
  const events = eventCodes(table);
  const perEvent = events && pairsOf(groups, events);
  const counted = perEvent
    ? membersOf({ codes: perEvent.left, size: groups.size, rows: bestRows(table, membersOf(perEvent)) })
    : members;
  const keys = members.map(([row]) =>
    rowKey(table.column('subject').values[row!]!, by === 'both' ? table.column('objects').at(row!) : []),
  );
  return { table, members, counted, keys };
}

/** One row for each group, to the degree that it has "Q events". */
function quantify(
  [input, baseline]: readonly Table[],
  operator: Quantification,
  context: OperationContext,
): Table {
  const { table, members, counted, keys } = groupsOf(input!, operator);
  const all = baseline && groupsOf(baseline, operator);
  const wholes = new Map(all?.keys.map((key, group) => [key, all.counted[group]!.length]));
  const degrees = table.column('degree').values;
  const groups = members
    .map((rows, group) => {
      const own = counted[group]!;
      const whole = operator.isRelative ? Math.max(wholes.get(keys[group]!) ?? 0, own.length) : 1;
      const at = (count: number): number => operator.set.at(count / whole);
      return {
        rows,
        own,
        part: at(own.length),
        degree: quantifiedDegree(
          { at },
          Array.from(own, (row) => degrees[row]!),
        ),
      };
    })
    .filter(({ degree }) => degree > 0);

  const kept = groups.map(({ rows }) => rows);
  const rows = regroup(
    table,
    Int32Array.from(kept, ([first]) => first!),
    kept,
    context.budget,
  );
  const numbers = (read: (group: (typeof groups)[number]) => number): Column =>
    Column.of(Float64Array.from(groups, read));
  const lists = ['objects' as const, ...context.fields.filter(({ isBuiltIn }) => !isBuiltIn).map(fieldKey)];
  return withJointSupport(
    rows,
    table,
    groups.map(({ own }) => own),
    context.algebra,
  ).with(
    {
      ...Object.fromEntries(lists.map((key) => [key, table.columns[key] && united(table.column(key), kept)])),
      degree: numbers(({ degree }) => degree),
      quantifierDegree: numbers(({ part }) => part),
      count: numbers(({ own }) => own.length),
    },
    { shown: [], isQuantified: true },
  );
}

/** Each subject's best row, once Q of each row's count has joined its degree. */
function quantifyCounts(
  input: Table,
  counts: readonly number[],
  { set }: Quantification,
  { tNorm }: RunContext,
): Table {
  const own = Float64Array.from(counts, (count) => set.at(count));
  const counted = input.with(
    { objects: undefined, count: Column.of(Float64Array.from(counts)), quantifierDegree: Column.of(own) },
    { rowsAre: 'groups', order: undefined, isQuantified: true },
  );
  const table = graded(counted, indexesTo(input.length), { degree: own }, tNorm);
  const count = table.column('count').values;
  const members = membersOf(table.column('subject').encoding).map((rows) =>
    rows.sort((a, b) => count[b]! - count[a]! || a - b),
  );
  return table.take(bestRows(table, members));
}
