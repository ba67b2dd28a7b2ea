import { compareNumbers, compareSpans, compareText, Heap, roundDegree, termKey } from '../../core/index.js';
import type { Field } from '../field.js';
import { Column, gather, indexesTo, indexesWhere, type Codes } from './column.js';
import { valuesOf, withLabels } from './field-values.js';
import { countingSort } from './groups.js';
import type { SortKey, Table } from './table.js';
import type { Terms } from './terms.js';

type Compare = (a: number, b: number) => number;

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
  const keys = sortKeysOf(table).filter(({ column }) => column.constant === undefined);
  const rows = limit < table.length / 2 ? selectFirst(table, keys, limit) : indexesTo(table.length);
  return sortRows(rows, keys, table.terms).subarray(0, Math.min(limit, rows.length));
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

/** For each of the rows, a number that is lower for those that come first by the key. */
export function sortValues(
  { column: whole, by, isDescending }: SortKey,
  rows: Int32Array,
  terms: Terms,
): Float64Array {
  const column = whole.take(rows);
  const sign = isDescending ? -1 : 1;
  const values = new Float64Array(column.values.length);
  if (column.kind === 'numbers') {
    const numbers = column.values;
    for (let index = 0; index < values.length; index++) {
      const number = by === 'degree' ? roundDegree(numbers[index]!) : numbers[index]!;
      // An infinite value still comes before a missing one.
      values[index] = Number.isNaN(number) ? Infinity : Math.min(sign * number + 0, Number.MAX_VALUE);
    }
  } else {
    const { codes, distinct } = column.encoding;
    const ranks = placesOf(
      indexesWhere(distinct.length, (code) => distinct[code] !== 0),
      distinct.length,
      comparison(by, distinct, terms, sign),
    );
    const missing = by === 'value' ? distinct.length + 1 : 0;
    const byCode = Float64Array.from(ranks, (rank) => rank || missing);
    for (let index = 0; index < values.length; index++) values[index] = byCode[codes[index]!]!;
  }
  const { offsets } = column;
  if (!offsets) return values;
  if (by === 'value')
    return Float64Array.from(rows, (_, row) =>
      values.subarray(offsets[row], offsets[row + 1]).reduce((a, b) => Math.min(a, b), Infinity),
    );
  const compareLists: Compare = (a, b) => {
    let [i, j] = [offsets[a]!, offsets[b]!];
    for (; i < offsets[a + 1]! && j < offsets[b + 1]!; i++, j++)
      if (values[i] !== values[j]) return values[i]! - values[j]!;
    return offsets[a + 1]! - i - (offsets[b + 1]! - j);
  };
  return new Float64Array(placesOf(indexesTo(rows.length), rows.length, compareLists));
}

/** The place of each of the items, from 1, and the same for those that compare equal. The others below `size` get 0. */
function placesOf(items: Int32Array, size: number, compare: Compare): Int32Array {
  const places = new Int32Array(size);
  const order = Array.from(items).sort(compare);
  for (let index = 0, place = 0; index < order.length; index++)
    places[order[index]!] = index > 0 && compare(order[index - 1]!, order[index]!) === 0 ? place : ++place;
  return places;
}

/** Compares indexes into `ids`. In either direction, a field's values are numbers first, then times, then names. */
function comparison(by: SortKey['by'], ids: ArrayLike<number>, terms: Terms, sign = 1): Compare {
  const each = <T>(read: (id: number) => T): T[] =>
    Array.from(ids, (id) => (id === 0 ? (undefined as T) : read(id)));
  if (by === 'label') return terms.byLabel(ids);
  if (by === 'term') {
    const keys = each((id) => termKey(terms.term(id)));
    return (a, b) => compareText(keys[a]!, keys[b]!);
  }
  let values = each((id) => (by === 'time' ? terms.span(id) : terms.value(id)));
  // Among dates, 1996 is a year.
  if (values.some((value) => value && typeof value === 'object'))
    values = values.map((value, index) =>
      typeof value === 'number' ? (terms.spans(ids[index]!)[0] ?? value) : value,
    );
  const byLabel = terms.byLabel(values.map((value, index) => (value === null ? ids[index]! : 0)));
  return (a, b) => {
    const [x, y] = [values[a]!, values[b]!];
    if (x === null || y === null) return x === y ? sign * byLabel(a, b) : x === null ? 1 : -1;
    if (typeof x === 'number') return typeof y === 'number' ? sign * compareNumbers(x, y) : -1;
    return typeof y === 'number' ? 1 : sign * compareSpans(x, y);
  };
}

/** A row's values of one field, in that field's order. */
export const inOrder = (
  values: readonly number[],
  { kind }: Column,
  field: Field,
  terms: Terms,
): readonly number[] => {
  if (values.length < 2) return values;
  if (kind === 'numbers') return values.toSorted(compareNumbers);
  const labels = withLabels(Column.of(Int32Array.from(values)), field, terms).values;
  const [byValue, byTerm] = [comparison('value', labels, terms), comparison('term', values, terms)];
  return [...values.keys()].sort((a, b) => byValue(a, b) || byTerm(a, b)).map((index) => values[index]!);
};

/** With each row's times distinct, and earliest first. */
export function withTimesInOrder(times: Column, terms: Terms): Column {
  if (!times.offsets) return times;
  return Column.ofLists('terms', times.length, (row) => {
    const found = times
      .at(row)
      .map((id) => ({ id, span: terms.span(id) }))
      .sort((a, b) => compareSpans(a.span, b.span));
    return found
      .filter(({ span }, index) => index === 0 || compareSpans(span, found[index - 1]!.span) !== 0)
      .map(({ id }) => id);
  });
}
