import { mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { LoriError } from '../../core/index.js';
import type { Change } from '../../data/index.js';
import { syncFolder } from '../../results/index.js';

/** Replaces or deletes a file atomically, and flushes the change to disk. */
export async function commitChange(root: string, { name, tempFile }: Change): Promise<void> {
  const path = join(root, name);
  try {
    if (tempFile === undefined) await rm(path);
    else {
      await syncFile(tempFile);
      await mkdir(dirname(path), { recursive: true });
      await rename(tempFile, path);
    }
    // Any of the folders above it may be new.
    for (let folder = name; folder !== '.';) await syncFolder(join(root, (folder = dirname(folder))));
  } catch (error) {
    const { code, errno } = error as NodeJS.ErrnoException;
    if (errno === undefined) throw error;
    const hint = "Check that the project's folder is writable, lies on one disk and has room.";
    throw new LoriError([
      { code: 'storage', message: `Cannot change the file (${code}).`, file: name, hint },
    ]);
  }
}

async function syncFile(path: string): Promise<void> {
  const handle = await open(path, 'r+');
  await handle.sync().finally(() => handle.close());
}
