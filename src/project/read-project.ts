import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Diagnostics, fail, type Diagnostic, type Source } from '../language/diagnostic.js';
import { BuiltinTable } from '../mapping/builtin-table.js';
import { MappingEngine } from '../mapping/mapping-engine.js';
import { readMappings } from '../mapping/read-mappings.js';
import { readMembership } from '../mapping/read-membership.js';
import type { Query } from '../query/query.js';
import { listFolder, type ListedFile } from '../sources/folder.js';
import { tablePrefixes } from '../sources/formats.js';
import { readSource } from '../sources/text-file.js';
import { Clock } from '../time/clock.js';
import { readSettings, type Settings } from './settings.js';

/** All of a project but the content of its data, checked. */
export interface Definitions {
  readonly settings: Settings;
  readonly engine: MappingEngine;
  /** Each predicate with its parameters free. */
  readonly queries: readonly Query[];
  readonly dataFiles: readonly ListedFile[];
  readonly warnings: readonly Diagnostic[];
}

const SETTINGS_FILES = ['lori.yaml', 'lori.yml'];

export async function readProject(root: string): Promise<Definitions> {
  if (!['data', 'mappings', ...SETTINGS_FILES].some((name) => existsSync(join(root, name)))) {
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
  const readYamlFiles = async (folder: string): Promise<Source[]> => {
    const sources: (Source | undefined)[] = [];
    for (const { path, name } of await listFolder(root, folder)) {
      if (/\.ya?ml$/i.test(name)) sources.push(await read(path, name));
      else
        warnings.add({
          code: 'unknown-format',
          message: 'This file was not read.',
          file: name,
          hint: 'End its name in .yaml.',
        });
    }
    return sources.filter((source) => source !== undefined);
  };

  const settingsFile = SETTINGS_FILES.find((name) => existsSync(join(root, name)));
  const settings = readSettings(
    settingsFile ? await read(join(root, settingsFile), settingsFile) : undefined,
    errors,
  );
  for (const { name } of await listFolder(root, 'rules')) {
    errors.add({
      code: 'unsupported',
      message: 'This version of LORI runs no rules.',
      file: name,
      hint: 'Move the file away.',
    });
  }
  const dataFiles = await listFolder(root, 'data');
  const membership = readMembership(await readYamlFiles('membership'), errors);
  stopIfUnreadable(errors);
  const mappings = readMappings(
    await readYamlFiles('mappings'),
    membership,
    tablePrefixes(dataFiles),
    errors,
  );
  stopIfUnreadable(errors);
  const engine = new MappingEngine(mappings, membership, new BuiltinTable(), settings.limits);

  const clock = new Clock(settings.calendar, Math.floor(Date.now() / 1000));
  const queries = mappings.predicates
    .values()
    .flatMap((predicate) => errors.attempt(() => engine.check(predicate, clock)) ?? []);
  errors.throwIfAny();
  return { settings, engine, queries, dataFiles, warnings: warnings.all };
}

/** Every use of what an unreadable file defines would be reported as unknown, and bury the cause. */
function stopIfUnreadable(errors: Diagnostics): void {
  if (errors.all.some(({ code }) => ['yaml-syntax', 'encoding', 'unreadable-file'].includes(code)))
    errors.throwIfAny();
}
