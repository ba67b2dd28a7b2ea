import { zstdDecompressSync } from 'node:zlib';
import {
  parquetSchema,
  type AsyncBuffer,
  type ColumnMetaData,
  type Compressors,
  type FileMetaData,
  type RowGroup,
  type SchemaTree,
} from 'hyparquet';
import { compressors as inJavaScript } from 'hyparquet-compressors';
import { parquetHeader } from 'hyparquet/src/column.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { getTreePath } from 'hyparquet/src/schema.js';
import { counted, LoriError, raiseLimit } from '../../../../core/index.js';
import type { Sink } from '../../sink.js';
import { FREELY_UNPACKED } from '../../text-limits.js';
import { MOST_COLUMNS } from '../records.js';
import { checkPageRuns } from './runs.js';

const compressors: Compressors = {
  ...inJavaScript,
  // Node's own is several times as fast. The copy keeps a damaged page from reading the memory beside it.
  ZSTD: (packed, size) => new Uint8Array(zstdDecompressSync(packed, { maxOutputLength: Math.max(size, 1) })),
};

// The library makes room for whatever a file declares, so that is checked first.

const depthOf = ({ children }: SchemaTree): number =>
  1 + children.reduce((most, child) => Math.max(most, depthOf(child)), -1);

/** What a value takes at least, once it is unpacked. */
const BYTES_PER_VALUE = 4;

const unpackedSize = (chunk: ColumnMetaData): number =>
  Math.max(Number(chunk.total_uncompressed_size), Number(chunk.num_values) * BYTES_PER_VALUE);

/** Refuses a file that its footer shows to be past a limit. */
export function checkSizes(metadata: FileMetaData, bytes: number, { file, limits }: Sink): void {
  const refuse = (code: string, message: string, hint: string): never => {
    throw new LoriError([{ code, message, file, hint }]);
  };
  const schema = parquetSchema(metadata);
  if (depthOf(schema) > limits.dataNesting)
    refuse(
      'nesting-limit',
      `The data nests deeper than the limit of ${limits.dataNesting}.`,
      `Flatten it, or ${raiseLimit('dataNesting')}.`,
    );
  if (schema.children.length > MOST_COLUMNS)
    refuse(
      'size-limit',
      `The table has more than the limit of ${counted(MOST_COLUMNS, 'column')}.`,
      'Export fewer columns.',
    );
  let [size, rows] = [0, 0];
  for (const group of metadata.row_groups) {
    const sizes = group.columns.map((chunk) => unpackedSize(chunk.meta_data!));
    if (!sizes.every((each) => each >= 0) || !(group.num_rows >= 0)) throw new Error('a size is wrong');
    size += Math.max(
      sizes.reduce((sum, each) => sum + each, 0),
      Number(group.num_rows) * BYTES_PER_VALUE,
    );
    rows += Number(group.num_rows);
  }
  if (size > Math.max(FREELY_UNPACKED, bytes * limits.compression))
    refuse(
      'size-limit',
      `The file unpacks to more than the limit of ${limits.compression} times its size.`,
      `Is it damaged? If not, ${raiseLimit('compression')}.`,
    );
  if (rows !== Number(metadata.num_rows)) throw new Error('its row groups do not add up');
}

export const chunksOf = ({ columns }: RowGroup, name: string): ColumnMetaData[] =>
  columns.map((each) => each.meta_data!).filter((each) => each.path_in_schema[0] === name);

export function rangeOf(chunk: ColumnMetaData): [start: number, end: number] {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  return [start, start + Number(chunk.total_compressed_size)];
}

/** One column of a row group, and how to get its pages unpacked. */
export interface CheckedPages {
  readonly file: AsyncBuffer;
  readonly compressors: Compressors;
}

/** Reads one column of a row group, and makes sure that its pages hold no more than the footer says. */
export async function checkPages(
  file: AsyncBuffer,
  group: RowGroup,
  schema: SchemaTree,
  name: string,
): Promise<CheckedPages> {
  const slices = new Map<string, ArrayBuffer>();
  const unpacked = new Map<ArrayBufferLike, Map<number, Uint8Array>>();
  const known: Compressors = {};
  for (const chunk of chunksOf(group, name)) {
    const [start, end] = rangeOf(chunk);
    const bytes = await file.slice(start, end);
    slices.set(`${start} ${end}`, bytes);
    unpacked.set(bytes, new Map());
    const unpack = (known[chunk.codec] = (packed, size) =>
      unpacked.get(packed.buffer)?.get(packed.byteOffset) ??
      decompressPage(packed, size, chunk.codec, compressors));
    let [values, size] = [0, 0];
    for (const reader = { view: new DataView(bytes), offset: 0 }; values < chunk.num_values;) {
      const page = parquetHeader(reader);
      const own = (page.data_page_header ?? page.data_page_header_v2)?.num_values ?? 0;
      const counts = [own, page.compressed_page_size, page.uncompressed_page_size];
      values += own;
      size += Math.max(page.uncompressed_page_size, page.dictionary_page_header?.num_values ?? 0);
      if (
        !counts.every((count) => count >= 0) ||
        values > chunk.num_values ||
        size > 2 * unpackedSize(chunk) + 1024
      )
        throw new Error('a page is larger than the footer says');
      const stored = new Uint8Array(bytes, reader.offset, page.compressed_page_size);
      checkPageRuns(page, stored, chunk, getTreePath(schema, chunk.path_in_schema), (offset, length) => {
        const whole = unpack(stored.subarray(offset), length);
        unpacked.get(bytes)!.set(stored.byteOffset + offset, whole);
        return whole;
      });
      reader.offset += stored.length;
    }
  }
  const slice: AsyncBuffer['slice'] = (start, end) => slices.get(`${start} ${end}`) ?? file.slice(start, end);
  return { file: { byteLength: file.byteLength, slice }, compressors: known };
}
