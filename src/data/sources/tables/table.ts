import { counted, quoted } from '../../../core/index.js';
import type { Sink } from '../sink.js';
import { SyntaxFault } from '../syntax-fault.js';
import { Column } from './column.js';
import { emitTable } from './emit-table.js';
import { filled, findHeader, type TableRow } from './header.js';
import { addsUp, isLabelledTotal, isUnitsRow, labelOf } from './margin-rows.js';
import { settingHint } from './settings.js';
import { tablePrefix, tableWord } from './table-names.js';

const ROWS_TO_FIND_HEADER = 50;

/** Collects a table's rows under its header. */
export class Table {
  private readonly firstRows: TableRow[] = [];
  private header: readonly string[] | undefined;
  private columns: Column[] = [];
  private rowCount = 0;
  private readonly irregular = { notes: [] as TableRow[], short: [] as TableRow[] };
  /** A row labelled as a total, held back until it is known to be the last. */
  private total: TableRow | undefined;
  private keptTotals: { first: TableRow; count: number } | undefined;
  private last: TableRow | undefined;

  constructor(
    private readonly sink: Sink,
    private readonly separator: string,
  ) {}

  add(written: readonly string[], line: number): void {
    const row = { cells: written.map(clean), line };
    if (!row.cells.some(Boolean) || line < (this.sink.table.header ?? 0)) return;
    if (this.header) return this.addRow(row);
    if (this.firstRows.push(row) >= ROWS_TO_FIND_HEADER) this.begin();
  }

  /** `isLastLineWhole` is false if the file ends without a line end, as one that is cut short does. */
  finish(isLastLineWhole: boolean): void {
    if (!this.header && this.firstRows.length > 0) this.begin();
    const { sink, last, columns } = this;
    if (last && !isLastLineWhole && last.cells.length < columns.length)
      this.refuse(last, 'Is the file cut short? If not, end its last line.');
    if (this.total && addsUp(this.total, columns, this.rowCount)) this.passOver(this.total, 'totals');
    else this.keepTotal();
    const { notes, short } = this.irregular;
    const warn = (rows: readonly TableRow[], message: string, hint: string): void => {
      if (rows[0])
        sink.warnings.add({ code: 'odd-rows', message, file: sink.file, line: rows[0].line, hint });
    };
    warn(
      notes,
      `Passed over ${counted(notes.length, 'line')} with one cell only, such as ${quoted(notes[0]?.cells[0] ?? '')}.`,
      'They are taken for notes.',
    );
    warn(
      short,
      `${counted(short.length, 'row has', 'rows have')} fewer cells than the header.`,
      'The last cells are taken as empty. Check that none is missing earlier in the row.',
    );
    if (this.keptTotals) {
      const { first, count } = this.keptTotals;
      warn(
        [first],
        `${counted(count, 'row')} labelled like ${quoted(labelOf(first))} may hold totals, but ${count === 1 ? 'is' : 'are'} read as data.`,
        `Remove totals from the file. Is it all data? ${settingHint(sink.file, 'allRows: true')}`,
      );
    }
    emitTable(
      {
        prefix: tablePrefix(sink.file),
        settings: sink.table,
        separator: this.separator,
        columns,
        rowCount: this.rowCount,
      },
      sink,
    );
  }

  private begin(): void {
    const index = this.sink.table.header === undefined ? findHeader(this.firstRows, this.sink.file) : 0;
    const { cells, line } = this.firstRows[index]!;
    const names = cells.map((title, column) => tableWord(title) || `column_${column + 1}`);
    const twice = names.findIndex((name, column) => names.indexOf(name) < column);
    if (twice >= 0) {
      const hint = 'Give each column a name of its own. Case and punctuation do not tell names apart.';
      throw new SyntaxFault(
        `Two columns are called ${names[twice]}.`,
        hint,
        line,
        (text) => text.lastIndexOf(cells[twice]!) + 1,
      );
    }
    this.header = cells;
    this.columns = names.map((name, column) => new Column(cells[column]!, name));
    const rows = this.firstRows.splice(0).slice(index + 1);
    const below = rows.slice(1).filter((row) => filled(row) > 1 && !isLabelledTotal(row));
    if (rows[0] && !this.sink.table.allRows && isUnitsRow(rows[0], below))
      this.passOver(rows.shift()!, 'units');
    for (const row of rows) this.addRow(row);
  }

  private addRow(row: TableRow): void {
    const { cells } = (this.last = row);
    const header = this.header!;
    if (header.length > 1 && header.every((title, column) => title === (cells[column] ?? ''))) return;
    if (cells.length > header.length && cells.slice(header.length).some(Boolean)) {
      return this.refuse(
        row,
        `Put a cell that holds ${JSON.stringify(this.separator)} in double quotes, and give every column a name.`,
      );
    }
    if (cells.length < header.length && header.slice(cells.length).some(Boolean)) {
      const isNote = cells.length === 1 && header.length > 2;
      this.irregular[isNote ? 'notes' : 'short'].push(row);
      if (isNote) return;
    }
    if (header.length > 1 && !this.sink.table.allRows && isLabelledTotal(row)) {
      this.keepTotal();
      this.total = row;
      return;
    }
    // A note may follow the totals.
    if (this.total && filled(row) > 1) this.keepTotal();
    this.store(row);
  }

  private keepTotal(): void {
    if (!this.total) return;
    (this.keptTotals ??= { first: this.total, count: 0 }).count++;
    this.store(this.total);
    this.total = undefined;
  }

  private passOver({ cells, line }: TableRow, what: string): void {
    const { file, warnings } = this.sink;
    const message = `Passed over a row of ${what}: ${quoted(cells.filter(Boolean).join(', '))}.`;
    const hint = `Is it data? ${settingHint(file, 'allRows: true')}`;
    warnings.add({ code: 'odd-rows', message, file, line, hint });
  }

  private store({ cells, line }: TableRow): void {
    for (let column = 0; column < cells.length; column++)
      if (cells[column]) this.columns[column]!.set(this.rowCount, cells[column]!, line);
    this.rowCount++;
  }

  private refuse({ cells, line }: TableRow, hint: string): void {
    const message = `This row has ${counted(cells.length, 'cell')}, but the header has ${this.columns.length}.`;
    this.sink.skip(
      new SyntaxFault(message, hint, line, (text) =>
        cells.length < this.columns.length ? text.length + 1 : 1,
      ),
    );
  }
}

/** Strips padding, including the NULs of a fixed-width export, and the ="…" by which spreadsheets keep a code's zeros. */
function clean(cell: string): string {
  const text = (cell.includes('\0') ? withoutNulPadding(cell) : cell).trim();
  return text.startsWith('="') && text.endsWith('"') ? text.slice(2, -1) : text;
}

function withoutNulPadding(cell: string): string {
  const spaced = cell.replaceAll('\0', ' ');
  return cell.slice(spaced.length - spaced.trimStart().length, spaced.trimEnd().length);
}
