import { counted, quoted } from '../../../core/index.js';
import type { Sink } from '../sink.js';
import { settingHint } from './settings.js';
import { labelOf, type TableRow } from './table-row.js';

type Wording = (count: number, first: TableRow, file: string) => readonly [message: string, hint: string];

const shown = ({ cells }: TableRow): string => quoted(cells.filter(Boolean).join(', '));
const isData = (file: string): string => `Is it data? ${settingHint(file, 'allRows: true')}`;
const areKept = (count: number): string => `but ${count === 1 ? 'is' : 'are'} read as data.`;

const WORDINGS = {
  title: (count, row, file) => [
    `Passed over ${counted(count, 'row')} above the header, such as ${shown(row)}.`,
    `Is that the header? ${settingHint(file, `header: ${row.line}`)}`,
  ],
  headings: (_, row, file) => [`Took a row for more of the header: ${shown(row)}.`, isData(file)],
  units: (_, row, file) => [`Passed over a row of units: ${shown(row)}.`, isData(file)],
  totals: (_, row, file) => [`Passed over a row of totals: ${shown(row)}.`, isData(file)],
  footnotes: (count, row, file) => [
    `Passed over ${counted(count, 'row')} of notes under the table, such as ${shown(row)}.`,
    isData(file),
  ],
  notes: (count, row) => [
    `Passed over ${counted(count, 'line')} with one cell only, such as ${shown(row)}.`,
    'They are taken for notes.',
  ],
  short: (count) => [
    `${counted(count, 'row has', 'rows have')} fewer cells than the header.`,
    'The last cells are taken as empty. Check that none is missing earlier in the row.',
  ],
  keptTotals: (count, row, file) => [
    `${counted(count, 'row')} labelled like ${quoted(labelOf(row))} may hold totals, ${areKept(count)}`,
    `Remove totals from the file. Is it all data? ${settingHint(file, 'allRows: true')}`,
  ],
  keptNotes: (count, row, file) => [
    `${counted(count, 'row')} like ${shown(row)} may hold notes, ${areKept(count)}`,
    `Remove notes from the file. Is it all data? ${settingHint(file, 'allRows: true')}`,
  ],
  keptHeadings: (count, row) => [
    `${counted(count, 'row')} like ${shown(row)} may begin a table with other columns, ${areKept(count)}`,
    'Give each table a file or a sheet of its own.',
  ],
  reordered: (_, row) => [
    `The header comes again in another order: ${shown(row)}.`,
    'The rows under it are read in that order.',
  ],
  rowNumbers: () => [
    'Each row has one cell more than the header. The first is taken for its number.',
    'If the last column lacks its heading instead, add that.',
  ],
  splitTimes: () => [
    'The digits after each time may be its milliseconds, but are read as the next cell.',
    'If they are milliseconds, write a point before them. If not, remove the comma that ends each row.',
  ],
} satisfies Record<string, Wording>;

/** Counts the rows that were left out or are in doubt, for one warning of each kind. */
export class OddRows {
  private readonly found = new Map<keyof typeof WORDINGS, { first: TableRow; count: number }>();

  add(kind: keyof typeof WORDINGS, row: TableRow): void {
    this.found.getOrInsert(kind, { first: row, count: 0 }).count++;
  }

  /** Why a row cannot be appended, if it cannot. */
  get obstacle(): string | undefined {
    if (this.found.has('reordered')) return 'its header comes again in another order';
    return this.found.has('totals') || this.found.has('footnotes') ? 'it ends in totals or notes' : undefined;
  }

  report({ file, warnings }: Sink): void {
    for (const [kind, { first, count }] of this.found) {
      const [message, hint] = (WORDINGS[kind] as Wording)(count, first, file);
      warnings.add({ code: 'odd-rows', message, file, line: first.line, hint });
    }
  }
}
