import { withRoom, type Codes } from '../../core/index.js';

export type { Codes };

export type Cells = Int32Array | Float64Array;

/** Term ids, of which 0 is the missing value; or numbers, of which NaN is. */
export type ColumnKind = 'terms' | 'numbers';

/** A column's values as indexes into those that are distinct, the missing value among them. */
export interface Encoding extends Codes {
  readonly distinct: Cells;
}

export interface Contents {
  readonly values: Cells;
  /** Present if some row has several values: row r's lie from `offsets[r]` up to `offsets[r + 1]`. */
  readonly offsets?: Int32Array;
}

export const missingOf = (kind: ColumnKind): number => (kind === 'terms' ? 0 : NaN);

export const cellsOf = (kind: ColumnKind, length: number): Cells =>
  kind === 'terms' ? new Int32Array(length) : new Float64Array(length);

export const kindOf = (values: Cells): ColumnKind => (values instanceof Int32Array ? 'terms' : 'numbers');

// Each loop sees one type of array, which makes it several times as fast.
export function gatherLists(all: Cells, starts: Int32Array, rows: Int32Array): Contents {
  const offsets = new Int32Array(rows.length + 1);
  let hasLists = false;
  for (let index = 0; index < rows.length; index++) {
    const count = starts[rows[index]! + 1]! - starts[rows[index]!]!;
    offsets[index + 1] = offsets[index]! + count;
    hasLists ||= count > 1;
  }
  const kind = kindOf(all);
  const values = cellsOf(kind, hasLists ? offsets[rows.length]! : rows.length).fill(missingOf(kind));
  for (let index = 0; index < rows.length; index++) {
    let to = hasLists ? offsets[index]! : index;
    for (let at = starts[rows[index]!]!; at < starts[rows[index]! + 1]!; at++) values[to++] = all[at]!;
  }
  return hasLists ? { values, offsets } : { values };
}

export function gather(values: Cells, rows: Int32Array): Cells {
  const { length } = rows;
  if (values instanceof Int32Array) {
    const ids = new Int32Array(length);
    for (let index = 0; index < length; index++) ids[index] = values[rows[index]!]!;
    return ids;
  }
  const numbers = new Float64Array(length);
  for (let index = 0; index < length; index++) numbers[index] = values[rows[index]!]!;
  return numbers;
}

/** By term id, its code plus 1. All 0 between uses. */
let codesById = new Int32Array(1024);

/** Numbers the values in the order in which they first appear. */
export function encode(values: Cells): Encoding {
  const codes = new Int32Array(values.length);
  const distinct: number[] = [];
  if (values instanceof Float64Array) {
    const known = new Map<number, number>();
    for (let index = 0; index < values.length; index++) {
      const value = values[index]!;
      codes[index] =
        (index > 0 && value === values[index - 1] ? codes[index - 1] : known.get(value)) ??
        known.set(value, distinct.push(value) - 1).size - 1;
    }
    return { codes, distinct: new Float64Array(distinct), size: distinct.length };
  }
  let known = codesById;
  for (let index = 0; index < values.length; index++) {
    const id = values[index]!;
    if (id >= known.length) known = codesById = withRoom(known, id + 1);
    codes[index] = (known[id] ||= distinct.push(id)) - 1;
  }
  const ids = new Int32Array(distinct.length);
  for (let code = 0; code < ids.length; code++) known[(ids[code] = distinct[code]!)] = 0;
  return { codes, distinct: ids, size: ids.length };
}

/** The codes below `size` that occur, in ascending order. */
export function usedCodes(codes: Int32Array, size: number): Int32Array {
  const isUsed = new Uint8Array(size);
  for (let row = 0; row < codes.length; row++) isUsed[codes[row]!] = 1;
  const used = new Int32Array(size);
  let count = 0;
  for (let code = 0; code < size; code++) if (isUsed[code] === 1) used[count++] = code;
  return used.subarray(0, count);
}

/** Codes into values that may repeat or go unused, as codes into those that are distinct and used. */
export function recode(codes: Int32Array, values: Cells): Encoding {
  const used = usedCodes(codes, values.length);
  const { codes: fewer, distinct, size } = encode(gather(values, used));
  if (size === values.length) return { codes, distinct, size };
  const changed = new Int32Array(values.length);
  for (let index = 0; index < used.length; index++) changed[used[index]!] = fewer[index]!;
  return { codes: gather(changed, codes) as Int32Array, distinct, size };
}

/** The lists of rows that are known to be a run of neighbours. */
const runs = new WeakSet<Int32Array>();

/** 0, 1, 2, …, of which each run is a view. */
let counting: Int32Array = new Int32Array(0);

/** Neighbouring rows, which a column can give without a copy. The list must not be changed. */
export function runOf(first: number, end: number): Int32Array {
  if (end > counting.length) counting = indexesTo(Math.max(end, Math.floor(counting.length * 1.5)));
  const rows = counting.subarray(first, end);
  if (end > first) runs.add(rows);
  return rows;
}

export const isRun = (rows: Int32Array): boolean => runs.has(rows);

/** As `gather`, but the result may share the memory of `values`. */
export const pick = (values: Cells, rows: Int32Array): Cells =>
  isRun(rows) ? values.subarray(rows[0], rows[0]! + rows.length) : gather(values, rows);

/** 0, 1, 2, … */
export function indexesTo(length: number, first = 0): Int32Array {
  const indexes = new Int32Array(length);
  for (let index = 0; index < length; index++) indexes[index] = first + index;
  return indexes;
}

/** The indexes below `length` that pass the test. */
export function indexesWhere(length: number, test: (index: number) => boolean): Int32Array {
  const indexes = new Int32Array(length);
  let count = 0;
  for (let index = 0; index < length; index++) if (test(index)) indexes[count++] = index;
  return indexes.subarray(0, count);
}

/** As `Array.from`, which takes several times as long to iterate. */
export function mapCells<T>(cells: ArrayLike<number>, change: (value: number) => T): T[] {
  const changed = new Array<T>(cells.length);
  for (let index = 0; index < cells.length; index++) changed[index] = change(cells[index]!);
  return changed;
}
