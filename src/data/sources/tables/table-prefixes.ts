import type { Prefixes } from '../../../core/index.js';
import type { ListedFile } from '../folder.js';
import { formatOf } from '../formats.js';
import { tableNamespace, tablePrefix } from './table-names.js';

export function tablePrefixes(files: readonly ListedFile[]): Prefixes {
  const tables = files.filter((file) => formatOf(file)?.isTable);
  return new Map(tables.map(({ name }) => [tablePrefix(name), tableNamespace(tablePrefix(name))]));
}
