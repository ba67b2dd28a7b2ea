import { Budget, countingSort, TupleTable } from '../../core/index.js';
import type { Field } from '../field.js';
import { gather, indexesTo, missingOf, usedCodes, type Codes } from './cells.js';
import { Column } from './column.js';
import { byValue, valuesOf } from './field-values.js';
import type { Table } from './table.js';

/** Codes for pairs of codes, with the two that each stands for. */
export interface Pairs extends Codes {
  readonly left: Int32Array;
  readonly right: Int32Array;
}

const SMALL_GRID = 4096;

export function pairsOf(a: Codes, b: Codes): Pairs {
  const { length } = a.codes;
  const [first, second] = [a.codes, b.codes];
  const codes = new Int32Array(length);
  const most = Math.min(length, a.size * b.size);
  const [left, right] = [new Int32Array(most), new Int32Array(most)];
  const grid =
    a.size * b.size <= Math.max(4 * length, SMALL_GRID) ? new Int32Array(a.size * b.size) : undefined;
  const [known, pair] = [new TupleTable(2), new Int32Array(2)];
  const width = b.size;
  let size = 0;
  for (let index = 0; index < length; index++) {
    const x = (pair[0] = first[index]!);
    const y = (pair[1] = second[index]!);
    const code = grid ? (grid[x * width + y] ||= size + 1) - 1 : known.add(pair);
    codes[index] = code;
    if (code < size) continue;
    left[size] = x;
    right[size++] = y;
  }
  return { codes, size, left: left.subarray(0, size), right: right.subarray(0, size) };
}

function markPairs(bits: Int32Array, first: Int32Array, second: Int32Array, width: number): void {
  for (let index = 0; index < first.length; index++) {
    const pair = (Math.imul(first[index]!, width) + second[index]!) | 0;
    bits[pair >> 5]! |= 1 << pair;
  }
}

/** The pairs that occur, in no order. It takes a bit for each possible one, where there are few enough. */
export function distinctPairs(a: Codes, b: Codes): Pick<Pairs, 'left' | 'right'> {
  const [first, second, width] = [a.codes, b.codes, b.size];
  if (a.size * width > Math.min(64 * first.length, 2 ** 31)) return pairsOf(a, b);
  const bits = new Int32Array(((a.size * width) >>> 5) + 1);
  markPairs(bits, first, second, width);
  const most = Math.min(first.length, a.size * width);
  const [left, right] = [new Int32Array(most), new Int32Array(most)];
  let size = 0;
  for (let at = 0, x = 0; at < bits.length; at++)
    for (let word = bits[at]!; word !== 0; word &= word - 1) {
      const pair = at * 32 + 31 - Math.clz32(word & -word);
      while (pair >= (x + 1) * width) x++;
      left[size] = x;
      right[size++] = pair - x * width;
    }
  return { left: left.subarray(0, size), right: right.subarray(0, size) };
}

/** A row for each value of a column, and one for each row that has none. `rows` is absent if they are the same. */
export function unnest(column: Column): { rows?: Int32Array; values: Column } {
  const { offsets } = column;
  if (!offsets) return { values: column };
  const [rows, values]: [number[], number[]] = [[], []];
  for (let row = 0; row < column.length; row++) {
    const list = column.at(row);
    for (const value of list.length > 0 ? list : [missingOf(column.kind)]) {
      rows.push(row);
      values.push(value);
    }
  }
  const cells = column.kind === 'terms' ? new Int32Array(values) : new Float64Array(values);
  return { rows: new Int32Array(rows), values: Column.of(cells) };
}

/** The group of each row. A row with several values of a key is repeated, once for each. */
export interface Groups extends Codes {
  /** The table's row for each of `codes`. Absent if none is repeated. */
  readonly rows?: Int32Array;
  /** Each key's value, by group. */
  readonly keys: readonly Column[];
}

