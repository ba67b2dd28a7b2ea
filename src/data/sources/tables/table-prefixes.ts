import type { Prefixes } from '../../../core/index.js';
import type { ListedFile } from '../folder.js';
import { formatOf } from '../formats.js';
import { sheetPrefixes, tableNamespace, tablePrefix } from './table-names.js';
import { sheetNamesIn } from './workbook/sheet-names.js';

/** The names of a workbook's sheets stay with its listing, so that a thread that is given the listing needs no disk. */
type ListedTable = ListedFile & { sheets?: readonly string[] };

export function tablePrefixes(files: readonly ListedTable[]): Prefixes {
  const prefixes = files.flatMap((file) => {
    const format = formatOf(file);
    if (format?.extensions.includes('.xlsx')) file.sheets ??= sheetNamesIn(file.path);
    return format?.isTable ? [tablePrefix(file.name), ...sheetPrefixes(file.name, file.sheets ?? [])] : [];
  });
  return new Map(prefixes.map((prefix) => [prefix, tableNamespace(prefix)]));
}
