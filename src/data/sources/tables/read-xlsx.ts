import { unzipSync } from 'fflate';
import readSheets from 'read-excel-file/node';
import { counted, listOf, LoriError, quoted, raiseLimit, suggest } from '../../../core/index.js';
import type { Reader } from '../sink.js';
import { settingHint } from './settings.js';
import { Table } from './table.js';

/** A spreadsheet shows 15 digits of what it stores. */
const numeral = (stored: string): string =>
  /^-?\d+$/.test(stored) ? stored : String(Number(Number(stored).toPrecision(15)));

function textOf(cell: unknown): string {
  if (typeof cell === 'string' || typeof cell === 'boolean' || typeof cell === 'number') return String(cell);
  if (!(cell instanceof Date)) return '';
  // The library gives the wall time as if it were UTC, with a rounding error from its storage as a fraction of a day.
  return new Date(Math.round(cell.getTime() / 1000) * 1000).toISOString().replace('.000Z', '');
}

export const readXlsx: Reader = async (input, sink) => {
  const { file, table: settings, limits } = sink;
  const refuse = (code: string, message: string, hint: string): never => {
    throw new LoriError([{ code, message, file, hint }]);
  };
  const unreadable = (): never =>
    refuse(
      'data-syntax',
      'This is not a whole xlsx workbook.',
      'Is it cut short, protected by a password, or of the older xls kind? Save it again.',
    );
  const bytes = await input.bytes();
  let unpacked = 0;
  try {
    unzipSync(bytes, { filter: ({ originalSize }) => (unpacked += originalSize) < 0 });
  } catch {
    unreadable();
  }
  if (unpacked > limits.wholeFileBytes) {
    refuse(
      'size-limit',
      `The workbook unpacks to more than the limit of ${counted(limits.wholeFileBytes, 'byte')}.`,
      `Save it as CSV, or ${raiseLimit('wholeFileBytes')}.`,
    );
  }

  const sheets = (await readSheets(bytes, { parseNumber: numeral }).catch(unreadable)).filter(({ data }) =>
    data.some((row) => row.some((cell) => cell !== null)),
  );
  const names = sheets.map(({ sheet }) => sheet);
  const chosen =
    settings.sheet === undefined ? sheets[0] : sheets.find(({ sheet }) => sheet === settings.sheet);
  if (!chosen && settings.sheet !== undefined)
    refuse(
      'unknown-sheet',
      `The workbook has no sheet ${quoted(settings.sheet)}.`,
      suggest(settings.sheet, names, 'Check its name.'),
    );
  if (settings.sheet === undefined && sheets.length > 1) {
    const message = `Only the sheet ${quoted(names[0]!)} was read, and not ${listOf(names.slice(1).map(quoted))}.`;
    sink.warnings.add({
      code: 'other-sheets',
      message,
      file,
      hint: settingHint(file, `sheet: ${JSON.stringify(names[0])}`),
    });
  }
  const table = new Table(sink, ',');
  chosen?.data.forEach((row, index) => table.add(row.map(textOf), index + 1));
  table.finish(true);
};
