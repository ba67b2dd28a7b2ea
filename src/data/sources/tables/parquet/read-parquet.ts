import { parquetMetadataAsync, parquetSchema, type SchemaTree } from 'hyparquet';
import { LoriError, quoted } from '../../../../core/index.js';
import type { Reader, Sink } from '../../sink.js';
import { SyntaxFault } from '../../syntax-fault.js';
import { Records } from '../records.js';
import { checkPages, checkSizes } from './limits.js';
import { pagesOf } from './pages.js';
import { exactReader, leavesOf, plainValue } from './values.js';

const UNREAD_TYPES = ['INTERVAL', 'BSON', 'GEOMETRY', 'GEOGRAPHY'];

/** Reads one column of one row group at a time. */
export const readParquet: Reader = async (input, sink) => {
  const file = await input.slices();
  const records = new Records(sink);
  let place = 'The file has no whole footer';
  try {
    const metadata = await parquetMetadataAsync(file);
    checkSizes(metadata, file.byteLength, sink);
    const schema = parquetSchema(metadata);
    const columns = schema.children.filter((column) => isReadable(column, sink));
    const readers = columns.map((column) => readerOf(column));
    for (const group of metadata.row_groups) {
      const [rowStart, rowEnd] = [records.rowCount, (records.rowCount += Number(group.num_rows))];
      for (const [index, column] of columns.entries()) {
        const { name } = column.element;
        place = `Column ${quoted(name)} cannot be read in rows ${rowStart + 1} to ${rowEnd}`;
        const key = records.keyIn(records.root, name);
        const known = new Map<unknown, number>();
        let row = rowStart;
        const checked = await checkPages(file, group, schema, name);
        for (const { values, dictionary } of await pagesOf(checked, metadata, group, [schema, column])) {
          if (dictionary)
            records.setCodes(key, row, values as ArrayLike<number | null>, dictionary, readers[index]!);
          else records.setRows(key, row, values, readers[index]!, known);
          row += values.length;
        }
        if (row !== rowEnd) throw new Error('the number of values is wrong');
      }
    }
  } catch (error) {
    if (error instanceof SyntaxFault || error instanceof LoriError) throw error;
    const message = `This is not a whole Parquet file. ${place}: ${(error as Error).message.slice(0, 100)}.`;
    throw new LoriError([
      {
        code: 'data-syntax',
        message,
        file: sink.file,
        hint: 'Is it cut short, damaged or encrypted? Copy or export it again.',
      },
    ]);
  }
  records.finish();
};

function isReadable(column: SchemaTree, { file, warnings }: Sink): boolean {
  const types = leavesOf(column).map((leaf) => leaf.logical_type?.type ?? leaf.converted_type ?? '');
  const unread = types.find((type) => UNREAD_TYPES.includes(type));
  if (!unread) return true;
  const message = `Column ${quoted(column.element.name)} was not read, since it has the type ${unread}.`;
  warnings.add({ code: 'unread-data', message, file, hint: 'Export it as text or as numbers.' });
  return false;
}

/** Makes a cell of each of a column's values. Where that needs them as stored, it takes the column's type away. */
function readerOf(column: SchemaTree): (value: unknown) => unknown {
  const { element, children } = column;
  const exact = children.length === 0 && element.repetition_type !== 'REPEATED' && exactReader(element);
  if (exact) element.converted_type = element.logical_type = undefined;
  const hasFloats = leavesOf(column).some(({ type }) => type === 'FLOAT');
  return exact || ((value) => plainValue(value, hasFloats));
}
