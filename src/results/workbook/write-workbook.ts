import { setImmediate } from 'node:timers/promises';
import { Zip, ZipDeflate } from 'fflate';
import { counted, fail, quoted } from '../../core/index.js';
import { columnLetters } from '../../data/index.js';
import { flatColumnsOf, textOfCell, type FlatCell } from '../flat-columns.js';
import { piecesOn, type Page, type Result } from '../result.js';
import { columnsOf, showRows } from '../show-rows.js';
import { HEADER_STYLE, textCell, typedCell } from './cells.js';
import { partsAround, SHEET_END, sheetPart, sheetStart } from './parts.js';

// Excel's limits, and the most that a zip file without 64-bit sizes holds.
const [MOST_ROWS, MOST_COLUMNS, LONGEST_CELL, LONGEST_NAME] = [1_048_576, 16_384, 32_767, 31];
const [MOST_BYTES, MOST_SHEETS] = [2 ** 32 - 2 ** 26, 65_000];

const tooLarge = (message: string): never =>
  fail('workbook-limit', message, undefined, 'Ask for CSV or JSON, which have no such limit.');

/** The bytes of a workbook with a sheet for each result, and further sheets for rows that one cannot hold. */
export async function workbookOf(
  results: readonly Result[],
  page: Page,
  mostRows = MOST_ROWS,
): Promise<Uint8Array[]> {
  const book = new WorkbookWriter();
  for (const [index, result] of results.entries()) {
    const { headings, cellsOf } = flatColumnsOf([result]);
    if (headings.length > MOST_COLUMNS)
      tooLarge(`A sheet holds ${counted(MOST_COLUMNS, 'column')}, and a result has more.`);
    const letters = headings.map((_, column) => columnLetters(column));
    const header = headings.map((heading, column) => textCell(`${letters[column]}1`, heading, HEADER_STYLE));
    const start = `${sheetStart(headings.length)}<row r="1">${header.join('')}</row>`;
    const name = result.name ?? (results.length > 1 ? `Result ${index + 1}` : 'Result');
    const columns = columnsOf(result.table);
    book.beginSheet(name, start);
    let line = 1;
    const cellXml = (cell: FlatCell, column: number): string => {
      const reference = letters[column]! + line;
      const typed = cell.length === 1 ? typedCell(reference, cell[0]!) : undefined;
      if (typed !== undefined || cell.length === 0) return typed ?? '';
      const text = textOfCell(cell);
      if (text.length <= LONGEST_CELL) return textCell(reference, text);
      const place = `${quoted(headings[column]!)} in row ${line} of ${quoted(name)}`;
      return tooLarge(`A sheet's cell holds ${counted(LONGEST_CELL, 'character')}, and ${place} has more.`);
    };
    for (const piece of piecesOn(result.table, page)) {
      for (const row of showRows(piece, columns)) {
        if (++line > mostRows) {
          book.beginSheet(name, start);
          line = 2;
        }
        book.write(`<row r="${line}">${cellsOf(row, result.name).map(cellXml).join('')}</row>`);
      }
      // A program that serves its own project has other requests to answer.
      await setImmediate();
    }
  }
  return book.end();
}

const BATCH_LENGTH = 2 ** 20;

class WorkbookWriter {
  private readonly packed: Uint8Array[] = [];
  private readonly zip = new Zip((error, bytes) => {
    if (error) throw error;
    this.packed.push(bytes);
  });
  /** By their names in lower case, as Excel compares them. */
  private readonly sheets = new Map<string, string>();
  private part: ZipDeflate | undefined;
  private text = '';
  private bytes = 0;

  beginSheet(wanted: string, start: string): void {
    this.endSheet();
    if (this.sheets.size >= MOST_SHEETS) tooLarge(`A workbook holds ${counted(MOST_SHEETS, 'sheet')}.`);
    this.beginPart(`xl/${sheetPart(this.sheets.size)}`, start);
    const allowed = wanted.replace(/[\\/?*:[\]']/g, '_');
    const cut = (suffix: string): string =>
      allowed.slice(0, LONGEST_NAME - suffix.length).replace(/[\ud800-\udbff]$/, '') + suffix;
    // Excel keeps the name History for itself.
    let name = cut(/^history$/i.test(allowed) ? '_' : '');
    for (let count = 2; this.sheets.has(name.toLowerCase()); count++) name = cut(` (${count})`);
    this.sheets.set(name.toLowerCase(), name);
  }

  write(xml: string): void {
    if ((this.text += xml).length >= BATCH_LENGTH) this.flush(false);
  }

  end(): Uint8Array[] {
    // A workbook needs a sheet.
    if (this.sheets.size === 0) this.beginSheet('Result', sheetStart(1));
    this.endSheet();
    for (const [name, xml] of partsAround([...this.sheets.values()])) {
      this.beginPart(name, xml);
      this.flush(true);
    }
    this.zip.end();
    return this.packed.filter(({ length }) => length > 0);
  }

  private beginPart(name: string, start: string): void {
    this.zip.add((this.part = new ZipDeflate(name, { level: 3 })));
    this.text = start;
  }

  private endSheet(): void {
    if (!this.part) return;
    this.text += SHEET_END;
    this.flush(true);
  }

  private flush(isLast: boolean): void {
    const bytes = Buffer.from(this.text);
    if ((this.bytes += bytes.length) > MOST_BYTES) tooLarge('The workbook would unpack to 4 GB or more.');
    this.part!.push(bytes, isLast);
    this.text = '';
  }
}
