import { parquetRead, type FileMetaData, type RowGroup, type SchemaTree } from 'hyparquet';
import { parquetHeader, readPage } from 'hyparquet/src/column.js';
import { convert, DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { isFlatColumn } from 'hyparquet/src/schema.js';
import type { ValueDictionary } from '../records.js';
import { chunksOf, rangeOf, type CheckedPages } from './limits.js';
import { parsersFor } from './values.js';

/** The values of some rows, or with a dictionary their codes. */
export interface Page {
  readonly values: ArrayLike<unknown>;
  readonly dictionary?: ValueDictionary;
}

/** One column of one row group. */
export async function pagesOf(
  { file, compressors }: CheckedPages,
  metadata: FileMetaData,
  group: RowGroup,
  schemaPath: [root: SchemaTree, column: SchemaTree],
): Promise<Iterable<Page>> {
  const { element } = schemaPath[1];
  const options = { compressors, parsers: { ...DEFAULT_PARSERS, ...parsersFor(schemaPath[1]) }, utf8: false };
  const [chunk, other] = chunksOf(group, element.name);
  if (chunk && !other && isFlatColumn(schemaPath) && !group.columns.some((each) => each.file_path)) {
    const decoder = { ...options, ...chunk, pathInSchema: chunk.path_in_schema, element, schemaPath };
    const rows = Math.min(Number(group.num_rows), Number(chunk.num_values));
    return flatPages(await file.slice(...rangeOf(chunk)), rows, decoder);
  }
  const pages: Page[] = [];
  await parquetRead({
    ...options,
    file,
    metadata: { ...metadata, row_groups: [group] },
    columns: [element.name],
    onChunk: ({ columnData }) => void pages.push({ values: columnData }),
  });
  return pages;
}

function* flatPages(
  bytes: ArrayBuffer,
  rows: number,
  decoder: Parameters<typeof readPage>[2],
): Generator<Page> {
  const reader = { view: new DataView(bytes), offset: 0 };
  // The library looks each code up in what it takes for the dictionary. In this list it finds the code itself.
  let [dictionary, codes]: [ValueDictionary?, Int32Array?] = [];
  for (let row = 0; row < rows;) {
    const header = parquetHeader(reader);
    const { data = [] } = readPage(reader, header, decoder, codes, 0);
    if (header.type === 'DICTIONARY_PAGE') {
      dictionary = { values: convert(data, decoder), ids: new Int32Array(data.length) };
      codes = dictionary.ids.map((_, code) => code);
      continue;
    }
    const { encoding } = (
      header.type === 'DATA_PAGE' ? header.data_page_header : header.data_page_header_v2
    )!;
    yield { values: data, dictionary: encoding.endsWith('_DICTIONARY') ? dictionary : undefined };
    row += data.length;
  }
}
