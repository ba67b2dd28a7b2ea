import type { Contents } from '../../authoring/describe/describe.js';
import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { diagnosticsOf, request } from '../api.js';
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
  const own = warnings.filter((each) => each.file === name);
  // A project without mappings is drafted in memory. One with mappings gets another.
  if (table?.files.length === 1 && tag === undefined && predicates.some((each) => each.file))
    await saveDraft(name, table.name).catch((error: unknown) => own.push(...diagnosticsOf(error)));
  return { table: table?.name, warnings: own };
}

async function saveDraft(file: string, table: string): Promise<void> {
  const { text } = await request<{ text: string }>('v1/draft', { query: { file } });
  await writeFile(await freeName(`mappings/${table}`), text, undefined);
}
