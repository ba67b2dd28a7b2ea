import { nameColumns, type ColumnNames } from './column-names.js';
import { headerAround } from './header-rows.js';
import { findHeader } from './header.js';
import { isLabelledTotal, isUnitsRow } from './margin-rows.js';
import { OddRows } from './odd-rows.js';
import type { TableSettings } from './settings.js';
import { findSplitTimes } from './split-times.js';
import { filled, type TableRow } from './table-row.js';

/** How many of a table's first rows are looked at to find its header. */
export const HEAD_ROWS = 50;

/** What a table's first rows show of its shape. */
export interface TableHead extends ColumnNames {
  readonly titles: readonly string[];
  /** The header's last row. */
  readonly header: TableRow;
  /** The title and the header, which exports that were joined end to end have again. */
  readonly above: readonly TableRow[];
  readonly data: readonly TableRow[];
  readonly odd: OddRows;
}

/** Undefined if the setting `header` leaves no row. */
export function readHead(
  all: readonly TableRow[],
  settings: TableSettings,
  file: string,
): TableHead | undefined {
  const rows = all.filter(({ line }) => line >= (settings.header ?? 0));
  if (rows.length === 0) return undefined;
  const index = settings.header === undefined ? findHeader(rows, file) : 0;
  const { first, last, titles: written, isDoubtful } = headerAround(rows, index, !settings.allRows);
  const [above, data, odd] = [rows.slice(0, last + 1), rows.slice(last + 1), new OddRows()];
  // R gives its row numbers no heading, and no cell in the header.
  const isNumbered = ({ cells }: TableRow, at: number): boolean =>
    cells.length === written.length + 1 && cells[0] === String(at + 1);
  const hasRowNumbers =
    data.every(isNumbered) &&
    data.some(({ cells }) => cells.at(-1)) &&
    data.length > 1 &&
    findSplitTimes(data, written.length).columns.length === 0;
  const titles = hasRowNumbers ? ['', ...written] : written;
  // A title that is nearly as wide as the table might be its header, or data.
  const width = titles.filter(Boolean).length;
  for (const row of rows.slice(0, first))
    if (filled(row) > 1 && filled(row) * 2 > width) odd.add('title', row);
  if (hasRowNumbers) odd.add('rowNumbers', data[0]!);
  if (isDoubtful) odd.add('headings', rows[last]!);
  const below = data.slice(1).filter((row) => filled(row) > 1 && !isLabelledTotal(row));
  if (data[0] && !settings.allRows && isUnitsRow(data[0], below)) odd.add('units', data.shift()!);
  return { ...nameColumns(titles), titles, header: rows[last]!, above, data, odd };
}
