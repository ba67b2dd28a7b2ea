import { Heap } from '../../core/index.js';
import type { Field } from '../field.js';
import { Column, gather, indexesTo, indexesWhere, type Codes } from './column.js';
import { valuesOf, withLabels } from './field-values.js';
import { countingSort } from './groups.js';
import { sortValues } from './sort-values.js';
import type { SortKey, Table } from './table.js';
import type { Terms } from './terms.js';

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

/** The keys in which tied rows agree. */
export const tieKeysOf = (table: Table): readonly SortKey[] =>
  table.info.order?.fields.map((field) => sortKeyFor(table, field, field.isDescending)) ??
  sortKeysOf(table).slice(0, table.info.isQuantified ? 2 : 1);

const sortedTables = new WeakMap<Table, Table>();

/** The table with its rows in its order. */
export function sorted(table: Table): Table {
  if (table.info.isSorted) return table;
  if (!sortedTables.has(table))
    sortedTables.set(table, table.take(firstRows(table)).with({}, { isSorted: true }));
  return sortedTables.get(table)!;
}

/** The indexes of a table's first rows, in its order. The rest are not sorted, and their labels not read. */
export function firstRows(table: Table, limit = Infinity): Int32Array {
  const keys = sortKeysOf(table)
    .filter(({ column }) => column.constant === undefined)
    .flatMap(itemByItem);
  const rows = limit < table.length / 2 ? selectFirst(table, keys, limit) : indexesTo(table.length);
  return sortRows(rows, keys, table.terms).subarray(0, Math.min(limit, rows.length));
}

const MOST_ITEMS = 4;

/** Short lists are quicker to sort by one item after another. */
function itemByItem(key: SortKey): SortKey[] {
  const { column, by } = key;
  const offsets = by === 'value' ? undefined : column.offsets;
  let width = 0;
  for (let row = 0; offsets && row < column.length; row++)
    width = Math.max(width, offsets[row + 1]! - offsets[row]!);
  if (!offsets || width > MOST_ITEMS) return [key];
  const { values } = column;
  const itemAt = (item: number): Column =>
    Column.of(
      offsets.subarray(1).map((end, row) => (offsets[row]! + item < end ? values[offsets[row]! + item]! : 0)),
    );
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
    const values = sortValues(key, undecided, terms);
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

/** Sorts by the first key, then the rows that are still tied by the next, and so on. */
function sortRows(rows: Int32Array, keys: readonly SortKey[], terms: Terms): Int32Array {
  let places = indexesTo(rows.length);
  let runs: Codes = { codes: new Int32Array(rows.length), size: 1 };
  for (const key of keys) {
    if (places.length < 2) break;
    const tied = gather(rows, places) as Int32Array;
    const ranks = ranksOf(sortValues(key, tied, terms));
    const byRank = countingSort(ranks).order;
    const order = gather(
      byRank,
      countingSort({ ...runs, codes: gather(runs.codes, byRank) as Int32Array }).order,
    );
    const isLike = (a: number, b: number): boolean =>
      runs.codes[a] === runs.codes[b] && ranks.codes[order[a]!] === ranks.codes[order[b]!];
    const [stillTied, codes] = [new Int32Array(places.length), new Int32Array(places.length)];
    let [count, size] = [0, 0];
    for (let index = 0, continues = false; index < places.length; index++) {
      rows[places[index]!] = tied[order[index]!]!;
      const goesOn = index + 1 < places.length && isLike(index, index + 1);
      if (goesOn && !continues) size++;
      if (goesOn || continues) {
        codes[count] = size - 1;
        stillTied[count++] = places[index]!;
      }
      continues = goesOn;
    }
    [places, runs] = [stillTied.subarray(0, count), { codes: codes.subarray(0, count), size }];
  }
  return rows;
}

/** Codes in the order of the values. */
function ranksOf(values: Float64Array): Codes {
  const [ranks, room] = [new Int32Array(values.length), 2 * values.length];
  let index = 0;
  while (
    index < values.length &&
    (ranks[index] = values[index]!) >>> 0 === values[index] &&
    ranks[index]! < room
  )
    index++;
  if (index === values.length) return { codes: ranks, size: room };
  const { codes, distinct, size } = Column.of(values).encoding;
  const ascending = distinct.toSorted();
  const places = new Map(Array.from(ascending, (value, place) => [value, place]));
  return {
    codes: gather(
      Int32Array.from(distinct, (value) => places.get(value)!),
      codes,
    ) as Int32Array,
    size,
  };
}
