import { stat } from 'node:fs/promises';
import { normalize, resolve, sep } from 'node:path';
import { failToRead, listChanged, listedFile, type DataFile } from '../../data/index.js';
import { NO_SNAPSHOTS, parseProject, Project } from '../../project/index.js';
import { MemoryResults } from '../library/memory-results.js';
import { showProgress } from './progress.js';

/** A project of these files and folders alone. It writes nothing to disk. */
export async function openData(paths: readonly string[], isLenient = false): Promise<Project> {
  const data = new Map<string, DataFile>();
  for (const path of paths) {
    const status = await stat(path).catch((error: unknown) => failToRead(path, error));
    const name = normalize(path)
      .split(sep)
      .join('/')
      .replace(/(?<=.)\/$/, '');
    for (const file of status.isDirectory() ? await listChanged('', name) : [listedFile(path, name, status)])
      data.set(resolve(file.path), { ...file, level: 0 });
  }
  const nothing = { mappings: [], membership: [], rules: [], errors: [], warnings: [] };
  const files = await parseProject({ ...nothing, isLenient, data: [...data.values()] });
  const results = new MemoryResults(files.settings.calendar);
  return Project.of('', files, { results, cache: NO_SNAPSHOTS, onProgress: showProgress });
}
