import { existsSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { fail, type Diagnostics } from '../../core/index.js';
import {
  readSource,
  type Change,
  type DataFile,
  type FileToRead,
  type LocalContext,
} from '../../data/index.js';
import type { Settings } from './settings.js';

/** The files that `contexts` names, as they would be after a change. */
export async function readContexts(
  root: string,
  settings: Settings,
  change: Change | undefined,
  errors: Diagnostics,
): Promise<LocalContext[]> {
  const contexts: LocalContext[] = [];
  for (const { address, text, at } of settings.contexts) {
    const name = relative(root, resolve(root, text)).split(sep).join('/').normalize();
    const path = name === change?.name ? change.tempFile : resolve(root, text);
    try {
      if (path === undefined || !existsSync(path))
        fail('unknown-source', `There is no file ${text}.`, at, "Give its path from the project's folder.");
      contexts.push({ ...(await readSource(path, name)), address });
    } catch (error) {
      errors.keep(error);
    }
  }
  return contexts;
}

/** The data files, each with the contexts that it may name. A context that lies in `data/` is no data. */
export const withContexts = (
  data: DataFile[],
  contexts: readonly LocalContext[],
): (DataFile & FileToRead)[] =>
  contexts.length === 0
    ? data
    : data
        .filter(({ name }) => !contexts.some(({ file }) => file === name))
        .map((file) => ({ ...file, contexts }));

export const contextsOf = (data: readonly FileToRead[]): readonly LocalContext[] => data[0]?.contexts ?? [];
