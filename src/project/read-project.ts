import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { diagnostic, Diagnostics, fail, type Diagnostic, type Source } from '../language/diagnostic.js';
import { suggest } from '../language/wording.js';
import type { RuleFile } from '../rules/read-n3.js';
import { listFolder } from '../sources/folder.js';
import { formatOf } from '../sources/formats.js';
import { listSources, type DataFile } from '../sources/pipes/levels.js';
import { namesTable } from '../sources/tables/settings.js';
import { readSource } from '../sources/text-file.js';
import { readSettings, type Settings } from './settings.js';

/** A project's files, with all but the data read. */
export interface ProjectFiles {
  readonly settings: Settings;
  readonly membership: readonly Source[];
  readonly mappings: readonly Source[];
  readonly rules: readonly RuleFile[];
  readonly data: readonly DataFile[];
  /** Left for whoever reads the definitions to throw with theirs. */
  readonly errors: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
}

const SETTINGS_FILES = ['lori.yaml', 'lori.yml'];

export async function readSettingsIn(
  root: string,
  errors: Diagnostics,
  isLenient = false,
): Promise<Settings> {
  const name = SETTINGS_FILES.find((each) => existsSync(join(root, each)));
  const source = name
    ? await readSource(join(root, name), name).catch((error: unknown) => void errors.keep(error))
    : undefined;
  const settings = readSettings(source, errors);
  return { ...settings, isLenient: isLenient || settings.isLenient };
}

export async function readProject(root: string, isLenient = false): Promise<ProjectFiles> {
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
  const read = (path: string, name: string): Promise<Source | undefined> =>
    readSource(path, name).catch((error: unknown) => void errors.keep(error));
  const readFolder = async (folder: string, ...extensions: string[]): Promise<Source[]> => {
    const sources: (Source | undefined)[] = [];
    for (const { path, name } of await listFolder(root, folder)) {
      if (extensions.some((extension) => name.toLowerCase().endsWith(extension)))
        sources.push(await read(path, name));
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

  const settings = await readSettingsIn(root, errors, isLenient);
  const data = await listSources(root, settings.sources, settings.limits, errors, warnings);
  const tables = data.filter((file) => formatOf(file)?.isTable).map(({ name }) => name);
  for (const [key, at] of settings.tablePlaces) {
    if (tables.some((name) => namesTable(key, name))) continue;
    errors.add(
      diagnostic(
        'unknown-table',
        `There is no table ${key}.`,
        at,
        suggest(
          key,
          tables.map((name) => name.replace(/^data\//, '')),
          'Give its path within data/.',
        ),
      ),
    );
  }
  const rules: RuleFile[] = [];
  for (const source of await readFolder('rules', '.n3')) {
    const { readN3 } = await import('../rules/read-n3.js');
    errors.attempt(() => rules.push(readN3(source)));
  }
  return {
    settings,
    membership: await readFolder('membership', '.yaml', '.yml'),
    mappings: await readFolder('mappings', '.yaml', '.yml'),
    rules,
    data,
    errors: errors.all,
    warnings: warnings.all,
  };
}
