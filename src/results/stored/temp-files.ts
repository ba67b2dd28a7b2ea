import { randomUUID } from 'node:crypto';
import { constants, copyFile, link, open, readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';

// A file is written under a hidden name and then renamed, so that no one sees half of it.

const TEMP_FILE = /^\.[\da-f-]{36}\.tmp$/;
const ABANDONED_AFTER_MS = 60 * 60 * 1000;
const SYNC_BYTES = 2 ** 24;

export const tempFileIn = (folder: string): string => join(folder, `.${randomUUID()}.tmp`);

/** Writes a new file and waits for the disk to have it. */
export async function writeDurably(path: string, pieces: Iterable<Uint8Array>): Promise<void> {
  const handle = await open(path, 'wx');
  try {
    // Each piece is made while the one before it is being written, and earlier ones are going to the disk.
    let [writing, syncing, unsynced] = [Promise.resolve(), Promise.resolve(), 0];
    for (const bytes of pieces) {
      await writing;
      (writing = handle.appendFile(bytes)).catch(() => undefined);
      if ((unsynced += bytes.length) < SYNC_BYTES) continue;
      (syncing = syncing.then(() => handle.datasync())).catch(() => undefined);
      unsynced = 0;
    }
    // The system reports a fault only to the first sync that meets it.
    await Promise.all([writing, syncing]);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** Gives a file a second name, unless that is taken. Of several processes, only one is told true. */
export async function linkIfFree(file: string, path: string): Promise<boolean> {
  try {
    // Some file systems have no hard links. Any other fault stops the copy too.
    await link(file, path).catch(() => copyFile(file, path, constants.COPYFILE_EXCL));
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}

/** False if another process took the file away first. */
export async function unlessGone(change: Promise<void>): Promise<boolean> {
  try {
    await change;
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return false;
    throw error;
  }
}

/** Waits for the disk to have a folder's entries. */
export async function syncFolder(path: string): Promise<void> {
  // Windows cannot sync a folder.
  if (process.platform === 'win32') return;
  const handle = await open(path, 'r');
  try {
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** Goes by age, since a file's writer may live in another container, where its process id means nothing. */
export async function removeAbandonedTempFiles(folder: string): Promise<void> {
  const tempFiles = (await readdir(folder)).filter((file) => TEMP_FILE.test(file));
  // One that cannot be removed must not stop a result from being stored.
  await Promise.allSettled(
    tempFiles.map(async (file) => {
      const path = join(folder, file);
      if (Date.now() - (await stat(path)).mtimeMs > ABANDONED_AFTER_MS) await rm(path);
    }),
  );
}
