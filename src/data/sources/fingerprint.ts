import { createHash } from 'node:crypto';
import { streamBytes, type TextFile } from './text-file.js';

/** What a data file held when it was read. */
export interface Fingerprint {
  readonly file: string;
  readonly bytes: number;
  readonly sha256: string;
}

/** Undefined if the file cannot be read. */
export async function fingerprintOf(file: TextFile): Promise<Fingerprint | undefined> {
  const hash = createHash('sha256');
  let bytes = 0;
  try {
    for await (const chunk of streamBytes({ ...file, pieceBytes: 2 ** 20 })) {
      hash.update(chunk);
      bytes += chunk.length;
    }
  } catch {
    return undefined;
  }
  return { file: file.name, bytes, sha256: hash.digest('hex') };
}

/** Whether the file still begins with what it held then, so that its blank nodes are the same ones. */
export async function isOnlyAppendedTo(path: string, { file, bytes, sha256 }: Fingerprint): Promise<boolean> {
  return (await fingerprintOf({ path, name: file, bytes }))?.sha256 === sha256;
}
