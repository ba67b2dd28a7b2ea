import { Heap } from '../../core/index.js';
import type { Field } from '../field.js';
import { gather, indexesTo, indexesWhere } from './cells.js';
import { Column } from './column.js';
import { valuesOf, withLabels } from './field-values.js';
import { sortRows } from './sort-rows.js';
import { sortValues } from './sort-values.js';
import type { SortKey, Table } from './table.js';

/** By degree downward, then subject label, object labels and time. The terms settle the rest, so that no order depends on the plan. */
export function sortKeysOf(table: Table): readonly SortKey[] {
  const { order, isQuantified } = table.info;
  const [subject, objects] = [table.column('subject'), table.column('objects')];
  return (
    order?.keys ?? [
      { column: table.column('degree'), by: 'degree', isDescending: true },
      ...(isQuantified ? [{ column: table.column('count'), by: 'value', isDescending: true } as const] : []),
      { column: subject, by: 'label' },
      { column: objects, by: 'label' },
      { column: table.column('times'), by: 'time' },
      { column: subject, by: 'term' },
      { column: objects, by: 'term' },
      { column: table.column('events'), by: 'term' },
    ]
  );
}

export const sortKeyFor = (table: Table, field: Field, isDescending = false): SortKey => ({
  column: withLabels(valuesOf(table, field), field, table.terms),
  by: 'value',
  isDescending,
});

/** The table, with the order in which its rows lie as its own. */
export function asItLies(table: Table): Table {
  const keys = [{ column: Column.of(new Float64Array(indexesTo(table.length))), by: 'value' } as const];
  return table.with({}, { order: { keys, fields: [] }, isSorted: true });
}

/** The keys in which tied rows agree. */
export const tieKeysOf = (table: Table): readonly SortKey[] =>
  (table.info.order?.fields.length === 0 ? table.info.order.keys : undefined) ??
  table.info.order?.fields.map((field) => sortKeyFor(table, field, field.isDescending)) ??
  sortKeysOf(table).slice(0, table.info.isQuantified ? 2 : 1);

const sortedTables = new WeakMap<Table, Table>();

/** The table with its rows in its order. */
export function sorted(table: Table): Table {
  if (table.info.isSorted) return table;
  return sortedTables.getOrInsertComputed(table, () => table.take(firstRows(table), true));
}

/** The indexes of a table's first rows, in its order. The rest are not sorted, and their labels not read. */
export function firstRows(table: Table, limit = Infinity): Int32Array {
  const keys = sortKeysOf(table)
    .filter(({ column }) => column.constant === undefined)
    .flatMap(itemByItem);
  const rows = limit < table.length / 2 ? selectFirst(table, keys, limit) : indexesTo(table.length);
  sortRows(rows, keys, table.terms);
  return limit < rows.length ? rows.subarray(0, limit) : rows;
}

const MOST_ITEMS = 4;

/** Short lists are quicker to sort by one item after another. */
function itemByItem(key: SortKey): SortKey[] {
  const { column, by } = key;
  const items = by === 'value' ? undefined : column.zipped?.();
  if (items) return items.map((item) => ({ column: item, by, isDescending: key.isDescending }));
  const offsets = by === 'value' ? undefined : column.offsets;
  let width = 0;
  for (let row = 0; offsets && row < column.length; row++)
    width = Math.max(width, offsets[row + 1]! - offsets[row]!);
  if (!offsets || width > MOST_ITEMS) return [key];
  const { values } = column;
  const itemAt = (item: number): Column => {
    const ids = new Int32Array(column.length);
    for (let row = 0; row < ids.length; row++)
      if (offsets[row]! + item < offsets[row + 1]!) ids[row] = values[offsets[row]! + item]!;
    return Column.of(ids);
  };
  return Array.from({ length: width }, (_, item) => ({
    ...key,
    column: Column.later('terms', column.length, () => itemAt(item)),
  }));
}

/** At least the first `limit` rows. Each key is read only of the rows that the keys before it leave undecided. */
function selectFirst({ length, terms }: Table, keys: readonly SortKey[], limit: number): Int32Array {
  const chosen: number[] = [];
  let undecided = indexesTo(limit > 0 ? length : 0);
  for (const key of keys) {
    if (chosen.length + undecided.length <= limit) break;
    const values = sortValues({ ...key, column: key.column.take(undecided) }, terms);
    const last = nthLeast(values, limit - chosen.length);
    for (let index = 0; index < values.length; index++)
      if (values[index]! < last) chosen.push(undecided[index]!);
    undecided = gather(
      undecided,
      indexesWhere(values.length, (index) => values[index] === last),
    ) as Int32Array;
  }
  return new Int32Array([...chosen, ...undecided.subarray(0, limit - chosen.length)]).sort();
}

function nthLeast(values: Float64Array, count: number): number {
  const least = new Heap<number>((a, b) => a > b);
  for (let index = 0; index < count; index++) least.push(values[index]!);
  let last = least.pop()!;
  for (let index = count; index < values.length; index++) {
    if (values[index]! >= last) continue;
    least.push(values[index]!);
    last = least.pop()!;
  }
  return last;
}
