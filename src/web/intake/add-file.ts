import type { Contents } from '../../authoring/describe/describe.js';
import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { request } from '../api.js';
import { freeName, writeFile } from '../files.js';

export const nameOf = (file: File): string => `data/${file.name.normalize()}`;

/** Uploads a data file, in place of the version with this tag, and sees to it that a new table can be asked about. */
export async function addFile(
  file: File,
  tag?: string,
): Promise<{ table?: string; warnings: readonly Diagnostic[] }> {
  const name = nameOf(file);
  const { warnings } = await writeFile(name, file, tag);
  const { tables, predicates } = await request<Contents>('v1/describe');
  const table = tables.find(({ files }) => files.includes(name));
  // A project without mappings is drafted in memory. One with mappings gets another.
  if (table?.files.length === 1 && tag === undefined && predicates.some((each) => each.file)) {
    const { text } = await request<{ text: string }>('v1/draft', { query: { file: name } });
    await writeFile(await freeName(`mappings/${table.name}`), text, undefined);
  }
  return { table: table?.name, warnings: warnings.filter((each) => each.file === name) };
}
