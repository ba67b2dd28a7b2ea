import { MISSING, type Column } from './column.js';
import { filled, isNumberOrDate, type TableRow } from './header.js';
import { readNumber } from './spelt-numbers.js';

// Rows that people add around the data: units under the header, and totals at the end.

const MARKS = ['point', 'comma'] as const;
const TOTAL =
  /^(?:(?:grand |sub-? ?)?totals?|sum|summe|gesamt|insgesamt|totale|totaal|итого|всего|合计|总计|合計|합계)\s?:?$/i;
const DASHES = /^[-–—]+$/;
const BRACKETED = /^(?:\(.*\)|\[.*\])$/;
/** Short, and without digits but for a power, as in m3/s. */
const UNIT = /^(?:\D|(?<=[ms]\^?-?)[123]){1,16}$/;

/** Whether a row has only units, each above a column of numbers or dates, and fillers. */
export function isUnitsRow({ cells }: TableRow, below: readonly TableRow[]): boolean {
  const isAboveValues = (column: number): boolean => {
    const others = below.map((row) => row.cells[column] ?? '').filter((cell) => cell && !MISSING.test(cell));
    return others.length > 0 && others.every(isNumberOrDate);
  };
  const isFiller = (cell: string): boolean => DASHES.test(cell) || BRACKETED.test(cell);
  const isUnit = (cell: string, column: number): boolean =>
    (isFiller(cell) || (UNIT.test(cell) && !MISSING.test(cell))) && isAboveValues(column);
  return (
    cells.length > 1 &&
    cells.some(isUnit) &&
    cells.every((cell, column) => cell === '' || isFiller(cell) || isUnit(cell, column))
  );
}

export const labelOf = ({ cells }: TableRow): string => cells.find(Boolean) ?? '';

export const isLabelledTotal = (row: TableRow): boolean => TOTAL.test(labelOf(row));

/** Whether a row has nothing but its label and numbers, of which one is the sum of its column. */
export function addsUp(row: TableRow, columns: readonly Column[], rowCount: number): boolean {
  const rest = row.cells.filter(Boolean).slice(1);
  if (!rest.every((cell) => MISSING.test(cell) || MARKS.some((mark) => readNumber(cell, mark)))) return false;
  const isSum = (column: Column, cell: string): boolean =>
    MARKS.some((mark) => {
      const total = readNumber(cell, mark);
      if (total === undefined || column.texts.end <= 1) return false;
      const values = new Float64Array(column.texts.end);
      for (let id = 1; id < values.length; id++)
        values[id] = Number(readNumber(column.texts.text(id), mark) ?? 0);
      const sum = column.cells.subarray(0, rowCount).reduce((all, id) => all + values[id]!, 0);
      // The total may be shown rounded.
      const slack = 0.5 * 10 ** -(total.split('.')[1]?.length ?? 0) + Math.abs(sum) * 1e-9;
      return sum !== 0 && Math.abs(sum - Number(total)) <= slack;
    });
  return filled(row) === 1 || columns.some((column, index) => isSum(column, row.cells[index] ?? ''));
}