export function groupByColumns(length: number, columns: readonly Column[], budget: Budget): Groups {
  let groups: Groups | undefined;
  for (const column of columns) {
    const { offsets } = column;
    // The values of several keys multiply.
    if (offsets && groups?.rows)
      budget.checkRows(groups.rows.reduce((sum, row) => sum + (offsets[row + 1]! - offsets[row]!), 0));
    const { rows, values } = unnest(groups?.rows ? column.take(groups.rows) : column);
    const { encoding } = values;
    const key = Column.of(encoding.distinct);
    if (!groups) {
      groups = { codes: encoding.codes, size: encoding.size, rows, keys: [key] };
      continue;
    }
    const repeated = (items: Int32Array): Int32Array => (rows ? (gather(items, rows) as Int32Array) : items);
    const { codes, size, left, right } = pairsOf(
      { codes: repeated(groups.codes), size: groups.size },
      encoding,
    );
    const keys: Column[] = [...groups.keys.map((each) => each.take(left)), key.take(right)];
    groups = { codes, size, rows: groups.rows ? repeated(groups.rows) : rows, keys };
  }
  return groups ?? { codes: new Int32Array(length), size: 1, keys: [] };
}

/** Without fields, there is one group, even of no rows. */
export const groupBy = (table: Table, fields: readonly Field[], budget: Budget): Groups =>
  groupByColumns(
    table.length,
    fields.map((field) => byValue(valuesOf(table, field), field, table.terms)),
    budget,
  );

/**
 * As `groupBy`, but rows taken from the data may keep the data's codes, which saves numbering each anew.
 * Then only the groups in `used` have rows.
 */
export function sparseGroupBy(
  table: Table,
  fields: readonly Field[],
  budget: Budget,
): Groups & { readonly used?: Int32Array } {
  const [field] = fields;
  const column = fields.length === 1 && !field!.part && !field!.labels ? valuesOf(table, field!) : undefined;
  const { codes, values } = (!column?.isEncoded && column?.shared) || {};
  if (!codes || !values || values.length > codes.length) return groupBy(table, fields, budget);
  const [key, size] = [Column.of(values), values.length];
  const areDistinct = (): boolean => byValue(key, field!, table.terms).encoding.size === size;
  return table.terms.derived(values, 'distinct', areDistinct)
    ? { codes, size, keys: [key], used: usedCodes(codes, size) }
    : groupBy(table, fields, budget);
}

/** Each group's rows, in the table's order. */
export function membersOf(groups: Codes & { readonly rows?: Int32Array }): Int32Array[] {
  const { order, offsets } = countingSort(groups);
  const rows = groups.rows ? (gather(groups.rows, order) as Int32Array) : order;
  return Array.from({ length: groups.size }, (_, code) => rows.subarray(offsets[code], offsets[code + 1]));
}

/** Equal for rows with the same set of values. */
function setCodes(column: Column): Codes {
  if (!column.offsets) return column.encoding;
  const known = new Map<string, number>();
  const codes = indexesTo(column.length).map((row) => {
    const key = [...new Set(column.at(row))].sort((a, b) => a - b).join();
    return known.get(key) ?? known.set(key, known.size).size - 1;
  });
  return { codes, size: known.size };
}

/** Equal for rows with the same subject and the same set of objects. */
export const subjectAndObjects = (table: Table): Codes =>
  pairsOf(table.column('subject').encoding, setCodes(table.column('objects')));

/** Equal for the rows of one event. Undefined where each row is one. */
export function eventCodes(table: Table): Codes | undefined {
  if (table.info.rowsAre !== 'matches') return undefined;
  const events = table.column('events');
  const named = events.encoding;
  if (!named.distinct.includes(0)) return named.size === table.length ? undefined : named;
  // A row without an event is one of its own, but not again for being known another way.
  if (!table.info.annotations && named.size === 1) return undefined;
  const facts = pairsOf(subjectAndObjects(table), setCodes(table.column('times')));
  const codes = facts.codes.map((code, row) =>
    events.values[row] === 0 ? named.size + code : named.codes[row]!,
  );
  return Column.of(codes).encoding;
}

/** For each group of rows, their distinct values in the order in which they first appear. */
export const united = (column: Column, members: readonly ArrayLike<number>[], budget?: Budget): Column =>
  column.constant !== undefined
    ? Column.constant(column.kind, column.constant, members.length)
    : Column.ofLists(column.kind, members.length, (group) => {
        const { values, offsets } = column;
        const [rows, found] = [members[group]!, new Set<number>()];
        budget?.step(rows.length);
        for (let index = 0; index < rows.length; index++) {
          const row = rows[index]!;
          if (offsets) for (let at = offsets[row]!; at < offsets[row + 1]!; at++) found.add(values[at]!);
          else if (!column.isMissing(values[row]!)) found.add(values[row]!);
        }
        return found;
      });
