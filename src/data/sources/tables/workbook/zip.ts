import { Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';

export interface ZipEntry {
  readonly isStored: boolean;
  readonly checksum: number;
  /** As declared, which proves nothing. */
  readonly size: number;
  readonly packed: () => Buffer;
}

/** Gives some of a file's bytes, or fewer at its end. */
export type ReadBytes = (start: number, length: number) => Buffer;

const [END, END_64_LOCATOR, DIRECTORY_ENTRY] = ['PK\x05\x06', 0x07064b50, 0x02014b50];
const [END_BYTES, LOCATOR_BYTES, LONGEST_COMMENT] = [22, 20, 0xffff];
const IN_64_BITS = 0xffffffff;

/** A zip file's entries by their names in lower case, as a package compares them. Throws a RangeError if it is damaged. */
export function zipEntries(read: ReadBytes, length: number): Map<string, ZipEntry> {
  const tailBytes = Math.min(length, LOCATOR_BYTES + END_BYTES + LONGEST_COMMENT);
  const tail = read(length - tailBytes, tailBytes);
  const end = tail.lastIndexOf(END, -END_BYTES, 'latin1');
  if (end < 0) throw new RangeError('The zip file has no directory');
  let [size, start] = [tail.readUInt32LE(end + 12), tail.readUInt32LE(end + 16)];
  if (end >= LOCATOR_BYTES && tail.readUInt32LE(end - LOCATOR_BYTES) === END_64_LOCATOR) {
    const record = read(tail.readUIntLE(end - 12, 6), 56);
    [size, start] = [record.readUIntLE(40, 6), record.readUIntLE(48, 6)];
  }

  const directory = read(start, size);
  const entries = new Map<string, ZipEntry>();
  for (let at = 0; at < size;) {
    if (directory.readUInt32LE(at) !== DIRECTORY_ENTRY) throw new RangeError('The zip directory is damaged');
    const nameEnd = at + 46 + directory.readUInt16LE(at + 28);
    const extra = directory.subarray(nameEnd, nameEnd + directory.readUInt16LE(at + 30));
    const fields = [24, 20, 42].map((offset) => directory.readUInt32LE(at + offset));
    const [unpackedSize, packedSize, header] = widened(fields, extra) as [number, number, number];
    entries.set(
      directory
        .toString('utf8', at + 46, nameEnd)
        .replaceAll('\\', '/')
        .replace(/^\//, '')
        .toLowerCase(),
      {
        isStored: directory.readUInt16LE(at + 10) === 0,
        checksum: directory.readUInt32LE(at + 16),
        size: unpackedSize,
        packed() {
          const lengths = read(header + 26, 4);
          return read(header + 30 + lengths.readUInt16LE(0) + lengths.readUInt16LE(2), packedSize);
        },
      },
    );
    at = nameEnd + extra.length + directory.readUInt16LE(at + 32);
  }
  return entries;
}

/** Streaming writers put sizes in the Zip64 extra field, however small the file. */
function widened(fields: readonly number[], extra: Buffer): readonly number[] {
  if (!fields.includes(IN_64_BITS)) return fields;
  let at = 0;
  while (extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  return fields.map((field) => (field === IN_64_BITS ? extra.readUIntLE((at += 8) - 4, 6) : field));
}

const GZIP_HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff]);
const LONGEST_BLOCK = 0xffff;

/** An entry's bytes in pieces. It is framed as gzip, so that zlib verifies its checksum. */
export function unpackEntry({ isStored, checksum, size, packed }: ZipEntry): AsyncIterable<Buffer> {
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(checksum);
  trailer.writeUInt32LE(size % 2 ** 32, 4);
  const frames = [GZIP_HEADER, ...(isStored ? storedBlocks(packed()) : [packed()]), trailer];
  return Readable.from(frames).pipe(createGunzip({ chunkSize: 2 ** 16 }));
}

function* storedBlocks(bytes: Buffer): Generator<Buffer> {
  for (let start = 0; start <= bytes.length; start += LONGEST_BLOCK) {
    const block = bytes.subarray(start, start + LONGEST_BLOCK);
    const { length } = block;
    yield Buffer.from([Number(length < LONGEST_BLOCK), length, length >> 8, ~length, ~length >> 8]);
    if (length > 0) yield block;
  }
}
