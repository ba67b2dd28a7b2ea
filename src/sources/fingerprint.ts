import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { join } from 'node:path';

/** What a data file held when it was read. */
export interface Fingerprint {
  readonly file: string;
  readonly bytes: number;
  readonly sha256: string;
}

/** Whether the file still begins with what it held then, so that its blank nodes are the same ones. */
export async function isOnlyAppendedTo(root: string, { file, bytes, sha256 }: Fingerprint): Promise<boolean> {
  const hash = createHash('sha256');
  try {
    for await (const chunk of createReadStream(join(root, file), { end: bytes - 1 }))
      hash.update(chunk as Buffer);
  } catch {
    return false;
  }
  return hash.digest('hex') === sha256;
}
