import type { TableRow } from './table-row.js';

// Loggers write 14:05:09,123 without quotes, which splits a time in two where commas separate the cells.

const ENDS_IN_SECONDS = /(?:^|[\sT])\d\d?:\d\d:\d\d$/;
const FRACTION = /^(?:\d{3}){1,3}(?:Z|\s?[+-]\d\d:?\d\d)?$/;

const isSplitAt = (cells: readonly string[], column: number): boolean =>
  ENDS_IN_SECONDS.test(cells[column] ?? '') && FRACTION.test(cells[column + 1] ?? '');

/** The row with its times whole, for as long as it has more cells than the header. */
export function joinTimes(row: TableRow, columns: readonly number[], width: number): TableRow {
  const cells = [...row.cells];
  for (const column of columns)
    if (cells.length > width && isSplitAt(cells, column))
      cells.splice(column, 2, `${cells[column]}.${cells[column + 1]}`);
  return { ...row, cells };
}

/**
 * The columns in which each time is followed by a fraction, in a row that is too long.
 * It is not sure if the rows may only end in a spare comma, and the digits be a cell of their own.
 */
export function findSplitTimes(
  rows: readonly TableRow[],
  width: number,
): { columns: number[]; isSure: boolean } {
  const columns: number[] = [];
  let [joined, isSure] = [rows, rows.some(({ cells }) => cells.slice(width).some(Boolean))];
  for (let column = 0; column < width && joined.some(({ cells }) => cells.length > width); column++) {
    const timed = joined.filter(({ cells }) => ENDS_IN_SECONDS.test(cells[column] ?? ''));
    if (timed.length === 0 || !timed.every(({ cells }) => cells.length > width && isSplitAt(cells, column)))
      continue;
    columns.push(column);
    isSure ||= timed.some(({ cells }) => /^0\d*[1-9]/.test(cells[column + 1]!));
    joined = joined.map((row) => joinTimes(row, [column], width));
  }
  return { columns, isSure };
}
