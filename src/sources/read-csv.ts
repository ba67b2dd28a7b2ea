import { pipeline } from 'node:stream/promises';
import { CsvError, parse } from 'csv-parse';
import type { Reader } from './sink.js';
import { SyntaxFault } from './syntax-fault.js';
import { Table } from './table.js';

export const readCsv: Reader = async (text, sink) => {
  let table: Table | undefined;
  let lastLine = 0;
  const parser = parse({
    record_delimiter: '\n',
    relax_column_count: true,
    trim: true,
    on_record(cells: string[], { lines }) {
      const line = lastLine + 1;
      lastLine = lines;
      if (cells.every((cell) => cell.trim() === '')) return null;
      if (table) table.addRow(cells, line);
      else table = new Table(requireCommas(cells, line), line, sink);
      return null;
    },
  });
  try {
    await pipeline(text, parser.resume());
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const isUnclosed = error.code === 'CSV_QUOTE_NOT_CLOSED';
    const message = isUnclosed
      ? 'A quote in this row is never closed.'
      : 'A quote stands in the middle of a cell.';
    const hint =
      'Separate cells with commas. Put a cell with a quote in double quotes, and double that quote: "5"" pipe".';
    throw new SyntaxFault(
      message,
      hint,
      isUnclosed ? lastLine + 1 : Number(error.lines),
      (line) => line.indexOf('"') + 1,
    );
  }
  table?.finish();
};

/** A table with another separator would otherwise pass for a table of one column. */
function requireCommas(header: string[], line: number): string[] {
  const separator = header.length === 1 ? /[;\t|]/.exec(header[0]!)?.[0] : undefined;
  if (separator === undefined) return header;
  const message = `The cells are separated by ${separator === '\t' ? 'tabs' : `"${separator}"`}, not commas.`;
  throw new SyntaxFault(
    message,
    'Save the table as comma-separated values.',
    line,
    (text) => text.indexOf(separator) + 1,
  );
}
