import type { ColumnMetaData, PageHeader, SchemaTree } from 'hyparquet';
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from 'hyparquet/src/schema.js';
import { readVarInt } from 'hyparquet/src/thrift.js';

/** Writers pad the last run of packed values to a whole block. */
const PADDING = 1024;

const widthOf = (most: number): number => 32 - Math.clz32(most);

/** Follows the runs of Parquet's hybrid encoding, up to so many values or the end of the bytes. */
function checkRuns(bytes: Uint8Array, width: number, count: number): void {
  const reader = { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 };
  for (let seen = 0; seen < count && reader.offset < bytes.length;) {
    const header = readVarInt(reader) >>> 0;
    const [isPacked, length] = [header & 1, header >>> 1];
    seen += isPacked ? length * 8 : length;
    if (seen > count + PADDING) throw new Error('a run is longer than its page');
    reader.offset += isPacked ? length * width : (width + 7) >> 3;
  }
}

/**
 * Makes sure that no run of a data page is longer than the page, since the library would write it all out.
 * `unpack` gives the bytes from an offset in the page, which unpack to so many.
 */
export function checkPageRuns(
  { data_page_header: first, data_page_header_v2: second, uncompressed_page_size: size }: PageHeader,
  stored: Uint8Array,
  { type }: ColumnMetaData,
  path: SchemaTree[],
  unpack: (offset: number, size: number) => Uint8Array,
): void {
  const header = first ?? second;
  if (!header) return;
  const { num_values: count, encoding } = header;
  const widths = [getMaxRepetitionLevel(path), getMaxDefinitionLevel(path)].map(widthOf);
  let rest = second ? stored : unpack(0, size);
  const lengths = second && [second.repetition_levels_byte_length, second.definition_levels_byte_length];
  if (lengths?.some((length, index) => !(length >= 0) || (length > 0 && widths[index] === 0)))
    throw new Error('the length of its levels is wrong');
  const checkPart = (width: number, known?: number): void => {
    const start = known === undefined ? 4 : 0;
    checkRuns(rest.subarray(start), width, count);
    rest = rest.subarray(start + (known ?? new DataView(rest.buffer, rest.byteOffset).getUint32(0, true)));
  };
  for (const [index, width] of widths.entries()) if (width > 0) checkPart(width, lengths?.[index]);
  if (encoding !== 'RLE' && !encoding.endsWith('_DICTIONARY')) return;
  if (second) {
    const levels = lengths![0]! + lengths![1]!;
    rest =
      second.is_compressed === false || size === levels
        ? stored.subarray(levels)
        : unpack(levels, size - levels);
  }
  const values = count - (second?.num_nulls ?? 0);
  if (values < 0 || values > count) throw new Error('a page has a wrong number of nulls');
  if (type === 'BOOLEAN' || (second && encoding === 'RLE')) checkRuns(rest.subarray(4), 1, values);
  else if (rest[0] || second) checkRuns(rest.subarray(1), rest[0] ?? 0, values);
}
