import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Diagnostics, fail, SYSTEM_EXTENSIONS, type Source } from '../../core/index.js';
import { listChanged, listSources, readSource, type Change, type DataFile } from '../../data/index.js';
import { betweenAppends } from '../appending/journal.js';
import { readContexts, withContexts } from './contexts.js';
import { parseProject, parseSettings, type ProjectFiles } from './parse-project.js';
import type { Settings } from './settings.js';
import { hasTable } from './table-settings.js';

export const SETTINGS_FILES = ['lori.yaml', 'lori.yml'];

const readOrReport = (path: string, name: string, errors: Diagnostics): Promise<Source | undefined> =>
  readSource(path, name).catch((error: unknown) => void errors.keep(error));

async function settingsSource(root: string, errors: Diagnostics): Promise<Source | undefined> {
  const name = SETTINGS_FILES.find((each) => existsSync(join(root, each)));
  return name ? readOrReport(join(root, name), name, errors) : undefined;
}

export const readSettingsIn = async (
  root: string,
  errors: Diagnostics,
  isLenient = false,
): Promise<Settings> => parseSettings(await settingsSource(root, errors), isLenient, errors);

/** The project in a folder, or as it would be after a change. */
export async function readProject(root: string, isLenient = false, change?: Change): Promise<ProjectFiles> {
  if (!['data', 'mappings', 'rules', ...SETTINGS_FILES].some((name) => existsSync(join(root, name)))) {
    const problem = existsSync(root) ? 'has neither data/ nor mappings/' : 'does not exist';
    fail(
      'no-project',
      `The folder ${root} ${problem}.`,
      undefined,
      'Go to the folder of a project, or name one with --project.',
    );
  }
  const [errors, warnings] = [new Diagnostics(), new Diagnostics()];
  const readFolder = async (folder: string, ...extensions: string[]): Promise<Source[]> => {
    const sources: (Source | undefined)[] = [];
    for (const { path, name } of await listChanged(root, folder, change)) {
      if (extensions.some((extension) => name.toLowerCase().endsWith(extension)))
        sources.push(await readOrReport(path, name, errors));
      else
        warnings.add({
          code: 'unknown-format',
          message: 'This file was not read.',
          file: name,
          hint: `End its name in ${extensions[0]}.`,
        });
    }
    return sources.filter((source) => source !== undefined);
  };

  const source = await settingsSource(root, errors);
  const settings = parseSettings(source, isLenient, errors);
  const list = (): Promise<DataFile[]> => listSources(root, settings, change, errors, warnings);
  // Whoever tries a tail has the lock already.
  const listed = await (change?.tail ? list() : betweenAppends(root, list));
  const tables: Source[] = [];
  for (const each of await readFolder('tables', '.yaml', '.yml'))
    if (hasTable(each, listed)) tables.push(each);
    else
      warnings.add({
        code: 'unknown-table',
        message: 'These settings are for no table.',
        file: each.file,
        hint: 'Name the file after its table, as in tables/visits.csv.yaml.',
      });
  const texts = {
    settings: source,
    tables,
    isLenient,
    data: withContexts(listed, await readContexts(root, settings, change, errors)),
    rules: await readFolder('rules', '.n3'),
    membership: await readFolder('membership', '.yaml', '.yml', ...SYSTEM_EXTENSIONS),
    mappings: await readFolder('mappings', '.yaml', '.yml'),
    errors: errors.all,
    warnings: warnings.all,
  };
  return parseProject(texts, settings);
}
