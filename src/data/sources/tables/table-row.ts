import { readDate } from './spelt-dates.js';
import { readNumber } from './spelt-numbers.js';

/** A sheet's merged range that reaches into a row, with the value of its first cell. */
export interface MergedCell {
  /** Its first and last line, and column. */
  readonly top: number;
  readonly bottom: number;
  readonly from: number;
  readonly to: number;
  readonly text: string;
  readonly isTyped: boolean;
}

export interface TableRow {
  /** Once a table has taken the row, they are trimmed, and not all empty. */
  readonly cells: readonly string[];
  readonly line: number;
  /** By cell, whether a sheet holds it as a number or a time. */
  readonly typed?: readonly boolean[];
  readonly merged?: readonly MergedCell[];
  /** Whether an empty row comes before it. */
  readonly isAfterGap?: boolean;
  /** Whether its line has spaces after its commas, as a sentence does and the file's other lines do not. */
  readonly isProse?: boolean;
}

export const isNumberOrDate = (cell: string): boolean =>
  (readNumber(cell.replace(/%$/, ''), 'point') ?? readNumber(cell, 'comma') ?? readDate(cell)) !== undefined;

/** A number or a time that is no year or percentage, since those can head a column. */
export const isValue = (cell: string): boolean => !/^[12]\d{3}$|%$/.test(cell) && isNumberOrDate(cell);

export const filled = ({ cells }: TableRow): number => cells.filter(Boolean).length;

export const labelOf = ({ cells }: TableRow): string => cells.find(Boolean) ?? '';
