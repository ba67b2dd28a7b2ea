import { stat } from 'node:fs/promises';
import { crc32 } from 'node:zlib';
import { fingerprintOf, stateOf, streamBytes, type Fingerprint, type ListedFile } from '../../data/index.js';

/** Bytes that were appended to a file after it was loaded. */
export interface Tail {
  readonly file: string;
  /** In memory that threads can share. */
  readonly bytes: Uint8Array;
  /** The file's stamp when it ended in them. */
  readonly stamp?: string;
}

/** Tails that are read together, and lie on top of the data before them. */
export interface Layer {
  /** Layers with the same key have the same bytes. */
  readonly key: string;
  readonly tails: readonly Tail[];
}

const NEWLINE = 0x0a;
/** Each layer is at least this much larger than the next, so there are few, and no byte is read often. */
const GROWTH = 4;
/** Tails may come to a quarter of the data, within these bounds. After that, a full load costs each byte little. */
const [LEAST_ROOM, MOST_ROOM] = [2 ** 20, 2 ** 23];

export function sharedBytes(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(new SharedArrayBuffer(parts.reduce((sum, { length }) => sum + length, 0)));
  parts.reduce((offset, part) => (bytes.set(part, offset), offset + part.length), 0);
  return bytes;
}

const sizeOf = (tails: readonly Tail[]): number => tails.reduce((sum, { bytes }) => sum + bytes.length, 0);

export const roomFor = (loaded: readonly Fingerprint[]): number =>
  Math.min(Math.max(loaded.reduce((sum, { bytes }) => sum + bytes, 0) / 4, LEAST_ROOM), MOST_ROOM);

export const bytesIn = (layers: readonly Layer[]): number => sizeOf(layers.flatMap(({ tails }) => tails));

/** The layers with these tails on top. */
export function withTails(layers: readonly Layer[], tails: readonly Tail[]): readonly Layer[] {
  if (tails.length === 0) return layers;
  const top = layers.at(-1);
  // A line that was not finished is read again with its rest.
  const isOpen = top?.tails.some(({ bytes }) => bytes.at(-1) !== NEWLINE);
  if (!top || (!isOpen && sizeOf(top.tails) >= GROWTH * sizeOf(tails)))
    return [
      ...layers,
      { key: tails.map(({ file, bytes }) => [file, bytes.length, crc32(bytes)]).join(), tails },
    ];
  const joined = Map.groupBy([...top.tails, ...tails], ({ file }) => file)
    .values()
    .map((own) => ({ ...own.at(-1)!, bytes: sharedBytes(own.map(({ bytes }) => bytes)) }));
  return withTails(layers.slice(0, -1), joined.toArray());
}

/** What a file has after the part that was loaded, if it still begins with that and the rest is within `room`. */
export async function bytesAfter(
  file: ListedFile,
  loaded: Fingerprint,
  room: number,
): Promise<Buffer | undefined> {
  const length = file.bytes + (file.tail?.length ?? 0) - loaded.bytes;
  if (file.bytes < loaded.bytes || length > room) return undefined;
  if ((await fingerprintOf({ ...file, bytes: loaded.bytes, tail: undefined }))?.sha256 !== loaded.sha256)
    return undefined;
  const rest = await Array.fromAsync(streamBytes(file, loaded.bytes)).catch(() => []);
  return [Buffer.concat(rest)].find((bytes) => bytes.length === length);
}

/** The stamp that a file has at this moment, however new it is. */
export async function stampNow({
  path,
  name,
}: Pick<ListedFile, 'path' | 'name'>): Promise<{ stamp: string; bytes: number } | undefined> {
  const status = await stat(path).catch(() => undefined);
  return status && { stamp: `${name} ${stateOf(status)}`, bytes: status.size };
}

/**
 * What has been appended to a file since it was loaded and got these layers; undefined if it has changed otherwise.
 * While the file is being written, a line that lacks its end is left for later.
 */
export async function newTail(
  file: ListedFile,
  { fingerprints, layers }: { fingerprints: readonly Fingerprint[]; layers: readonly Layer[] },
  isStill: boolean,
): Promise<Tail | undefined> {
  const known = layers.flatMap(({ tails }) => tails).filter((tail) => tail.file === file.name);
  const [now, loaded] = [await stampNow(file), fingerprints.find((each) => each.file === file.name)];
  if (!now || !loaded) return undefined;
  if (now.stamp === (known.at(-1) ?? file).stamp) return { file: file.name, bytes: new Uint8Array() };
  const all = await bytesAfter({ ...file, bytes: now.bytes, tail: undefined }, loaded, roomFor(fingerprints));
  const served = Buffer.concat(known.map(({ bytes }) => bytes));
  if (!all?.subarray(0, served.length).equals(served)) return undefined;
  const end = isStill ? all.length : all.lastIndexOf(NEWLINE) + 1;
  const bytes = sharedBytes([all.subarray(served.length, end)]);
  return { file: file.name, bytes, stamp: end === all.length ? now.stamp : undefined };
}
