import { SyntaxFault } from '../syntax-fault.js';
import { settingHint } from './settings.js';
import { readDate } from './spelt-dates.js';
import { readNumber } from './spelt-numbers.js';

export interface TableRow {
  /** Trimmed, and not all empty. */
  readonly cells: readonly string[];
  readonly line: number;
}

export const isNumberOrDate = (cell: string): boolean =>
  (readNumber(cell, 'point') ?? readNumber(cell, 'comma') ?? readDate(cell)) !== undefined;

// A year can head a column.
const isValue = (cell: string): boolean => !/^[12]\d{3}$/.test(cell) && isNumberOrDate(cell);

export const filled = ({ cells }: TableRow): number => cells.filter(Boolean).length;

/** Which of a table's first rows is its header. Those before it are a title. */
export function findHeader(rows: readonly TableRow[], file: string): number {
  const widest = Math.max(...rows.map(filled));
  const firstData = rows.findIndex((row) => filled(row) * 2 > widest && row.cells.some(isValue));
  const isLabels = (row: TableRow, index: number): boolean =>
    (firstData < 0 || index < firstData) && !row.cells.some(isValue);
  // The fullest row of labels. A title has fewer cells, and a row of units comes later.
  const most = Math.max(0, ...rows.filter(isLabels).map(filled));
  const fullest = rows.findIndex(
    (row, index) => isLabels(row, index) && filled(row) >= most - (row.cells[0] === '' ? 1 : 0),
  );
  if (most * 2 > widest) return fullest;

  // Notes such as "Printed, 2020-01-01" look like data, and columns may be headed by months.
  const later = rows.findIndex((row) => filled(row) === widest);
  const [candidate, next] = [rows[later]!, rows[later + 1]];
  const hasLabelOverValue = candidate.cells.some(
    (cell, column) => cell !== '' && !isValue(cell) && isValue(next?.cells[column] ?? ''),
  );
  const hasLabelOverKind = candidate.cells.some(
    (cell, column) => readDate(cell) && next && !readDate(next.cells[column] ?? ''),
  );
  if (!candidate.cells.some(isValue) || hasLabelOverValue || hasLabelOverKind) return later;
  if (most > 0 && rows[fullest]!.cells.length >= widest) return fullest;
  const hint = `Add a row of column names. If this is it: ${settingHint(file, `header: ${candidate.line}`)}`;
  throw new SyntaxFault(
    'The table seems to have no header, or a row has more cells than the header.',
    hint,
    candidate.line,
    1,
    'ambiguous-table',
  );
}
