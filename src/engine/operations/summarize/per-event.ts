import {
  bestDegrees,
  byValue,
  Column,
  distinctPairs,
  eventCodes,
  gather,
  indexesTo,
  numbersByCode,
  pairsOf,
  Table,
  unnest,
  valuesOf,
  type Cells,
  type Codes,
  type Encoding,
  type Field,
  type Groups,
  type Pairs,
} from '../../../plan/index.js';

// A join may make several rows of one event. Aggregates count it once in each group, at its best degree.

/** Rows, each in one group. */
export interface Grouped {
  readonly table: Table;
  readonly groups: Codes;
  /** Equal for the rows of one event in one group. Absent where each row is one. */
  readonly events?: Pairs;
}

/** Things that count once each. */
export interface Items {
  readonly groups: Int32Array;
  /** Absent where all are 1. */
  readonly degrees?: Column;
  /** How many each stands for. Absent where all stand for one. */
  readonly weights?: Cells;
}

export interface ValueItems extends Items {
  /** Into `encoding`, which may have the missing value. */
  readonly codes: Int32Array;
  readonly encoding: Encoding;
}

export function grouped(table: Table, { codes, size, rows }: Omit<Groups, 'keys'>): Grouped {
  const events = eventCodes(table);
  const groups = { codes, size };
  return {
    table: rows ? table.take(rows) : table,
    groups,
    events:
      events &&
      pairsOf(groups, rows ? { ...events, codes: gather(events.codes, rows) as Int32Array } : events),
  };
}

const degreesOf = (table: Table): Column | undefined => (table.isCrisp ? undefined : table.column('degree'));

const bestOf = (codes: Codes, degrees: Column | undefined): Column | undefined =>
  degrees && Column.of(bestDegrees(codes, degrees.values)!);

export function perEvent({ table, groups, events }: Grouped): Items {
  const [degrees, weights] = [degreesOf(table), table.columns.weight?.values];
  return events
    ? { groups: events.left, degrees: bestOf(events, degrees), weights: bestDegrees(events, weights) }
    : { groups: groups.codes, degrees, weights };
}

/** Each distinct value of a field, once for each of the `owners` of rows. Without those, once for each row. */
function valuesPer(owners: Codes | undefined, groupOf: Int32Array, table: Table, field: Field): ValueItems {
  const column = valuesOf(table, field);
  const { rows, values } = unnest(owners || column.offsets ? byValue(column, field, table.terms) : column);
  const { encoding } = values;
  const repeated = <T extends Cells | undefined>(items: T): T =>
    rows && items ? (gather(items, rows) as T) : items;
  const [degrees, weights] = [
    rows ? degreesOf(table)?.take(rows) : degreesOf(table),
    repeated(table.columns.weight?.values),
  ];
  if (!owners) return { groups: repeated(groupOf), degrees, weights, codes: encoding.codes, encoding };
  const owned = { codes: repeated(owners.codes), size: owners.size };
  const pairs = (degrees ?? weights) && pairsOf(owned, encoding);
  const { left, right } = pairs ?? distinctPairs(owned, encoding);
  return {
    groups: gather(groupOf, left) as Int32Array,
    degrees: pairs && bestOf(pairs, degrees),
    weights: pairs && bestDegrees(pairs, weights),
    codes: right,
    encoding,
  };
}

export const valuesPerEvent = ({ table, groups, events }: Grouped, field: Field): ValueItems =>
  valuesPer(events, events?.left ?? groups.codes, table, field);

/**
 * The items of a column whose values are all numbers, by the codes that it has already. Its encoding may
 * have values that no row has, which does no harm, since none is warned of.
 */
export function numbersPerRow(rows: Grouped, column: Column): ValueItems | undefined {
  if (rows.events || column.offsets || column.kind !== 'terms') return undefined;
  const { codes, values } = column.coded;
  if (values.length > codes.length) return undefined;
  const numbers = numbersByCode({ distinct: values }, rows.table.terms);
  for (let code = 0; code < values.length; code++)
    if (values[code] !== 0 && Number.isNaN(numbers[code])) return undefined;
  return { ...perEvent(rows), codes, encoding: { codes, distinct: values, size: values.length } };
}

export const valuesPerGroup = ({ table, groups }: Grouped, field: Field): ValueItems => ({
  ...valuesPer(groups, indexesTo(groups.size), table, field),
  weights: undefined,
});
