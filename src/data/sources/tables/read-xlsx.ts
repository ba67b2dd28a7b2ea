import { quoted, suggest } from '../../../core/index.js';
import type { Reader } from '../sink.js';
import { Package } from './workbook/package.js';
import { SheetTables } from './workbook/sheet-tables.js';
import { readWorkbook } from './workbook/workbook.js';

export const readXlsx: Reader = async (input, sink) => {
  const parts = new Package(await input.bytes(), sink);
  const workbook = await readWorkbook(parts);
  const sheets = workbook.sheets.filter(({ part }) => part !== undefined);
  const wanted = sink.table.sheet;
  const chosen = sheets.find(({ name }) => name.normalize() === wanted?.normalize());
  if (wanted !== undefined && !chosen) {
    const names = sheets.map(({ name }) => name);
    parts.refuse(
      `The workbook has no sheet ${quoted(wanted)}.`,
      suggest(wanted, names, 'Check its name.'),
      'unknown-sheet',
    );
  }
  const tables = new SheetTables(workbook);
  if (chosen) await tables.read(chosen);
  for (const sheet of sheets) if (sheet.isVisible && sheet !== chosen) await tables.read(sheet);
  tables.emit();
};
