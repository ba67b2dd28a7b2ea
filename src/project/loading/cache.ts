import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { mkdir, open, rename, rm, stat, writeFile } from 'node:fs/promises';
import { endianness } from 'node:os';
import { join } from 'node:path';
import { PACKAGE_ROOT, VERSION } from '../../core/index.js';
import { pack, unpack } from '../../data/index.js';
import { removeAbandonedTempFiles, tempFileIn } from '../../results/index.js';

const FOLDER = '.lori';
const KEY_BYTES = 32;

// The time of the build tells apart two builds of one version. The command line's bundle and the modules agree on it.
const BUILT =
  statSync(new URL('dist/index.js', PACKAGE_ROOT), { throwIfNoEntry: false }) ??
  statSync(new URL(import.meta.url));
const BUILD = [VERSION, BUILT.mtimeMs, endianness(), process.versions.tz];

/** Values that took long to work out, by name. */
export interface Snapshots {
  /** Whether its values hold whatever the files now say, so that keys do not matter. */
  readonly isPinned?: boolean;
  has(name: string): Promise<boolean>;
  read<T>(name: string, key: unknown): Promise<T | undefined>;
  /** The value must not change until this is done. */
  write(name: string, key: unknown, value: object): Promise<void>;
}

export const NO_SNAPSHOTS: Snapshots = {
  has: async () => false,
  read: async () => undefined,
  write: async () => undefined,
};

/**
 * The files under `.lori/`. Each holds a value and the key that it was made for: everything that
 * the value depends on. Whatever goes wrong here only costs time, so nothing is reported.
 */
export class Cache implements Snapshots {
  private readonly folder: string;

  constructor(root: string) {
    this.folder = join(root, FOLDER);
  }

  has(name: string): Promise<boolean> {
    return stat(join(this.folder, name)).then(
      () => true,
      () => false,
    );
  }

  async read<T>(name: string, key: unknown): Promise<T | undefined> {
    const file = await open(join(this.folder, name)).catch(() => undefined);
    try {
      const stored = await file?.read(Buffer.alloc(KEY_BYTES), 0, KEY_BYTES, 0);
      if (!file || !stored?.buffer.equals(digestOf(key))) return undefined;
      const bytes = new Uint8Array((await file.stat()).size - KEY_BYTES);
      for (let done = 0, last = 1; done < bytes.length && last > 0; done += last) {
        last = (await file.read(bytes, done, Math.min(bytes.length - done, 2 ** 30), KEY_BYTES + done))
          .bytesRead;
      }
      return unpack(bytes.buffer) as T | undefined;
    } catch {
      return undefined;
    } finally {
      await file?.close();
    }
  }

  async write(name: string, key: unknown, value: object): Promise<void> {
    const tempFile = tempFileIn(this.folder);
    try {
      await mkdir(this.folder, { recursive: true });
      // Only once, since some file systems flush a file that is overwritten.
      await writeFile(join(this.folder, '.gitignore'), '*\n', { flag: 'wx' }).catch(() => undefined);
      await writeFile(tempFile, [digestOf(key), ...pack(value)]);
      await rename(tempFile, join(this.folder, name));
      await removeAbandonedTempFiles(this.folder);
    } catch {
      await rm(tempFile, { force: true }).catch(() => undefined);
    }
  }

  async remove(name: string): Promise<void> {
    await rm(join(this.folder, name), { force: true }).catch(() => undefined);
  }
}

export const digestOf = (key: unknown): Buffer =>
  createHash('sha256')
    .update(JSON.stringify([BUILD, key]))
    .digest();
