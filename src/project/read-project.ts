import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Diagnostics, fail, type Diagnostic, type Source } from '../language/diagnostic.js';
import type { RuleFile } from '../rules/read-n3.js';
import { listFolder, type ListedFile } from '../sources/folder.js';
import { readSource } from '../sources/text-file.js';
import { readSettings, type Settings } from './settings.js';

/** A project's files, with all but the data read. */
export interface ProjectFiles {
  readonly settings: Settings;
  readonly membership: readonly Source[];
  readonly mappings: readonly Source[];
  readonly rules: readonly RuleFile[];
  readonly data: readonly ListedFile[];
  /** Left for whoever reads the definitions to throw with theirs. */
  readonly errors: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
}

const SETTINGS_FILES = ['lori.yaml', 'lori.yml'];

export async function readProject(root: string): Promise<ProjectFiles> {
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

  const settingsFile = SETTINGS_FILES.find((name) => existsSync(join(root, name)));
  const settings = readSettings(
    settingsFile ? await read(join(root, settingsFile), settingsFile) : undefined,
    errors,
  );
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
    data: await listFolder(root, 'data'),
    errors: errors.all,
    warnings: warnings.all,
  };
}
