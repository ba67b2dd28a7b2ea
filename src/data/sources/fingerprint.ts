import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import type { TextFile } from './text-file.js';

/** What a data file held when it was read. */
export interface Fingerprint {
  readonly file: string;
  readonly bytes: number;
  readonly sha256: string;
}

/** Of the file, or of its first bytes. Undefined if it cannot be read. */
export async function fingerprintOf(
  { path, name }: TextFile,
  length = Infinity,
): Promise<Fingerprint | undefined> {
  const hash = createHash('sha256');
  let bytes = 0;
  try {
    for await (const chunk of createReadStream(path, {
      end: length - 1,
      highWaterMark: 2 ** 20,
    }) as AsyncIterable<Buffer>) {
      hash.update(chunk);
      bytes += chunk.length;
    }
  } catch {
    return undefined;
  }
  return { file: name, bytes, sha256: hash.digest('hex') };
}

/** Whether the file still begins with what it held then, so that its blank nodes are the same ones. */
export async function isOnlyAppendedTo(root: string, { file, bytes, sha256 }: Fingerprint): Promise<boolean> {
  return (await fingerprintOf({ path: join(root, file), name: file }, bytes))?.sha256 === sha256;
}
