import { SyntaxFault } from '../syntax-fault.js';
import { MISSING } from './column.js';
import { isNamedLikeDate } from './serial-dates.js';
import { settingHint } from './settings.js';
import { readDate } from './spelt-dates.js';
import { tableWord } from './table-names.js';
import { filled, isValue, type TableRow } from './table-row.js';

const isLabels = ({ cells }: TableRow): boolean => !cells.some(isValue);

/** The first column may lack a heading, as an index does. */
const fills = (row: TableRow, width: number): boolean => filled(row) >= width - (row.cells[0] === '' ? 1 : 0);

const FIRST_COLUMNS = 6;

/** Which of a table's first rows is its header, or a part of it. Those before it are a title. */
export function findHeader(rows: readonly TableRow[], file: string): number {
  const { index, isSure } = fullestLabels(rows);
  let header = index;
  for (let later; (later = headerUnderTitle(rows, header)) !== undefined;) header = later;
  if (header !== index) return header;
  if (isSure) return headerWithGaps(rows, index);
  const { line, cells } = rows[index]!;
  const below = rows[index + 1]?.cells ?? [];
  throw new SyntaxFault(
    'The table seems to have no header, or a row has more cells than the header.',
    `Add a row of column names. If this is it: ${settingHint(file, `header: ${line}`)}`,
    line,
    1,
    'ambiguous-table',
    [
      {
        setting: 'header',
        value: line,
        cells: cells.slice(0, FIRST_COLUMNS).map((cell, at) => [cell, below[at] ?? '']),
      },
    ],
  );
}

function fullestLabels(rows: readonly TableRow[]): { index: number; isSure: boolean } {
  const widest = Math.max(...rows.map(filled));
  const firstData = rows.findIndex((row) => filled(row) * 2 > widest && !isLabels(row));
  const isCandidate = (row: TableRow, index: number): boolean =>
    (firstData < 0 || index < firstData) && isLabels(row);
  // A title has fewer cells, and a row of units comes later.
  const most = Math.max(0, ...rows.filter(isCandidate).map(filled));
  const fullest = rows.findIndex((row, index) => isCandidate(row, index) && fills(row, most));
  if (most * 2 > widest) return { index: fullest, isSure: true };

  // Notes such as "Printed, 2020-01-01" look like data, and columns may be headed by months.
  const later = rows.findIndex((row) => filled(row) === widest);
  const [candidate, next] = [rows[later]!, rows[later + 1]];
  const hasLabelOverKind = candidate.cells.some(
    (cell, column) => readDate(cell) && next && !readDate(next.cells[column] ?? ''),
  );
  if (isLabels(candidate) || hasLabelOverValue(candidate, next ? [next] : []) || hasLabelOverKind)
    return { index: later, isSure: true };
  const isSparse = most > 0 && rows[fullest]!.cells.length >= widest;
  return { index: isSparse ? fullest : later, isSure: isSparse };
}

const hasLabelOverValue = ({ cells }: TableRow, below: readonly TableRow[]): boolean =>
  cells.some(
    (cell, column) =>
      cell !== '' &&
      !isValue(cell) &&
      !MISSING.test(cell) &&
      below.some((row) => isValue(row.cells[column] ?? '')),
  );

/** A title with commas may have as many cells as the header. The row of labels under it is then the header. */
function headerUnderTitle(rows: readonly TableRow[], title: number): number | undefined {
  const index = rows.findIndex((row, at) => at > title && filled(row) > 1 && !row.isProse);
  const [row, below] = [rows[index], rows.slice(index + 1)];
  if (!row || below.length === 0) return undefined;
  if (!isLabels(row) || !fills(row, Math.max(...below.map(filled)))) return undefined;
  const namesDates = ({ cells }: TableRow): boolean =>
    cells.some((cell, column) => isNamedLikeDate(tableWord(cell)) && readDate(below[0]!.cells[column] ?? ''));
  // Any one sign could be chance: a first row of data may follow an empty row, or have a word for its date.
  const signs = [
    hasLabelOverValue(row, below),
    rows.slice(title + 1, index + 1).some(({ isAfterGap }) => isAfterGap) && !below[0]!.isAfterGap,
    rows[title]!.isProse,
    namesDates(row),
  ];
  return signs.filter(Boolean).length - Number(namesDates(rows[title]!)) >= 2 ? index : undefined;
}

/** Where all is text, the fullest row may be the first of the data, under a header that leaves columns unnamed. */
function headerWithGaps(rows: readonly TableRow[], fullest: number): number {
  const row = rows[fullest]!;
  if (!isLabels(row) || hasLabelOverValue(row, rows.slice(fullest + 1))) return fullest;
  const last = row.cells.findLastIndex(Boolean);
  const isHeadings = (above: TableRow): boolean =>
    filled(above) > 1 &&
    filled(above) * 2 >= filled(row) + (above.cells[0] ? 1 : 0) &&
    above.cells.length >= row.cells.length &&
    // Two cells at the left are as likely a name and its value.
    (above.cells.findLastIndex(Boolean) >= last || filled(above) >= Math.max(3, filled(row) - 1)) &&
    isLabels(above) &&
    !above.isProse &&
    !above.cells.some((cell) => cell.endsWith(':'));
  let index = fullest;
  while (index > 0 && !rows[index]!.isAfterGap && isHeadings(rows[index - 1]!)) index--;
  return index;
}
