import { Algebra, Budget, jointAnnotations } from '../../../core/index.js';
import {
  Column,
  DEGREE_KINDS,
  indexesTo,
  indexesWhere,
  Table,
  united,
  unnest,
  withTimesInOrder,
  type ColumnKey,
} from '../../../plan/index.js';
import { unitedEventTimes } from './event-times.js';

// What quantifying and combining both do to rows.

/** Lists of a table's rows. */
export type Members = readonly ArrayLike<number>[];

/** Each group's row of the highest degree; of equals, the first. */
export function bestRows(table: Table, members: Members): Int32Array {
  const degrees = table.column('degree').values;
  return Int32Array.from(members, (rows) => {
    let best = rows[0]!;
    for (let index = 1; index < rows.length; index++)
      if (degrees[rows[index]!]! > degrees[best]!) best = rows[index]!;
    return best;
  });
}

/** These rows, each with the times, events and reasons of its members. */
export function regroup(table: Table, rows: Int32Array, members: Members, budget: Budget): Table {
  const { terms, info } = table;
  const unite = (key: ColumnKey): Column => united(table.column(key), members, budget);
  const { reasons } = info;
  return table.take(rows).with(
    {
      times: withTimesInOrder(unite('times'), terms),
      events: unite('events'),
      predicates: unite('predicates'),
      datedBy: unite('datedBy'),
      eventTimes: Column.later('terms', members.length, () => unitedEventTimes(table, members)),
    },
    {
      rowsAre: 'groups',
      shown: info.shown.filter(({ isBuiltIn }) => !isBuiltIn),
      keys: undefined,
      order: undefined,
      truth: undefined,
      reasons:
        reasons && members.map((own) => [...new Set(Array.from(own).flatMap((row) => reasons[row] ?? []))]),
    },
  );
}

/** For each group, each kind of degree at its lowest among the rows that have it, and the annotations of all the rows together. */
export function withJointSupport(target: Table, source: Table, members: Members, algebra: Algebra): Table {
  const columns: { [key in ColumnKey]?: Column } = {};
  for (const key of DEGREE_KINDS.map((kind) => `${kind}Degree` as const)) {
    const degrees = source.columns[key]?.values;
    const lowestOf = (rows: ArrayLike<number>): number => {
      let lowest = NaN;
      for (let index = 0; index < rows.length; index++)
        if (!(lowest <= degrees![rows[index]!]!)) lowest = degrees![rows[index]!]! || lowest;
      return lowest;
    };
    columns[key] = degrees && Column.of(Float64Array.from(members, lowestOf));
  }
  const { annotations } = source.info;
  return target.with(columns, {
    annotations:
      annotations &&
      members.map((rows) =>
        jointAnnotations(
          Array.from(rows, (row) => annotations[row]),
          algebra,
        ),
      ),
  });
}

/** A row for each of a row's objects, with that one alone. */
export function byEachObject(table: Table): Table {
  const objects = table.column('objects');
  const { rows, values } = unnest(
    objects.offsets
      ? united(
          objects,
          Array.from(indexesTo(table.length), (row) => [row]),
        )
      : objects,
  );
  const ids = values.values;
  return (rows ? table.take(rows) : table)
    .with({ objects: values })
    .take(indexesWhere(ids.length, (row) => ids[row] !== 0));
}

/** Equal for a subject with the same set of objects. */
export const rowKey = (subject: number, objects: readonly number[]): string =>
  `${subject} ${[...new Set(objects)].sort((a, b) => a - b).join()}`;
