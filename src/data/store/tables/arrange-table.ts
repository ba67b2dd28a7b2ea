import { lowerBound, offsetsOf, type Dictionary } from '../../../core/index.js';
import { dayNumberOf } from '../cluster-by-day.js';
import type { ColumnState, TableState } from './table-state.js';

export interface LoadedColumn {
  readonly property: number;
  /** By row, an index into `terms`. */
  readonly cells: Int32Array;
  /** 0 where a cell states nothing. */
  readonly terms: Int32Array;
}

/** A table with its rows as they are in its file. */
export interface LoadedTable extends Pick<TableState, 'scope' | 'key'> {
  /** How many rows its file has in the tables before it. */
  readonly rowsBefore: number;
  readonly rowCount: number;
  readonly columns: readonly LoadedColumn[];
  readonly others: readonly number[];
}

/** Sorts the rows by day, so that those of a window lie side by side. `idOf` gives terms their final ids. */
export function arrangeTable(
  table: LoadedTable,
  terms: Dictionary,
  idOf: (id: number) => number,
): TableState {
  const { scope, key, rowsBefore, rowCount, others } = table;
  const columns = table.columns.map((column) => ({
    property: idOf(column.property),
    cells: column.cells,
    terms: column.terms.map(idOf),
  }));
  const places = placesByDay(columns, rowCount, terms);
  const arranged = columns.map((column) => arrangeColumn(column, places));
  const numbers = new Int32Array(rowCount);
  for (let row = 0; row < rowCount; row++) numbers[places[row]!] = rowsBefore + row + 1;
  return {
    scope,
    key: key?.map(idOf),
    numbers,
    columns: arranged.filter(({ values }) => values.at(-1)),
    others: Int32Array.from(others, (item, index) => (index % 3 === 0 ? places[item]! : idOf(item))),
  };
}

const SAMPLED_TERMS = 8;

/** For each row, where it goes. */
function placesByDay(columns: readonly LoadedColumn[], rowCount: number, terms: Dictionary): Int32Array {
  const dayOf = (id: number): number => (id === 0 ? 0 : dayNumberOf(terms, id));
  const dates = columns.find((column) => column.terms.subarray(0, SAMPLED_TERMS).some(dayOf));
  const places = new Int32Array(rowCount);
  if (!dates) return places.map((_, row) => row);
  const [{ cells }, [days, ranks]] = [dates, ranked(dates.terms.map(dayOf))];
  for (let row = 0; row < rowCount; row++) places[row] = ranks[cells[row]!]!;
  const next = offsetsOf({ codes: places, size: days.length });
  for (let row = 0; row < rowCount; row++) places[row] = next[places[row]!]!++;
  return places;
}

function arrangeColumn({ property, cells, terms }: LoadedColumn, places: Int32Array): ColumnState {
  const counts = new Int32Array(terms.length);
  countCells(cells.subarray(0, places.length), counts);
  const [values, ranks] = ranked(terms, counts);
  const offsets = new Int32Array(values.length + 1);
  counts.forEach((count, cell) => count > 0 && (offsets[ranks[cell]! + 1]! += count));
  for (let code = 0; code < values.length; code++) offsets[code + 1]! += offsets[code]!;
  return { property, values, codes: scattered(cells, ranks, places), offsets };
}

// Each loop has a function to itself, which is compiled once for all the columns.

function countCells(cells: Int32Array, counts: Int32Array): void {
  for (let row = 0; row < cells.length; row++) counts[cells[row]!]!++;
}

/** Writing out of order takes less time than reading so. */
function scattered(cells: Int32Array, ranks: Int32Array, places: Int32Array): Int32Array {
  const codes = new Int32Array(places.length);
  for (let row = 0; row < places.length; row++) codes[places[row]!] = ranks[cells[row]!]!;
  return codes;
}

/** The distinct numbers in ascending order, and the place of each number among them. */
function ranked(numbers: Int32Array, counts?: Int32Array): [distinct: Int32Array, ranks: Int32Array] {
  const distinct = (counts ? numbers.filter((_, index) => counts[index]) : numbers)
    .toSorted()
    .filter((number, index, all) => number !== all[index - 1]);
  return [distinct, numbers.map((number) => lowerBound(distinct, number))];
}
